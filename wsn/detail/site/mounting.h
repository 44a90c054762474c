#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// Everywhere that a sensor marked at `mark` may really be, in cells: the mountable part of the tolerance's
/// square that it gets to without passing a wall. `T` is the precision of the kernel that it is for. Floats
/// need the parts further from the walls; the proof needs each to one side of every wall that it touches.
template <class T>
void mountingOf(const Site& site, const Pose& mark, std::vector<Quad>& out);

} // namespace picket::wsn
