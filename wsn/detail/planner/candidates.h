#pragma once

#include "wsn/detail/planner/best_layout.h"

namespace picket::wsn {

/// Tries every choice of `fewest` to `most` candidates within `budget`, if there are few enough, and keeps
/// the cheapest that is feasible. Returns whether all that are cheaper than the best layout were ruled out.
bool tryEveryChoice(BestLayout& best, int fewest, int most, double budget);

} // namespace picket::wsn
