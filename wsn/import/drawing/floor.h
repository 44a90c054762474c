#pragma once

#include "wsn/import/drawing/stroke.h"

namespace picket::wsn::drawn {

struct Floor {
    std::vector<bool> cells{};
    bool closed = true;       ///< If not, the walls let the outdoors in, and `cells` is what lies among them.
    std::vector<bool> yard{}; ///< Outdoors that has walls in all four directions. Empty unless there is much.
};
/// The cells that no path from beyond the grid reaches without crossing a wall.
[[nodiscard]] Floor floorWithin(const Grid& grid, const Strokes& walls);

/// The cells whose centres lie within the first ring and in none of the others.
[[nodiscard]] std::vector<int> cellsWithin(const Grid& grid, const std::vector<std::vector<Point>>& rings);

} // namespace picket::wsn::drawn
