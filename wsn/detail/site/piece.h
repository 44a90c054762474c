#pragma once

#include "wsn/assess.h"
#include "wsn/detail/geometry/quad.h"

namespace picket::wsn {

class GroundMap;
class Obstacles;

/// Judged floor within one cell, which has one test. Lengths are in cells.
struct Piece {
    int cell = 0;
    std::uint8_t kind = 0;
    double area = 1;
    Point inside{}; ///< The middle of its largest part.
    Point anchor{}; ///< The same, but clear of the walls. So that of a sliver may lie just outside it.
    std::array<Point, 4> corners{};             ///< Likewise clear of the walls.
    std::vector<Quad> quads{};                  ///< They make it up, and no wall crosses one.
    std::vector<std::vector<Point>> outlines{}; ///< In metres. There are none for a whole cell.
};

/// What is judged of the cells that walls, zones or the clearance cut.
struct CutFloor {
    std::vector<bool> isCut{};   ///< By cell; empty if none is.
    std::vector<Piece> pieces{}; ///< In the order of their cells.
    double watchedArea = 0;      ///< Of those cells, up to the faces of the walls.
};

[[nodiscard]] CutFloor cutFloorOf(const Scenario& scenario, const Obstacles& obstacles,
                                  const GroundMap& ground);
[[nodiscard]] Piece wholePieceOf(const Grid& grid, int cell, std::uint8_t kind, double inset);
/// Whether the cell's kind keeps a body away, as a wall does.
[[nodiscard]] inline bool keepsBodyAway(const CellKind& kind) {
    return !kind.watch && kind.lossDbPerM > 0;
}

} // namespace picket::wsn
