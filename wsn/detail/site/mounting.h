#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// A coordinate this near a grid line, in cells, lies on it. So a point strictly inside a cell is further in.
inline constexpr double onGridLine = 1e-9;

/// Everywhere that a sensor marked at `mark` may really be, as rectangles in cells: the part of the
/// tolerance's square that is mountable, and joined to the mark's cell within the square.
void mountingOf(const Site& site, Point mark, std::vector<Box>& out);

} // namespace picket::wsn
