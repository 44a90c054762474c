#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// Everywhere that a sensor marked at `mark` may really be, as rectangles in cells: the part of the
/// tolerance's square that is mountable, and joined to the mark's cell within the square by edges without a
/// wall.
void mountingOf(const Site& site, Point mark, std::vector<Box>& out);

} // namespace picket::wsn
