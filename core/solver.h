#pragma once

#include "core/method.h"
#include "core/problem.h"
#include "core/result.h"

namespace picket::core {

struct Options {
    Method method = Method::Eds;
    std::uint64_t seed = 1;
    /// A count, not seconds, so that any machine repeats a run. 0 leaves it to the method.
    std::int64_t maxEvaluations = 0;
    double constraintTolerance = 1e-6; ///< The largest violation that still counts as feasible.
};

/// A cancelled run keeps its best point: people stop when the answer looks good enough.
/// @throws std::invalid_argument naming the variable or option, its value and what is accepted.
[[nodiscard]] Result minimise(const Problem& problem, const Options& options = {},
                              const RoundCallback& onRound = {}, const std::stop_token& stop = {});

} // namespace picket::core
