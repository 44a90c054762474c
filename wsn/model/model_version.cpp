#include "wsn/model/model_version.h"

#include <algorithm>

namespace picket::wsn {

int modelVersion(const Scenario& scenario) {
    if (scenario.geometry == Geometry::Drawn)
        return 3;
    const auto aimed = [](const Sensor& sensor) { return sensor.heading.has_value(); };
    const bool newer =
        scenario.requirements.maxFalseAlarmsPerDay || scenario.signal.decisionsPerSecond != 1 ||
        scenario.fusion.combine != Combine::Votes || scenario.requirements.guarantee != Guarantee::Centres ||
        !scenario.types.empty() || !scenario.materials.empty() || scenario.drawingUnit ||
        std::ranges::any_of(scenario.sensors, aimed) || std::ranges::any_of(scenario.candidates, aimed);
    return newer ? 2 : 1;
}

} // namespace picket::wsn
