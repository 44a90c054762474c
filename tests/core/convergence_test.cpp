#include "core/comparison/convergence.h"
#include "tests/support/expect.h"

namespace picket::core {
namespace {

/// It ends after 1,000 evaluations and one second, at its last step.
BenchmarkRun runThrough(const std::vector<Improvement>& trace) {
    return {.result = {.objective = trace.back().objective,
                       .violation = trace.back().violation,
                       .feasible = trace.back().violation == 0,
                       .evaluations = 1000,
                       .seconds = 1,
                       .trace = trace}};
}

Benchmark lineTo(const std::string& sense, std::optional<double> bestKnown = {}) {
    return {.name = "line",
            .model = Model("var x >= 0, <= 99; " + sense + " f: x;", "line.mod"),
            .bestKnown = bestKnown};
}

TEST(Convergence, TheGapStartsWhereTheViolationEnds) {
    const std::vector<BenchmarkRow> rows{
        {lineTo("minimize", 10),
         Method::Eds,
         {runThrough({{1e-3, 1, 0, 5}, {0.01, 10, 30, 0}, {0.1, 100, 10, 0}})}}};
    const ConvergenceCurve curve = convergenceOf(rows, Effort::Evaluations).curves.at(0);
    EXPECT_THAT(curve.violation.front(), testing::FieldsAre(1, 5));
    EXPECT_THAT(curve.violation.back(), testing::FieldsAre(testing::DoubleNear(10, 0.5), 1e-6));
    EXPECT_THAT(curve.gap.front(), testing::FieldsAre(curve.violation.back().effort, 2)); // (30 - 10) / 10
    EXPECT_THAT(curve.gap.back(), testing::FieldsAre(1000, smallestGap));
    EXPECT_NEAR(convergenceOf(rows, Effort::Seconds).curves.at(0).gap.front().effort, 0.01, 5e-4);
}

TEST(Convergence, FollowsTheMedianRunAndMeasuresAMaximumFromTheBestFound) {
    const std::vector<BenchmarkRow> rows{
        {lineTo("maximize"),
         Method::Sqp,
         {runThrough({{0, 1, 20, 0}}), runThrough({{0, 1, 90, 3}}), runThrough({{0, 1, 15, 0}})}}};
    const Convergence convergence = convergenceOf(rows, Effort::Evaluations);
    EXPECT_EQ(convergence.reference, 20);
    EXPECT_EQ(convergence.curves.at(0).gap.back().value, 0.25); // (20 - 15) / 20
}

TEST(Convergence, RunsThatFindNothingHaveNoGap) {
    const std::vector<BenchmarkRow> rows{{lineTo("minimize"), Method::Eds, {runThrough({{0, 1, 0, 3}})}},
                                         {lineTo("minimize"), Method::Sqp, {BenchmarkRun{}}},
                                         {lineTo("minimize"), Method::Auglag}};
    const Convergence convergence = convergenceOf(rows, Effort::Seconds);
    EXPECT_FALSE(convergence.reference);
    ASSERT_EQ(convergence.curves.size(), 2U);
    EXPECT_THAT(convergence.curves[0].violation.back(), testing::FieldsAre(1, 3));
    EXPECT_TRUE(convergence.curves[0].gap.empty());
    EXPECT_TRUE(convergence.curves[1].violation.empty()); // The model was defined nowhere.
}

} // namespace
} // namespace picket::core
