#pragma once

#include "core/benchmark.h"

namespace picket::core {

/// One method over all the problems that it has run on.
struct MethodSummary {
    Method method = Method::Eds;
    int runs = 0;
    int feasibleRuns = 0;
    int runsWithBestKnown = 0; ///< Only these can be told to be optimal.
    int optimalRuns = 0;
    int problemsInPaper = 0;
    /// Those whose feasible runs average within 1% of the paper's average, or better. The best known value
    /// stands in for a paper's value that cannot be compared.
    int problemsMatchingPaper = 0;
    double secondsAverage = 0; ///< Of a run.
};

/// In the order in which the methods first appear. A row without runs counts for nothing.
[[nodiscard]] std::vector<MethodSummary> summariseMethods(const std::vector<BenchmarkRow>& rows);

} // namespace picket::core
