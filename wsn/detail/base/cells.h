#pragma once

#include "wsn/detail/base/box.h"

namespace picket::wsn {

[[nodiscard]] inline Box boxOfCell(const Grid& grid, int cell) {
    return Box::around(grid.centre(cell), grid.cellSize / 2);
}

/// The same in cells from the grid's origin.
[[nodiscard]] inline Box unitBoxOf(const Grid& grid, int cell) {
    const int column = cell % grid.width;
    const int row = cell / grid.width;
    return {{1.0 * column, 1.0 * row}, {column + 1.0, row + 1.0}};
}

/// Calls `visit` with each cell that a box in metres touches, by rows. Off the grid, the nearest cells stand
/// in.
template <class Visit>
void forEachCellIn(const Grid& grid, const Box& box, const Visit& visit) {
    const int low = grid.nearestCell(box.low);
    const int high = grid.nearestCell(box.high);
    for (int row = low / grid.width; row <= high / grid.width; ++row)
        for (int column = low % grid.width; column <= high % grid.width; ++column)
            visit(row * grid.width + column);
}

} // namespace picket::wsn
