#include "tests/core/gradients.h"
#include "tests/core/model_helpers.h"

namespace picket::core {
namespace {

using test::constantOf;
using test::mentions;
using test::modelRefusal;
using testing::ElementsAre;
using testing::FieldsAre;

TEST(IndexedModel, NamesEachMember) {
    const Model model(
        "set S := {'a', 'b'}; var x {i in 1..2, j in i..2} in [i, 2 * j]; var y {S} binary;"
        "minimize f: x[1, 2]; c {i in 1..2}: 0 <= x[i, 2] <= 3; s.t. d {s in S: s <> 'a'}: y[s] = 1;",
        "m.mod");
    EXPECT_THAT(model.variableNames(), ElementsAre("x[1,1]", "x[1,2]", "x[2,2]", "y['a']", "y['b']"));
    EXPECT_THAT(model.constraintNames(),
                ElementsAre("c[1] (lower)", "c[1] (upper)", "c[2] (lower)", "c[2] (upper)", "d['b']"));
    EXPECT_THAT(model.problem().variables[2], FieldsAre(2, 4, false, std::nullopt, false, false));
}

TEST(IndexedModel, ADoubledQuoteStandsForOne) {
    const Model model("set S; var x {S} >= 1, <= 5; minimize f: sum {i in S} x[i];"
                      "data; set S := 'O''Brien' Smith;",
                      "m.mod");
    EXPECT_THAT(model.variableNames(), ElementsAre("x['O''Brien']", "x['Smith']"));
    // Each set spells one name in two ways.
    EXPECT_EQ(constantOf("", R"(card({'O''Brien'} union {"O'Brien"}))"), 1);
    EXPECT_EQ(constantOf("", R"(card({"6"" pipe"} union {'6" pipe'}))"), 1);
    EXPECT_EQ(constantOf("", "card({'no\\\nrth'} union {'north'})"), 1);
    // Within quotes of the other kind, two are two.
    EXPECT_EQ(constantOf("", R"(card({"a''b", 'a''b', '', ''''}))"), 4);
}

TEST(IndexedModel, WorksOutSets) {
    const std::string sets =
        "set A := 1..4; set B := {3, 4, 9}; set P within A cross A := {i in A, j in A: i < j};"
        "set After {i in A} := {(i, j) in P};";
    const std::vector<std::pair<std::string, double>> sums{{"A union B", 19},
                                                           {"A inter B", 7},
                                                           {"A diff B", 3},
                                                           {"A symdiff B", 12},
                                                           {"A diff {1} union B inter {9}", 18},
                                                           {"10..1 by -3", 22},
                                                           {"0..1 by 0.25", 2.5},
                                                           {"2 * 2..2 + 3", 9},
                                                           {"{}", 0},
                                                           {"setof {(i, j) in P} j - i", 6},
                                                           {"After[2]", 7},
                                                           {"A: k not in B", 3},
                                                           {"A: (k, 3) in P", 3},
                                                           {"if B within A then A else B", 16}};
    for (const auto& [set, sum] : sums)
        EXPECT_EQ(constantOf(sets, "sum {k in " + set + "} k"), sum) << set;
    EXPECT_EQ(constantOf(sets, "card(P) + card({A, B}) + card(0..0.3 by 0.1)"), 6 + 12 + 4);
}

TEST(IndexedModel, ReadsListsAndTables) {
    // Each gives the rows 1 2 3 and 4 5 6.
    for (const char* data :
         {"param a := 1 1 1, 1 2 2, 1 3 3, 2 1 4, 2 2 5, 2 3 6;", "param a: 1 2 3 := 1 1 2 3  2 4 5 6;",
          "param a (tr): 1 2 := 1 1 4  2 2 5  3 3 6;", "param a: 1 2 := 1 1 2  2 4 5 : 3 := 1 3  2 6;",
          "param a default 5: 1 2 3 := 1 1 2 3  2 4 . +6;",
          "param a := [1,*] 1 1 2 2 3 3 [*,1] 2 4 [2,2] 5 [2,3] 6;",
          "param: a b := 1 1 1 .  1 2 2 .  1 3 3 -1  2 1 4 0  2 2 5 0  2 3 .6D1 0;",
          "let {i in 1..2, j in 1..3} a[i, j] := 3 * i + j - 3; param b := 1 1 0;"})
        EXPECT_EQ(constantOf("param a {1..2, 1..3}; param b {1..2, 1..3};",
                             "sum {i in 1..2, j in 1..3} a[i, j] * 10^(9 - 3 * i - j)",
                             std::string("data;") + data),
                  123456)
            << data;
    EXPECT_EQ(constantOf("param c {1..2, 1..2, 1..2} default 0;", "c[1, 2, 1] + 10 * c[2, 1, 2]",
                         "data; param c := [*,*,1]: 1 2 := 1 0 3 [2,*,*] (tr) 1 := 2 4;"),
              43);
}

TEST(IndexedModel, ReadsSetsAsData) {
    for (const char* data : {"set R := (n-e, 1) (3M, 2); param w := n-e 1 5  '3M' 2 7;",
                             "set R := n-e 1 (*, 2) 3M; param w default 7 := n-e 1 5;",
                             "set R: 1 2 := n-e + -  3M - +; param w: 1 2 := n-e 5 .  3M . 7;",
                             "param: R: w := n-e 1 5  3M 2 7;"})
        EXPECT_EQ(constantOf("set R dimen 2; param w {R} > 0;", "sum {(s, k) in R} k * w[s, k]",
                             std::string("data;") + data),
                  19)
            << data;
}

TEST(IndexedModel, CommandsTakeEffectInOrder) {
    const Model model("param n integer default 2; param twice := 2 * n; var x {i in 1..n} in 0..9 := twice;"
                      "minimize f: x[1]; let n := twice; data; var x := 4 1; let x[2] := x[1] + x[4];"
                      "fix x; unfix {i in 2..3} x[i]; fix x[1] := 3;",
                      "m.mod");
    EXPECT_THAT(model.problem().variables,
                ElementsAre(FieldsAre(3, 3, false, 3, false, false), FieldsAre(0, 9, true, 9, false, false),
                            FieldsAre(0, 9, true, 8, false, false), FieldsAre(1, 1, false, 1, false, false)));
    EXPECT_THAT(Model("var x >= 1; minimize f: x; fix x := 0;", "m.mod").warnings(),
                ElementsAre(mentions("fixed at 0")));
}

TEST(IndexedModel, AConditionAloneIsAnIndexing) {
    const Model model("param n := 2; var x binary; minimize f: x;"
                      "kept {if n in {1, 2}}: x <= 1; left {if n > 2}: x >= 1;"
                      "each {if n > 2 then 1..3 else 5..5}: x >= 0;",
                      "m.mod");
    EXPECT_THAT(model.constraintNames(), ElementsAre("kept", "each[5]"));
    EXPECT_EQ(constantOf("param p {if 1 < 2} := 3;", "sum {if p > 1} p + sum {if p > 5} 10"), 3);
}

TEST(IndexedModel, AParameterMayBeWithinASet) {
    EXPECT_EQ(constantOf("param p symbolic within {'a', 'b'} := 'b';", "if p = 'b' then 4"), 4);
    EXPECT_THAT(modelRefusal("param p within 1..2 := 3; var x; minimize f: p;"),
                mentions("breaks", "within"));
}

TEST(IndexedModel, FollowsLongRecurrencesEitherWay) {
    EXPECT_EQ(constantOf("param p {i in 0..5000} := if i = 0 then 0 else p[i - 1] + i;", "p[5000]"),
              5000 * 5001 / 2);
    EXPECT_EQ(constantOf("param p {i in 1..50} := if i > 48 then 1 else p[i + 1] + p[i + 2];", "p[1]"),
              12586269025.0); // Fibonacci's 50th.
}

TEST(IndexedModel, DefinedVariablesHaveGradientsInEachFunction) {
    const Problem problem =
        Model(
            "var x {1..2} in [0, 1]; var s {i in 0..300} = if i = 0 then x[1] else sin(s[i - 1]) + x[2] / i;"
            "minimize f: s[300]; c {i in 1..2}: s[100 * i] * s[3] <= 1;",
            "m.mod")
            .problem();
    EXPECT_EQ(problem.variables.size(), 2);
    test::expectGradientsMatch(problem, Eigen::Vector2d(0.3, 0.8));
}

TEST(IndexedModel, WarnsOnceForADeclaration) {
    EXPECT_THAT(Model("var x {1..50}; minimize f: x[1];", "m.mod").warnings(),
                ElementsAre(mentions("x[1]", "49 more")));
}

TEST(IndexedModel, ErrorsNameTheMember) {
    const std::string model = "param p {1..2} >= 0; var x {1..2}; minimize f: sum {i in 1..2} p[i] * x[i];\n";
    const std::string data = "data; param p := 1 1 2 2;";
    EXPECT_THAT(modelRefusal(model), mentions("m.mod:1:64", "p[1]", "no value"));
    EXPECT_THAT(modelRefusal(model + "data; param p := 1 1 2 -2;"), mentions("m.mod:2:24", "p[2]", ">="));
    EXPECT_THAT(modelRefusal(model + "data; param p := 1 1 2 2 3 3;"),
                mentions("m.mod:2:28", "p[3]", "not exist"));
    EXPECT_THAT(modelRefusal(model + "data; param p := 1 1 1 2;"), mentions("p[1]", "twice"));
    EXPECT_THAT(modelRefusal(model + "data; param p := 1 1 2;"),
                mentions("m.mod:2:23", "subscripts and values"));
    EXPECT_THAT(modelRefusal(model + "data; param p := 1 1 2 two;"), mentions("\"two\"", "not a number"));
    EXPECT_THAT(modelRefusal(model + "param p := 1 1 2 2;"), mentions("twice", "data;"));
    EXPECT_THAT(modelRefusal(model + "c {i in 1..2}: x[i + 1] >= 0;" + data), mentions("m.mod:2:16", "x[3]"));
    EXPECT_THAT(modelRefusal(model + "c: x >= 0;"), mentions("1 subscript"));
    EXPECT_THAT(modelRefusal(model + "c: p[x[1]] >= 0;" + data), mentions("depends on a variable"));
    EXPECT_THAT(modelRefusal(model + "var y {i in 1..2: x[i] > 0};"), mentions("depends on a variable"));
    EXPECT_THAT(modelRefusal(model + "check {i in 1..2}: p[i] < 2;" + data), mentions("check[2]", "fails"));
    EXPECT_THAT(modelRefusal(model + "param q := 1; let q := 2;"), mentions("defined on line 2", "default"));
}

TEST(IndexedModel, LimitsApplyToWhatItExpandsTo) {
    EXPECT_THAT(modelRefusal("var x {1..40, 1..40};"), mentions("1,000 variables"));
    EXPECT_THAT(modelRefusal("var x; c {1..101, 1..100}: x >= 0;"), mentions("10,000 constraints"));
    EXPECT_THAT(modelRefusal("var x {1..1e300};"), mentions("limit"));
    EXPECT_THAT(modelRefusal("var x; minimize f: sum {1..1e7} sum {1..1e7} sum {1..1e7} x;"),
                mentions("limit", "steps"));
    EXPECT_THAT(modelRefusal("param p := p + 1; var x; minimize f: p;"), mentions("\"p\"", "by itself"));
    EXPECT_THAT(modelRefusal("set S := S; var x {S};"), mentions("limit", "by itself"));
    // Only what is used is written out.
    EXPECT_EQ(constantOf("set H := 1..1e12; param p {i in H, j in H} := i + j;", "p[1e12, 1] - card(H)"), 1);
}

} // namespace
} // namespace picket::core
