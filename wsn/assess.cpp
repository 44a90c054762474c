#include "wsn/assess.h"

#include "core/detail/threads.h"
#include "core/input_error.h"
#include "wsn/detail/estimate/monte_carlo.h"
#include "wsn/detail/estimate/verdict.h"

namespace picket::wsn {

std::string_view nameOf(Violation violation) {
    constexpr std::array<std::string_view, 9> names{"candidates",  "detection", "failure",
                                                    "false_alarm", "mount",     "network",
                                                    "pinned",      "spacing",   "site_false_alarm"};
    return names.at(static_cast<std::size_t>(violation));
}

Assessment assess(const Scenario& scenario, const std::vector<Sensor>& placement,
                  const AssessOptions& options, const std::stop_token& stop) {
    validate(scenario);
    requireSensorCount(placement.size(), {}, "placement");
    for (const Sensor& sensor : placement) {
        requireInRange(sensor.position.x, {}, "placement.x");
        requireInRange(sensor.position.y, {}, "placement.y");
    }
    requireTrials(options.trials);
    const SensingModel model(scenario);
    requireWatchedCells(model.site());

    Assessment result;
    core::withThreads(options.threads, [&] {
        const Layout poses = posesOf(placement);
        result = judge(model, placement, true, stop);
        result.lowestFalseAlarm = lowestLevel(model, poses, result.level, stop);
        if (options.trials > 0)
            result.monteCarlo = simulate(model, poses, result, options, stop);
    });
    return result;
}

Scenario refined(const Scenario& scenario, int factor) {
    if (factor < 1)
        throw core::InputError(
            {.field = "refine", .problem = "the factor is below 1", .remedy = "Give one such as 3"});
    const Grid& coarse = scenario.grid;
    requireGridSize(1.0 * coarse.width * factor, 1.0 * coarse.height * factor, {});
    Scenario fine = scenario;
    fine.grid = {coarse.width * factor, coarse.height * factor, coarse.cellSize / factor, coarse.origin};
    fine.cells.clear();
    for (int cell = 0; !scenario.cells.empty() && cell < fine.grid.cellCount(); ++cell)
        fine.cells.push_back(
            scenario.cells[cell / fine.grid.width / factor * coarse.width + cell % fine.grid.width / factor]);
    return fine;
}

} // namespace picket::wsn
