#pragma once

#include "wsn/detail/planner/best_layout.h"

/// Ground that no layout was found for, although none is proved impossible.
namespace picket::wsn {

/// Whether nothing is wrong but that some ground falls short, with or without a loss.
[[nodiscard]] bool lacksOnlyDetection(const Assessment& verdict);

/// The pieces that the task seeks and the best layout leaves short. Empty unless they are all that is wrong
/// with it.
[[nodiscard]] std::vector<int> unservedPieces(const BestLayout& best);

/// Says where the pieces are that a layout leaves short, what is likeliest to be the cause, and what to do.
/// It claims no proof. Cells of the `proved` obstacles are left out; absent if that leaves none.
[[nodiscard]] std::optional<Obstacle> describeUnserved(const BestLayout& best,
                                                       std::span<const Obstacle> proved);

} // namespace picket::wsn
