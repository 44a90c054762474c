#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn::bound {

/// A piece that the bound looks at. Leaving pieces out can only lower it. Points are in cells.
struct Checkpoint {
    int cell = 0;
    double required = 0;
    bool strict = true; ///< Whether partial coverage cannot excuse it.
    Point centre{};     ///< Which decides who votes.
    Point event{};      ///< Under the area guarantee, just inside a corner.
};

/// From each square of `stride` cells a side, the piece that looks hardest to serve.
[[nodiscard]] std::vector<Checkpoint> checkpointsOf(const Site& site, int stride);

} // namespace picket::wsn::bound
