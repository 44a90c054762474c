#pragma once

#include "wsn/scenario.h"

#include <QString>

/// A drawn design holds its own choice of units. New designs and those of older formats follow the user's.
namespace picket::gui {

[[nodiscard]] wsn::Units preferredUnits();
void setPreferredUnits(wsn::Units units);
[[nodiscard]] wsn::Units shownUnitsOf(const wsn::Scenario& scenario);
/// For a caption on the map: metres or feet, to `decimals` places.
[[nodiscard]] QString shownLength(const wsn::Scenario& scenario, double metres, int decimals = 2);

} // namespace picket::gui
