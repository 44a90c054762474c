#include "core/comparison/convergence.h"

#include <algorithm>
#include <cmath>

namespace picket::core {
namespace {

constexpr double smallestViolation = 1e-12; // About the rounding error of a constraint.
constexpr double shortestTime = 1e-6;       // Seconds. Less is the clock's own noise.
constexpr double samplesPerDecade = 60;     // A step is then within a pixel or two of its place.

/// Compared in this order, as the solvers compare points.
struct Standing {
    double violation = std::numeric_limits<double>::infinity(); ///< 0 if feasible.
    double objective = 0;                                       ///< Negated for a maximisation.

    auto operator<=>(const Standing&) const = default;
};
struct Milestone {
    double effort = 0;
    Standing standing{};
};
using History = std::vector<Milestone>;

double senseOf(const BenchmarkRow& row) {
    return row.benchmark.model.maximises() ? -1 : 1;
}

History historyOf(const BenchmarkRow& row, const Result& result, Effort effort) {
    const auto milestoneOf = [&](const Improvement& step) {
        return Milestone{
            effort == Effort::Seconds ? std::max(shortestTime, step.seconds)
                                      : std::max(1.0, static_cast<double>(step.evaluations)),
            {step.violation <= row.tolerance ? 0 : step.violation, senseOf(row) * step.objective}};
    };
    History history(result.trace.size());
    std::ranges::transform(result.trace, history.begin(), milestoneOf);
    history.push_back(milestoneOf({result.seconds, result.evaluations, result.objective, result.violation}));
    return history;
}

Standing medianStanding(const std::vector<History>& histories, double effort) {
    std::vector<Standing> standings(histories.size());
    std::ranges::transform(histories, standings.begin(), [effort](const History& history) {
        const auto next = std::ranges::upper_bound(history, effort, {}, &Milestone::effort);
        return next == history.begin() ? Standing{} : std::prev(next)->standing;
    });
    const auto middle = standings.begin() + std::ssize(standings) / 2;
    std::ranges::nth_element(standings, middle);
    return *middle;
}

/// Evenly spaced on a logarithmic axis, from the first milestone of any run to the last.
std::vector<double> sampledEfforts(const std::vector<History>& histories) {
    double first = std::numeric_limits<double>::infinity();
    double last = 0;
    for (const History& history : histories) {
        first = std::min(first, history.front().effort);
        last = std::max(last, history.back().effort);
    }
    const auto count = static_cast<std::size_t>(std::ceil(samplesPerDecade * std::log10(last / first)));
    std::vector<double> efforts(count + 1, last);
    for (std::size_t i = 0; i < count; ++i)
        efforts[i] = first * std::pow(10.0, static_cast<double>(i) / samplesPerDecade);
    return efforts;
}

ConvergenceCurve curveOf(const BenchmarkRow& row, const Convergence& scales, Effort effort) {
    std::vector<History> histories(std::min(row.runs.size(), mostRunsInCurve));
    for (std::size_t i = 0; i < histories.size(); ++i)
        histories[i] = historyOf(row, row.runs[i].result, effort);
    const double reference = senseOf(row) * scales.reference.value_or(0);
    ConvergenceCurve curve{.method = row.method};
    for (const double spent : sampledEfforts(histories)) {
        const Standing median = medianStanding(histories, spent);
        if (!std::isfinite(median.violation))
            continue;
        if (curve.gap.empty())
            curve.violation.push_back({spent, std::max(scales.violationFloor, median.violation)});
        const double gap = (median.objective - reference) / std::max(1.0, std::abs(reference));
        if (median.violation == 0)
            curve.gap.push_back({spent, std::max(smallestGap, gap)});
    }
    return curve;
}

std::optional<double> bestFound(std::span<const BenchmarkRow> rows) {
    std::optional<double> best;
    for (const BenchmarkRow& row : rows)
        for (const auto& [seed, result] : row.runs)
            if (result.feasible && (!best || senseOf(row) * result.objective < senseOf(row) * *best))
                best = result.objective;
    return best;
}

} // namespace

Convergence convergenceOf(std::span<const BenchmarkRow> rows, Effort effort) {
    if (rows.empty())
        return {};
    const std::optional<double> known = rows.front().benchmark.bestKnown;
    Convergence convergence{.reference = known ? known : bestFound(rows),
                            .violationFloor = std::max(smallestViolation, rows.front().tolerance)};
    for (const BenchmarkRow& row : rows)
        if (!row.runs.empty())
            convergence.curves.push_back(curveOf(row, convergence, effort));
    return convergence;
}

} // namespace picket::core
