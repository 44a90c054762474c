#include "wsn/upgrade.h"

#include "wsn/detail/upgrade/to_drawn.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"

#include <algorithm>

namespace picket::wsn {

void upgrade(Scenario& scenario) {
    constexpr double aimedByEye = 3; // Degrees.
    Requirements& needs = scenario.requirements;
    if (needs.guarantee != Guarantee::Area)
        scenario.tolerance = {std::min(usualTolerance, scenario.grid.cellSize),
                              std::ranges::any_of(scenario.types, isDirectional) ? aimedByEye : 0};
    needs.guarantee = Guarantee::Area;
    if (!needs.maxFalseAlarmsPerDay)
        needs.maxFalseAlarmsPerDay = oneAMonth;
    if (*needs.maxFalseAlarmsPerDay / decisionsPerDay(scenario) <= needs.maxFalseAlarm)
        needs.maxFalseAlarm = 1; // It could never be the tighter limit.
}

void upgradeToDrawn(Scenario& scenario) {
    upgrade(scenario);
    if (scenario.geometry == Geometry::Drawn)
        return;
    const Scenario snapped = scenario;
    scenario.geometry = Geometry::Drawn;
    layDoorsOnWalls(scenario);
    moveFloorOntoWalls(scenario);
    moveMarksOffWalls(scenario, snapped);
}

} // namespace picket::wsn
