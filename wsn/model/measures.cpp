#include "wsn/model/measures.h"

#include "wsn/model/model_version.h"
#include "wsn/model/zones.h"

#include <algorithm>

namespace picket::wsn {

int watchedCellsOf(const Scenario& scenario) {
    const auto watched = [&](std::uint8_t kind) { return scenario.kinds[kind].watch; };
    if (!scenario.zones.empty())
        return static_cast<int>(std::ranges::count_if(kindsAtCentres(scenario), watched));
    if (scenario.cells.empty())
        return scenario.kinds[0].watch ? scenario.grid.cellCount() : 0;
    return static_cast<int>(std::ranges::count_if(scenario.cells, watched));
}

double decisionsPerDay(const Scenario& scenario) {
    constexpr double secondsPerDay = 86400;
    return secondsPerDay * scenario.signal.decisionsPerSecond;
}

double falseAlarmLevel(const Scenario& scenario, int tests) {
    const Requirements& needs = scenario.requirements;
    if (!needs.maxFalseAlarmsPerDay)
        return needs.maxFalseAlarm;
    constexpr double belowOne = 1 - 1e-12; // A test that always fires has no threshold.
    return std::min({needs.maxFalseAlarm,
                     *needs.maxFalseAlarmsPerDay / (decisionsPerDay(scenario) * std::max(1, tests)),
                     belowOne});
}

double withTolerance(const Scenario& scenario, double limit) {
    return limit + probabilityTolerance * (modelVersion(scenario) == 1 ? 1 : limit);
}

double strictestLevel(const Scenario& scenario) {
    return falseAlarmLevel(scenario,
                           scenario.requirements.maxFalseAlarmsPerDay ? watchedCellsOf(scenario) : 1);
}

std::vector<Point> positionsOf(std::span<const Sensor> sensors) {
    std::vector<Point> positions(sensors.size());
    std::ranges::transform(sensors, positions.begin(), &Sensor::position);
    return positions;
}

} // namespace picket::wsn
