#include "core/comparison/method_summary.h"
#include "tests/support/expect.h"

namespace picket::core {
namespace {

/// A run for each objective, of that many `seconds`. An absent objective is an infeasible run.
BenchmarkRow rowEndingAt(const Benchmark& problem, Method method,
                         const std::vector<std::optional<double>>& objectives, double seconds = 1) {
    BenchmarkRow row{problem, method};
    for (const std::optional<double> objective : objectives)
        row.runs.push_back({.result = {.objective = objective.value_or(0),
                                       .violation = objective ? 0.0 : 1.0,
                                       .feasible = objective.has_value(),
                                       .seconds = seconds}});
    return row;
}

int matchesAt(const std::string& problem, std::optional<double> average) {
    return summariseMethods({rowEndingAt(findBenchmarks(problem).at(0), Method::Eds, {average})})
        .at(0)
        .problemsMatchingPaper;
}

TEST(MethodSummary, AddsUpEachMethodOverItsProblems) {
    const Benchmark g01 = findBenchmarks("g01").at(0); // The optimum and the paper's average are -15.
    const Benchmark own{"own", Model("var x >= 0, <= 1; minimize f: x;", "own.mod")};
    const std::vector<MethodSummary> totals = summariseMethods(
        {rowEndingAt(g01, Method::Sqp, {-15, -13, std::nullopt}, 2), rowEndingAt(g01, Method::Eds, {-15}),
         rowEndingAt(own, Method::Sqp, {0}, 6), rowEndingAt(findBenchmarks("g02").at(0), Method::Eds, {})});
    ASSERT_EQ(totals.size(), 2U);
    EXPECT_THAT(totals[0], testing::FieldsAre(Method::Sqp, 4, 3, 3, 1, 1, 0, testing::DoubleEq(3)));
    EXPECT_THAT(totals[1], testing::FieldsAre(Method::Eds, 1, 1, 1, 1, 1, 1, testing::DoubleEq(1)));
}

TEST(MethodSummary, AnAverageMatchesWithinOnePerCentOrWhenBetter) {
    EXPECT_EQ(matchesAt("g01", -14.86), 1);
    EXPECT_EQ(matchesAt("g01", -14.84), 0);
    EXPECT_EQ(matchesAt("g01", std::nullopt), 0);
    EXPECT_EQ(matchesAt("g02", -0.8), 1); // The paper's is -0.77.
}

TEST(MethodSummary, G5AndG10AreHeldToTheBestKnown) {
    EXPECT_EQ(matchesAt("g05", 5126.5 * 1.009), 1);
    EXPECT_EQ(matchesAt("g05", 5126.5 * 1.011), 0);
    EXPECT_EQ(matchesAt("g10", 7049.25 * 1.009), 1);
    EXPECT_EQ(matchesAt("g10", 7049.25 * 1.011), 0);
}

} // namespace
} // namespace picket::core
