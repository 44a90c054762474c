#pragma once

#include "wsn/detail/problem/task.h"

namespace picket::wsn::bound {

/// How finely the site is looked at.
struct Resolution {
    int stride = 1;           ///< Cells between checkpoints.
    int side = 1;             ///< Of the first patches, in cells.
    double entries = 0;       ///< How many the covering problem may grow to.
    bool isTightened = false; ///< Whether checkpoints and cuts are added on the way, which takes longer.
};

/// The finest that takes a small share of a plan's time; absent if there are too many candidates for any.
[[nodiscard]] std::optional<Resolution> resolutionFor(const Task& task);
/// The options' effort, within what the bound has a use for.
[[nodiscard]] double effortOf(const Task& task);

} // namespace picket::wsn::bound
