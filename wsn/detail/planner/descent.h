#pragma once

#include "wsn/detail/planner/best_layout.h"

/// Lowers the cost of a feasible layout by moves over the whole site, but not below `least`.
namespace picket::wsn {

/// Asks for much less than the best layout costs, with short runs, and for half as much less after each
/// failure. That spares a proof of every cost on the way.
void leapDown(BestLayout& best, double least, core::Random& random);

/// Asks for anything less, until a stretch of work that grows with `effort` passes with no gain. Effort
/// decides only when to give up, so a longer descent goes on from where a shorter one ends.
void creepDown(BestLayout& best, double least, double effort, core::Random& random);

} // namespace picket::wsn
