#include "wsn/assess.h"

#include "core/detail/threads.h"
#include "core/input_error.h"
#include "wsn/detail/estimate/monte_carlo.h"
#include "wsn/detail/estimate/verdict.h"

namespace picket::wsn {
namespace {

// Of the lowest level, in log-odds. A proof is itself no finer than the second.
constexpr double levelPrecision = 1e-8;
constexpr double provedLevelPrecision = 5e-3;

void requireRefinement(const Grid& grid, int factor) {
    if (factor < 1)
        throw core::InputError(
            {.field = "refine", .problem = "the factor is below 1", .remedy = "Give one such as 3"});
    requireGridSize(1.0 * grid.width * factor, 1.0 * grid.height * factor, {});
}

} // namespace

std::string_view nameOf(Violation violation) {
    constexpr std::array<std::string_view, 10> names{
        "candidates", "detection", "failure", "false_alarm",      "mount",
        "network",    "pinned",    "spacing", "site_false_alarm", "stock"};
    return names.at(static_cast<std::size_t>(violation));
}

Assessment assess(const Scenario& scenario, const std::vector<Sensor>& placement,
                  const AssessOptions& options, const std::stop_token& stop) {
    validate(scenario);
    requireSensorCount(placement.size(), {}, "placement");
    for (const Sensor& sensor : placement) {
        requireInRange(sensor.position.x, {}, "placement.x");
        requireInRange(sensor.position.y, {}, "placement.y");
        requireInRange(sensor.heading.value_or(0), {}, "placement.heading_deg");
    }
    requireTrials(options.trials);
    requireRefinement(scenario.grid, options.refine);
    const SensingModel model(scenario);
    requireWatchedCells(model.site());

    Assessment result;
    core::withThreads(options.threads, [&] {
        const Layout poses = posesOf(scenario, placement);
        result = judge(model, placement, {Scrutiny::Depth::Figures, options.refine}, stop);
        result.lowestFalseAlarm = lowestLevel(
            model, poses, result.level, stop,
            model.site().guaranteesArea() ? provedLevelPrecision : levelPrecision, options.refine);
        if (options.trials > 0)
            result.monteCarlo = simulate(model, poses, result, options, stop);
    });
    return result;
}

Scenario refined(const Scenario& scenario, int factor) {
    const Grid& coarse = scenario.grid;
    requireRefinement(coarse, factor);
    Scenario fine = scenario;
    fine.grid = {coarse.width * factor, coarse.height * factor, coarse.cellSize / factor, coarse.origin};
    fine.cells.clear();
    for (int cell = 0; !scenario.cells.empty() && cell < fine.grid.cellCount(); ++cell)
        fine.cells.push_back(
            scenario.cells[cell / fine.grid.width / factor * coarse.width + cell % fine.grid.width / factor]);
    return fine;
}

} // namespace picket::wsn
