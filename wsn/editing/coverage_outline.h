#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// Closed lines. A point is inside if an odd number of them enclose it.
using CoverageOutline = std::vector<std::vector<Point>>;

/// Where one sensor alone, on its mark and heading, covers events at their height. That leaves out its blind
/// spot, and the shadows of walls that it neither sees through nor over.
[[nodiscard]] CoverageOutline coverageOutline(const Scenario& scenario, const Sensor& sensor);
/// Whether each sensor would have the same outline in both.
[[nodiscard]] bool sameCoverageOutlines(const Scenario& a, const Scenario& b);

} // namespace picket::wsn
