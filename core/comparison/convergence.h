#pragma once

#include "core/benchmark.h"

#include <span>

namespace picket::core {

enum class Effort { Evaluations, Seconds };

/// A staircase: each value holds until the next step's effort. All figures are positive, so that both axes
/// can be logarithmic.
struct CurveStep {
    double effort = 0;
    double value = 0;
};

/// The median over one method's runs of its best point so far, until the last of them ends.
struct ConvergenceCurve {
    Method method = Method::Eds;
    std::vector<CurveStep>
        violation{}; ///< Until most runs are feasible. Its last step is then the least shown.
    /// From then on: how far the objective is short of the reference, over max(1, |reference|).
    std::vector<CurveStep> gap{};
};

struct Convergence {
    /// The best known value, or else the best that any run found. Absent if there is neither.
    std::optional<double> reference{};
    double violationFloor = 0;              ///< The tolerance, unless that is 0.
    std::vector<ConvergenceCurve> curves{}; ///< For each row that has runs.
};

inline constexpr double smallestGap =
    1e-6; ///< A trace records no finer step, so a smaller gap shows as this.
inline constexpr std::size_t mostRunsInCurve = 101; ///< Further runs cost time, and barely move a median.

/// `rows` are those of one problem, run with one tolerance.
[[nodiscard]] Convergence convergenceOf(std::span<const BenchmarkRow> rows, Effort effort);

} // namespace picket::core
