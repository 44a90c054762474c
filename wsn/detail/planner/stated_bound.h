#pragma once

#include "wsn/detail/planner/best_layout.h"

namespace picket::wsn {

/// Gives the plan its lower bound, which is `least` steps for the movable sensors, and calls it proven if the
/// best layout costs just that. One that costs less shows a fault in the bound. Then nothing is proven, the
/// bound is left as it is for all to see, and a note says so.
void stateBound(Plan& plan, const BestLayout& best, double least);

} // namespace picket::wsn
