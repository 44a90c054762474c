#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// The cells and the segments of wall within `reach` of a point, and a little more. A `Site` of it is quick
/// to build during a drag, however large the whole is.
[[nodiscard]] Scenario surroundingsOf(const Scenario& scenario, Point at, double reach);
/// How far a mark must move to be clear of the faces of the drawn walls that reach its height; 0 if it is
/// clear.
[[nodiscard]] double depthInWall(const Scenario& scenario, Point at, double height = 0);

} // namespace picket::wsn
