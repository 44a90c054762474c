#include "core/solver.h"
#include "tests/core/gradients.h"
#include "tests/core/model_helpers.h"

#include <numbers>

namespace picket::core {
namespace {

using test::constantOf;
using test::mentions;
using test::modelRefusal;
using test::problemOf;
using test::valueAt;
using testing::ElementsAre;

TEST(Model, FollowsAmplsPrecedence) {
    EXPECT_EQ(valueAt("-x^2", 3), -9);
    EXPECT_EQ(valueAt("2^x^2", 3), 512);
    EXPECT_EQ(valueAt("x**-1", 4), 0.25);
    EXPECT_EQ(valueAt("x - y - 1", 5, 3), 1);
    EXPECT_EQ(valueAt("x / y / 2", 8, 2), 2);
    EXPECT_EQ(valueAt("1 + 2*x^3 - -y", -2, 1), -14);
    EXPECT_EQ(valueAt("1.5e1 + .5 + 2.*x", 1), 17.5);
}

TEST(Model, IteratedOperatorsTakeInProductsButNotSums) {
    EXPECT_EQ(valueAt("sum {i in 1..3} i * x + 1", 2), 13);
    EXPECT_EQ(valueAt("prod {i in 1..3} x * i - 1", 2), 47);
    EXPECT_EQ(valueAt("12 / sum {i in 1..3} i * x", 2), 1);
    EXPECT_EQ(valueAt("-sum {i in 1..2} sum {j in i..2} x^j less 1", -3), 0);
    EXPECT_EQ(valueAt("max {i in 1..3} (x - i)^2 + min {i in 1..3: i <> 2} abs(x - i)", 2), 2);
    EXPECT_EQ(valueAt("sum {i in 1..0} x + prod {i in 1..0} x", 5), 1);
}

TEST(Model, BranchesReachAsFarAsAValueCan) {
    EXPECT_EQ(valueAt("2 * if x > 0 then 1 else 2 + 3", 1), 2);
    EXPECT_EQ(valueAt("2 * if x > 0 then 1 else 2 + 3", 0), 10);
    EXPECT_EQ(valueAt("if x >= 1 then 4 + y", 0, 1), 0);
    EXPECT_EQ(valueAt("if x < 0 then 1 else if x < 2 then 2 else 3", 1), 2);
    EXPECT_EQ(valueAt("if x = 1 or x = 2 and y = 3 then 7", 1), 7);
    EXPECT_EQ(valueAt("if not x <= 1 && y != 0 then 7", 2, 1), 7);
    EXPECT_EQ(valueAt("if exists {i in 1..3} x = i then 7", 3), 7);
    EXPECT_EQ(valueAt("if forall {i in 1..3} x > i then 7", 3), 0);
}

TEST(Model, RoundsAndDividesAsAmplDoes) {
    EXPECT_EQ(valueAt("x mod 3 + 10 * (x div 3)", 8), 22);
    EXPECT_EQ(valueAt("-x mod 3 + 10 * (-x div 3)", 8), -22);
    EXPECT_EQ(valueAt("x less y + 1", 2, 5), 1);
    EXPECT_EQ(valueAt("round(x) + trunc(y)", 2.6, -1.7), 2);
    EXPECT_DOUBLE_EQ(valueAt("round(x, 1) + trunc(100 * x, -1)", 2.68), 262.7);
    EXPECT_EQ(valueAt("1.5D+1 + 25d-2 + 1.D0", 0), 16.25);
}

TEST(Model, TruncatesTheDecimalThatWasWritten) {
    EXPECT_EQ(constantOf("", "trunc(4.35, 2)"), 4.35);
    const Problem cut = problemOf("trunc(x, y)");
    const auto truncated = [&cut](double x, double places) {
        Vector none;
        return cut.evaluate(Eigen::Vector2d(x, places), none);
    };
    // Division rounds correctly, so n / 100.0 is the double that the decimal reads as.
    for (int n = 1; n < 900; ++n) {
        ASSERT_EQ(truncated(n / 100.0, 2), n / 100.0);
        ASSERT_EQ(truncated(-n / 100.0, 2), -n / 100.0);
        ASSERT_EQ(truncated(std::nextafter(n / 100.0, 0), 2), (n - 1) / 100.0);
    }
    EXPECT_EQ(constantOf("", "trunc(300000, -5)"), 300000);
    EXPECT_EQ(constantOf("", "round(1e300, 20)"), 1e300);
    EXPECT_EQ(constantOf("", "trunc(4.35, 400) + round(4.35, -400)"), 4.35);
}

TEST(Model, KnowsTheUsualFunctions) {
    EXPECT_DOUBLE_EQ(valueAt("log10(x) + sqrt(y)", 100, 9), 5);
    EXPECT_DOUBLE_EQ(valueAt("sin(x)^2 + cos(x)^2 + exp(log(y))", 0.7, 2), 3);
    EXPECT_DOUBLE_EQ(valueAt("4*atan2(x, y)", 2, 2), std::numbers::pi);
    EXPECT_DOUBLE_EQ(valueAt("max(x, y, 1) + min(x, y) + abs(y) + floor(x) + ceil(x)", 2.5, -3), 7.5);
}

TEST(Model, GradientsOfEveryFunctionMatchDifferences) {
    for (const char* expression : {"x/y",
                                   "x^y",
                                   "x^7*y^2.5",
                                   "min(x, y)",
                                   "max(x, y)",
                                   "atan2(x, y)",
                                   "-sqrt(x*y)",
                                   "exp(x)*log(y)",
                                   "log10(x) + abs(x - y)",
                                   "sin(x)*cos(y)",
                                   "tan(x)",
                                   "asin(x)*acos(y)",
                                   "atan(x)",
                                   "sinh(x)*cosh(y)",
                                   "tanh(x)",
                                   "asinh(x)*acosh(1 + y)",
                                   "atanh(x)",
                                   "erf(x) + floor(y)",
                                   "x*x*x + x",
                                   "(8*y) mod x",
                                   "(-8*y) mod x",
                                   "x * (y div x)",
                                   "y less x^2",
                                   "x less y",
                                   "x * round(9*y) + y * trunc(x + 0.01, 1)",
                                   "if x < y then x*y else x",
                                   "if x > y or y >= 1 then log(-x) else x/y",
                                   "prod {i in 1..3} (x + i*y)",
                                   "max {i in 1..3} sin(i*x + y)"}) {
        SCOPED_TRACE(expression);
        test::expectGradientsMatch(problemOf(expression), Eigen::Vector2d(0.3, 0.8));
    }
}

TEST(Model, MarksAPointWhereAnyPartIsUndefined) {
    for (const char* expression : {"log(x)", "1/(x + 1)", "x^0.5", "max(1, sqrt(x))", "1/(1/(x + 1))"})
        EXPECT_FALSE(std::isfinite(valueAt(expression, -1))) << expression;
}

TEST(Model, OnlyTheChosenBranchMustBeDefined) {
    EXPECT_EQ(valueAt("if x > 0 then log(x) else 3", -1), 3);
    EXPECT_EQ(valueAt("if x > 0 and log(x) > 1 then 1 else 3", -1), 3);
    EXPECT_EQ(valueAt("if x = 0 or 1/x > 1 then 3", 0), 3);
    for (const char* expression : {"if x < 0 then max(1, log(x))", "if log(x) > 0 then 1 else 2",
                                   "(if x > 0 then sqrt(x)) + max(1, sqrt(x))"})
        EXPECT_FALSE(std::isfinite(valueAt(expression, -1))) << expression;
}

TEST(Model, ReadsEveryKindOfStatement) {
    const Model model("# one style\r\n/* and\n the other */ param p := 2*3;\n"
                      "var a integer >= 1, <= p, := 2; var b binary; var c >= -1 <= 1;\n"
                      "maximize gain: a + c;\nsubject to\n one: a + b <= 4;\n two: c >= b;\ns.t. three: a == "
                      "2*c; subject to four: 1 <= a - c <= p;",
                      "m.mod");
    const Problem problem = model.problem();
    EXPECT_TRUE(model.maximises());
    EXPECT_THAT(model.variableNames(), ElementsAre("a", "b", "c"));
    EXPECT_THAT(model.constraintNames(), ElementsAre("one", "two", "three", "four (lower)", "four (upper)"));
    EXPECT_THAT(problem.variables, ElementsAre(testing::FieldsAre(1, 6, true, 2, false, false),
                                               testing::FieldsAre(0, 1, true, std::nullopt, false, false),
                                               testing::FieldsAre(-1, 1, false, std::nullopt, false, false)));
    EXPECT_EQ(problem.constraints[2], ConstraintKind::Equality);
    Vector values(5);
    EXPECT_EQ(problem.evaluate(Eigen::Vector3d(3, 1, 0.5), values), -3.5);
    EXPECT_THAT(std::vector(values.begin(), values.end()), ElementsAre(0, 0.5, 2, -1.5, -3.5));
}

TEST(Model, TakesANoBreakSpaceForASpace) {
    EXPECT_EQ(valueAt("x\u00a0+\u00a0 1", 2), 3);
}

TEST(Model, ReservesNoWords) {
    const Model model(
        "param if := 2; var sum >= 0 <= 1; var mod binary; var in binary; minimize data: sum + if * mod;"
        "let: sum <= in; solve: mod >= 0; check: sum <= 1; sum: in <= 1; end: in >= 0;",
        "m.mod");
    EXPECT_THAT(model.constraintNames(), ElementsAre("let", "solve", "check", "sum", "end"));
}

TEST(Model, SolvesModelsAsPeopleWriteThem) {
    // The last is least where weight[i] * x[i] is the same for all i, at 25^2 / sum(1 / weight) = 535.7, but
    // x[1] is then past its bound. With x[1] = 10, the rest share 15: 200 + 15^2 / (1/3 + 1/6 + 1/6) = 537.5.
    const std::vector<std::pair<std::string, double>> cases{
        {"var x in [0, 3]; minimize f: (x-1)^2;", 0},
        {"var x >= 0, <= 3; minimize f: (x-1.5D+0)^2;", 0},
        {"var x >= 0, <= 3; var y = x - 1; minimize f: y^2;", 0},
        {"var x >= 0, <= 3; minimize f: (x-1)^2; solve; display x;", 0},
        {"param n := 4; set I := 1..n; param weight {I}; var x {i in I} >= 0, <= 10, := 1;"
         "minimize cost: sum {i in I} weight[i] * x[i]^2; subject to total: sum {i in I} x[i] = 25;"
         "subject to order {i in 1..n-1}: x[i] >= x[i+1] - 1; data; param weight := 1 2  2 3  3 6  4 6;",
         537.5}};
    for (const auto& [text, optimum] : cases) {
        const Result result = minimise(Model(text, "m.mod").problem(), {.maxEvaluations = 3000});
        EXPECT_TRUE(result.feasible) << text;
        EXPECT_NEAR(result.objective, optimum, 1e-4) << text;
    }
}

TEST(Model, TheFirstObjectiveAndTheFirstSolveCount) {
    const Model model("option solver './a;b'; var x binary;\nmaximize f: x;\nminimize g: x;\n"
                      "solve; printf \"%g\\n\", x > $out; display x.lb;\nfix x := 1; for {1..2} solve;",
                      "m.mod");
    EXPECT_TRUE(model.maximises());
    EXPECT_EQ(model.problem().variables[0].lower, 0);
    EXPECT_THAT(model.warnings(),
                ElementsAre(mentions("m.mod:3:10", "first counts"), mentions("m.mod:5:1", "follows solve")));
}

TEST(Model, RefusesTheRestOfAmplByName) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"for {i in 1..2} let x := i;", "loops"},
        {"repeat { let x := 1; } until x > 0;", "loops"},
        {"if x > 0 then let x := 1;", "as a command"},
        {"include other.mod;", "other files"},
        {"data other.dat;", "another file"},
        {"function g;", "imported functions"},
        {"node a: net_in = 1;", "network"},
        {"var y obj f 1;", "columnwise"},
        {"c: x >= x.lb;", "suffixes"},
        {"c: x >= 0 complements x <= 1;", "complementarity"},
        {"c: <<0; -1, 1>> x <= 1;", "piecewise-linear"},
        {"c: x <= 0 or x >= 1;", "logical constraints"},
        {"c: x = 1 ==> x >= 1;", "logical constraints"},
        {"c: x < 1;", "strict"},
        {"let x := Uniform(0, 1);", "random numbers"},
        {"param p := first(1..2);", "ordered sets"},
        {"c: x <= 1; drop c;", "rearrange"},
        {"var y in {1, 4};", "run of integers"},
        {"var y = x, >= 0;", "defined variable"},
        {"c: f <= 1;", "objective or a constraint"},
        {"option relax_integrality 1;", "relax_integrality"},
        {"display x\ns.t. c: x <= 0;", "semicolon"}};
    for (const auto& [text, name] : cases)
        EXPECT_THAT(modelRefusal("var x; minimize f: x;\n" + text), mentions("m.mod:", name)) << text;
}

TEST(Model, WarnsOfTheBoxGivenToAnUnboundedVariable) {
    const Model model("var x >= 0;\nminimize f: x;", "m.mod");
    EXPECT_THAT(model.warnings(), ElementsAre(mentions("m.mod:1:5", "\"x\"", "[0, 10000]", "widens")));
    EXPECT_THAT(model.problem().variables,
                ElementsAre(testing::FieldsAre(0, 1e4, false, std::nullopt, false, true)));
}

TEST(Model, ErrorsGiveLineColumnAndCause) {
    EXPECT_THAT(modelRefusal("var speed;\nminimize f: sped;"),
                mentions("m.mod:2:13", "not declared", "\"speed\""));
    EXPECT_THAT(modelRefusal("var x;\r\nminimize f: (x + 1;"), mentions("m.mod:2:19", "bracket"));
    EXPECT_THAT(modelRefusal("var x; minimize f: sine(x);"), mentions("function", "\"sin\""));
    EXPECT_THAT(modelRefusal("var x >= 2, <= 1; minimize f: x;"), mentions("no usable value", "[2, 1]"));
    EXPECT_THAT(modelRefusal("var x;"), mentions("m.mod", "no objective"));
    EXPECT_THAT(modelRefusal("var x; /* never closed"), mentions("m.mod:1:8", "comment"));
}

TEST(Model, RoundingErrorCostsAnIntegerNoValue) {
    const Model model("var n integer >= 0.1 * 3 * 10, <= 0.7 / 0.1; var m integer >= 0.01, <= 1.99;"
                      "minimize f: n + m;",
                      "m.mod");
    EXPECT_THAT(model.problem().variables,
                ElementsAre(testing::FieldsAre(3, 7, true, std::nullopt, false, false),
                            testing::FieldsAre(0.01, 1.99, true, std::nullopt, false, false)));
}

TEST(Model, ACommandWithoutItsSemicolonSwallowsNoConstraint) {
    const std::string start = "var x binary; minimize f: x;\n";
    EXPECT_THAT(modelRefusal(start + "display x\nc: x >= 1;"), mentions("m.mod:3:2", "semicolon"));
    EXPECT_THAT(modelRefusal(start + "option a 1\nc {i in 1..2}: x >= 1;"), mentions("m.mod:3", "semicolon"));
    const std::string printing =
        "printf\n{i in {1, 2}:\ni > 1}\n: 'a:',\nsum {j in 1..2: j > i} x; print x > C:/a;";
    EXPECT_THAT(Model(start + printing + "solve;" + printing, "m.mod").warnings(), testing::IsEmpty());
}

TEST(Model, WithoutAnObjectiveAnyFeasiblePointWillDo) {
    const Model model("var x in [0, 1]; c: x^2 = 0.25;", "m.mod");
    EXPECT_THAT(model.warnings(), ElementsAre(mentions("no objective", "any feasible point")));
    const Result result = minimise(model.problem(), {.maxEvaluations = 3000});
    EXPECT_TRUE(result.feasible);
    EXPECT_EQ(result.objective, 0);
    EXPECT_NEAR(result.point[0], 0.5, 1e-4);
}

TEST(Model, AdviceFitsTheSlip) {
    EXPECT_THAT(modelRefusal("var x {1..2}; minimize f: sum {i in 1..2} x[i] + i;"),
                mentions("index", "brackets"));
    EXPECT_THAT(modelRefusal("var x >= 0, y >= 0;"), mentions("m.mod:1:13", "statement of its own"));
    EXPECT_THAT(modelRefusal("var x; minimize f: pow(x, 2);"), mentions("x^y"));
    EXPECT_THAT(modelRefusal("var x; minimize f: X;"), mentions("Did you mean"));
    EXPECT_THAT(modelRefusal("var x; minimize f: pi;"), testing::Not(mentions("Did you mean")));
}

TEST(Model, RefusesSizesPastTheLimits) {
    const auto nested = [](std::size_t depth) {
        return "var x; minimize f: " + std::string(depth, '(') + "x" + std::string(depth, ')') + ";";
    };
    EXPECT_NO_THROW(Model(nested(200), "m.mod"));
    EXPECT_THAT(modelRefusal(nested(201)), mentions("limit", "200"));
    std::string variables;
    std::string constraints = "var x; minimize f: x;";
    for (int i = 0; i <= 10'000; ++i) {
        variables += "var x" + std::to_string(i) + ";";
        constraints += "c" + std::to_string(i) + ": x <= 1;";
    }
    EXPECT_THAT(modelRefusal(variables), mentions("limit", "1,000 variables"));
    EXPECT_THAT(modelRefusal(constraints), mentions("limit", "10,000 constraints"));
}

} // namespace
} // namespace picket::core
