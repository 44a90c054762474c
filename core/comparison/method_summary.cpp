#include "core/comparison/method_summary.h"

#include <algorithm>
#include <cmath>

namespace picket::core {
namespace {

constexpr double paperMargin = 0.01; // The paper gives some averages to only two digits.

bool matchesPaper(const Benchmark& benchmark, std::optional<double> average) {
    const std::optional<double> target =
        benchmark.paperNote.empty() ? benchmark.paperAverage : benchmark.bestKnown;
    if (!average || !target)
        return false;
    const double shortfall = benchmark.model.maximises() ? *target - *average : *average - *target;
    return shortfall <= paperMargin * std::abs(*target);
}

void addRow(MethodSummary& total, const BenchmarkRow& row) {
    const BenchmarkSummary summary = summarise(row);
    const auto runs = static_cast<int>(row.runs.size());
    total.runs += runs;
    total.feasibleRuns += summary.feasibleRuns;
    total.secondsAverage += (summary.secondsAverage - total.secondsAverage) * runs / total.runs;
    if (summary.optimalRuns) {
        total.runsWithBestKnown += runs;
        total.optimalRuns += *summary.optimalRuns;
    }
    if (row.benchmark.paperAverage) {
        ++total.problemsInPaper;
        total.problemsMatchingPaper += matchesPaper(row.benchmark, summary.average) ? 1 : 0;
    }
}

} // namespace

std::vector<MethodSummary> summariseMethods(const std::vector<BenchmarkRow>& rows) {
    std::vector<MethodSummary> totals;
    for (const BenchmarkRow& row : rows) {
        auto total = std::ranges::find(totals, row.method, &MethodSummary::method);
        if (total == totals.end())
            total = totals.insert(total, {.method = row.method});
        if (!row.runs.empty())
            addRow(*total, row);
    }
    return totals;
}

} // namespace picket::core
