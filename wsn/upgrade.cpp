#include "wsn/upgrade.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"

#include <algorithm>

namespace picket::wsn {

void upgrade(Scenario& scenario) {
    constexpr double tapeMeasure = 0.25; // Metres. What an installer manages without a survey.
    constexpr double aimedByEye = 3;     // Degrees.
    Requirements& needs = scenario.requirements;
    if (needs.guarantee != Guarantee::Area)
        scenario.tolerance = {std::min(tapeMeasure, scenario.grid.cellSize),
                              std::ranges::any_of(scenario.types, isDirectional) ? aimedByEye : 0};
    needs.guarantee = Guarantee::Area;
    if (!needs.maxFalseAlarmsPerDay)
        needs.maxFalseAlarmsPerDay = oneAMonth;
    if (*needs.maxFalseAlarmsPerDay / decisionsPerDay(scenario) <= needs.maxFalseAlarm)
        needs.maxFalseAlarm = 1; // It could never be the tighter limit.
}

} // namespace picket::wsn
