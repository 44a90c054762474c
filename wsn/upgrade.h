#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

inline constexpr double oneAMonth = 0.033; ///< False alarms a day.

/// Asks for what a built system needs: the area guarantee, a tolerance and one false alarm a month. Whichever
/// of those the scenario has already is kept, and so is its sensor.
void upgrade(Scenario& scenario);

} // namespace picket::wsn
