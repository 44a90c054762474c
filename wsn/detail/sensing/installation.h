#pragma once

#include "wsn/detail/base/box.h"
#include "wsn/detail/base/lanes.h"
#include "wsn/detail/sensing/signal_law.h"

namespace picket::wsn {

/// A sensor as it may really be installed, and the walls round it. Lengths are in cells.
template <class T>
struct Installation {
    SignalLaw law{};
    View view{}; ///< What it sees at every heading within the tolerance.
    Point mark{};
    std::vector<Quad> mounting{}; ///< Relative to the mark.
    Nearby<T> near{};             ///< For a proof, the lossiest blocks come first.

    [[nodiscard]] Box mountingBox() const {
        Box box = mounting[0].box();
        for (const Quad& part : mounting)
            box = box.joined(part.box());
        return box;
    }
};

/// Whether a square of 4 × 4 cells has a point that decides who votes within `radius` of `sensor`, as the
/// crow flies.
[[nodiscard]] inline bool reachesSquare(const Tiling& tiling, Point sensor, double radius, int column,
                                        int row) {
    const double gapX = std::max(0.0, std::abs((column + 0.5) * tileSide - sensor.x) - tiling.votingExtent());
    const double gapY = std::max(0.0, std::abs((row + 0.5) * tileSide - sensor.y) - tiling.votingExtent());
    return gapX * gapX + gapY * gapY <= radius * radius * (1 + 1e-12);
}

/// Where a tile is.
struct TilePlace {
    Point corner;
    const TileShape& shape;

    TilePlace(const Tiling& tiling, int tile) : corner(tiling.cornerOf(tile)), shape(tiling.shapeOf(tile)) {}
};

/// A quadrilateral for each lane in which an event may be, and one point of each. In cells from the grid's
/// origin.
struct Patch {
    std::array<PointLanes<double>, 4> corners;
    PointLanes<double> points;
    Box extent;      ///< Of them all.
    double side = 1; ///< Of the largest.
};

} // namespace picket::wsn
