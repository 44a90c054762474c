#pragma once

#include "core/detail/covering.h"
#include "wsn/detail/cover/cover.h"

namespace picket::wsn::bound {

/// A covering problem that every feasible layout of rated types solves, at its own price. Its rows are the
/// hardest of the rooms' witnesses. If the task has been stopped, columns may be missing.
///
/// Its columns come from patches of places, which hold every pose. A patch is split only while it seems worth
/// more than its price, at the multipliers of a second problem whose columns are sensors that are as good as
/// real. A patch that still seems so when it is tiny joins those, and the multipliers change.
[[nodiscard]] core::Covering coveringOfWitnesses(const Task& task,
                                                 std::span<const cover::Cover* const> rooms);

} // namespace picket::wsn::bound
