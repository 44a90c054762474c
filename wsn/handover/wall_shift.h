#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// The furthest that a wall with loss acts from where it is drawn, in metres: 0 with drawn geometry or if all
/// lie on grid lines, and never more than half a cell.
[[nodiscard]] double wallShift(const Scenario& scenario);

} // namespace picket::wsn
