#pragma once

#include "wsn/detail/planner/best_layout.h"

namespace picket::wsn {

/// Tries every choice of `fewest` to `most` candidates, if there are few enough, and keeps the first that is
/// feasible. Returns whether all that are smaller than the best layout were ruled out.
bool tryEveryChoice(BestLayout& best, int fewest, int most);

} // namespace picket::wsn
