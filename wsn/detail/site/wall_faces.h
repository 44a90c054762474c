#pragma once

#include "wsn/detail/site/site.h"
#include "wsn/model/limits.h"

#include <limits>

namespace picket::wsn {

/// The side of a wall that a sensor can be mounted on: the edge of a mountable cell, or up to a cell's length
/// of a drawn wall's face.
struct WallFace {
    Point from{}, to{};
    Point outward{};                                      ///< A unit step away from the wall.
    double top = std::numeric_limits<double>::infinity(); ///< No higher sensor can hang on it.

    /// `along` runs from 0 to 1, and `off` is in metres.
    [[nodiscard]] Point at(double along, double off) const {
        return {std::lerp(from.x, to.x, along) + off * outward.x,
                std::lerp(from.y, to.y, along) + off * outward.y};
    }
};

/// Those of the cells that `box` touches.
[[nodiscard]] std::vector<WallFace> wallFacesIn(const Site& site, const Box& box);
/// Metres from a face within which a sensor is on its wall.
[[nodiscard]] double wallReachOf(const Scenario& scenario);
[[nodiscard]] bool isOnWall(const Site& site, Point point, double height = 0);

/// Metres. With drawn geometry a wall type is put this far from its wall's face, which is as near as is
/// allowed with room for rounding.
inline constexpr double wallTypeGap = (markGap + leastWallReach) / 2;

} // namespace picket::wsn
