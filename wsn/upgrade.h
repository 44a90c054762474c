#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

inline constexpr double oneAMonth = 0.033;     ///< False alarms a day.
inline constexpr double usualTolerance = 0.25; ///< Metres. What an installer manages without a survey.

/// Asks for what a built system needs: the area guarantee, a tolerance and one false alarm a month. Whichever
/// of those the scenario has already is kept, and so is its sensor.
void upgrade(Scenario& scenario);

/// The same, and makes the walls act where they are drawn. Doors and the stepped edges of the floor move onto
/// the walls that they follow, pockets in the walls are left out, and marks move clear of the walls, or onto
/// them for a wall type. A scenario that is drawn already keeps its geometry.
void upgradeToDrawn(Scenario& scenario);

} // namespace picket::wsn
