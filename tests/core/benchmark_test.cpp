#include "core/benchmark.h"
#include "tests/core/gradients.h"
#include "tests/support/expect.h"

#include <nlohmann/json.hpp>

#include <random>

namespace picket::core {
namespace {

using test::valueOf;

TEST(Benchmarks, SuitesHoldTheirProblems) {
    EXPECT_EQ(findBenchmarks("g").size(), 10U);
    EXPECT_EQ(findBenchmarks("fp").size(), 24U);
    EXPECT_EQ(findBenchmarks("examples").size(), 3U);
    EXPECT_TRUE(findBenchmarks("g11").empty());
}

TEST(Benchmarks, EachModelGivesItsPublishedValueAtItsPublishedPoint) {
    for (const Benchmark& benchmark : builtInBenchmarks()) {
        SCOPED_TRACE(benchmark.name);
        const Problem problem = benchmark.model.problem();
        ASSERT_EQ(benchmark.bestPoint.size(), problem.variables.size());
        Vector values(problem.constraints.size());
        const double objective = problem.evaluate(
            Eigen::Map<const Vector>(benchmark.bestPoint.data(), std::ssize(benchmark.bestPoint)), values);
        EXPECT_NEAR(objective, valueOf(benchmark.bestKnown), 1e-6 * std::max(1.0, std::abs(objective)));
        for (Eigen::Index j = 0; j < values.size(); ++j) // The points have ten digits.
            EXPECT_LE(problem.constraints[j] == ConstraintKind::Equality ? std::abs(values[j]) : values[j],
                      1e-3)
                << "constraint " << j;
    }
}

TEST(Benchmarks, GradientsMatchDifferences) {
    std::mt19937_64 random(5);
    for (const Benchmark& benchmark : builtInBenchmarks()) {
        SCOPED_TRACE(benchmark.name);
        const Problem problem = benchmark.model.problem();
        Vector x(problem.variables.size());
        for (Eigen::Index i = 0; i < x.size(); ++i)
            x[i] = std::lerp(problem.variables[i].lower, problem.variables[i].upper,
                             std::uniform_real_distribution(0.2, 0.8)(random));
        test::expectGradientsMatch(problem, x);
    }
}

TEST(Benchmarks, ReportsAMaximumWithItsOwnSignAndNoOptimalCount) {
    const Benchmark own{"hill", Model("var x >= 0, <= 5; maximize f: 7 - (x - 2)^2;", "hill.mod")};
    const std::vector<BenchmarkRow> rows =
        runBenchmarks({own}, {.methods = {Method::Eds, Method::Sqp}, .runs = 3, .seed = 4});
    const nlohmann::json json = nlohmann::json::parse(benchmarksAsJson(rows));
    ASSERT_EQ(json.size(), 2U);
    EXPECT_EQ(json[1]["method"], "sqp");
    EXPECT_NEAR(json[0]["best"].get<double>(), 7, 1e-8);
    EXPECT_EQ(json[0]["feasible_runs"], 3);
    EXPECT_TRUE(json[0]["optimal_runs"].is_null());
    EXPECT_EQ(json[0]["runs"][2]["seed"], 6);
    EXPECT_NEAR(json[0]["runs"][0]["point"][0].get<double>(), 2, 1e-4);
    EXPECT_THAT(benchmarksAsCsv(rows),
                test::mentions("problem,method,variables,constraints,best,average", "\nhill,eds,1,0,"));
}

TEST(Benchmarks, ThreadsDoNotChangeTheRuns) {
    const auto pointsOn = [](int threads) {
        const std::vector<BenchmarkRow> rows =
            runBenchmarks(findBenchmarks("g06"), {.runs = 4, .threads = threads});
        std::vector<std::vector<double>> points;
        for (const BenchmarkRun& run : rows[0].runs)
            points.push_back(run.result.point);
        return points;
    };
    EXPECT_EQ(pointsOn(1), pointsOn(2));
}

TEST(Targets, EdsSolvesEveryShippedProblem) {
    for (const BenchmarkRow& row : runBenchmarks(builtInBenchmarks(), {.runs = 3})) {
        EXPECT_EQ(summarise(row).feasibleRuns, 3) << row.benchmark.name;
        EXPECT_EQ(summarise(row).optimalRuns, 3) << row.benchmark.name;
    }
}

} // namespace
} // namespace picket::core
