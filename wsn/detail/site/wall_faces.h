#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// The side of a wall that a sensor can be mounted on: one edge of a mountable cell.
struct WallFace {
    Point from{}, to{};
    Point outward{}; ///< A unit step into the cell.

    /// `along` runs from 0 to 1, and `off` is in metres.
    [[nodiscard]] Point at(double along, double off) const {
        return {std::lerp(from.x, to.x, along) + off * outward.x,
                std::lerp(from.y, to.y, along) + off * outward.y};
    }
};

/// Those of the cells that `box` touches.
[[nodiscard]] std::vector<WallFace> wallFacesIn(const Site& site, const Box& box);
[[nodiscard]] bool isOnWall(const Site& site, Point point);

} // namespace picket::wsn
