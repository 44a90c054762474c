#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"
#include "wsn/plan.h"

#include <algorithm>
#include <numbers>

// The constants are seconds on one core with AVX-512, rounded from the figures in docs/performance.md.
namespace picket::wsn {
namespace {

double votersPerCell(const Scenario& scenario, double sensors) {
    const double area = scenario.grid.cellCount() * std::pow(scenario.grid.cellSize, 2);
    return scenario.fusion.radius
               ? sensors * std::min(1.0, std::numbers::pi * std::pow(*scenario.fusion.radius, 2) / area)
               : sensors;
}

double exactPass(const Scenario& scenario, double sensors) {
    const SensingModel model(scenario);
    const Site& site = model.site();
    Nearby<float> walls;
    model.obstaclesToward(model.types()[0], site.toCells(scenario.grid.middle()), site.tiling().squares(),
                          walls);
    const double voters = votersPerCell(scenario, sensors) + 1;
    const auto tally =
        makeRule(scenario, strictestLevel(scenario))->tallyWork(static_cast<std::size_t>(voters));
    return site.watchedCount() * (1.8e-9 * static_cast<double>(tally) +
                                  voters * (1.1e-9 + 1e-10 * static_cast<double>(walls.size())));
}

/// Pooled over a whole site, the signal falls with its width, so the count grows faster than the area.
double likelyCount(const Scenario& scenario) {
    const double area = scenario.grid.cellCount() * std::pow(scenario.grid.cellSize, 2);
    const double range = sensorRange(scenario).value_or(scenario.signal.referenceDistance);
    const double reach = std::min(range, scenario.fusion.radius.value_or(range));
    const double most = scenario.candidates.empty()
                            ? (scenario.fusion.radius ? double{maxSensors} : maxVoters)
                            : static_cast<double>(scenario.candidates.size());
    return std::clamp(area / (3 * reach * reach), 1.0, most);
}

} // namespace

double estimateAssessSeconds(const Scenario& scenario, std::size_t sensors, const AssessOptions& options) {
    if (!scenario.types.empty()) // The first type stands for them all.
        return estimateAssessSeconds(withSignalOf(scenario, scenario.types[0]), sensors, options);
    const auto count = static_cast<double>(sensors);
    const double simulatedCells =
        scenario.fusion.radius || options.estimator == Estimator::MonteCarlo ? scenario.grid.cellCount() : 32;
    const double perTrial = 5e-9 * count + 2e-11 * simulatedCells * (2 * votersPerCell(scenario, count) + 2);
    return 12 * exactPass(scenario, count) + static_cast<double>(options.trials) * perTrial;
}

double estimatePlanSeconds(const Scenario& scenario, const PlanOptions& options) {
    if (!scenario.types.empty())
        return estimatePlanSeconds(withSignalOf(scenario, scenario.types[0]), options);
    const double count = options.sensors ? *options.sensors : likelyCount(scenario);
    const auto sensors = static_cast<std::size_t>(std::max(0.0, count));
    const double check = estimateAssessSeconds(scenario, sensors, {options.estimator, options.trials});
    double search = scenario.fusion.radius ? 0.1 * std::min(count, std::sqrt(500 * count))
                                           : 150 * exactPass(scenario, count);
    if (options.method != PlanMethod::Eds && !scenario.fusion.radius) // Greedy's pass for each sensor.
        search = count * exactPass(scenario, count) / 4;
    if (options.estimator == Estimator::MonteCarlo)
        search +=
            50 * estimateAssessSeconds(scenario, sensors,
                                       {options.estimator, std::min<std::int64_t>(options.trials, 100'000)});
    return check + std::min(search * options.effort, options.timeLimit.value_or(1e300));
}

} // namespace picket::wsn
