#pragma once

#include "wsn/detail/floor/region.h"

/// The areas into which the drawn walls divide a site. Doors and openings count as walls.
namespace picket::wsn {

/// Metres. Nobody stands in less, so a narrower area is a gap between the lines of one wall.
inline constexpr double narrowestFloor = 0.4;

[[nodiscard]] std::vector<Segment> wallLinesOf(const Scenario& scenario);
/// Those that the lines enclose, where an end meets any line within `weldDistance` of it.
[[nodiscard]] std::vector<Region> enclosedFaces(std::vector<Segment> lines);
/// Those and the ground round them, so that they make up the grid.
[[nodiscard]] std::vector<Region> facesOfGrid(const Grid& grid, std::vector<Segment> lines);

[[nodiscard]] inline Box boxOf(const Grid& grid) {
    return {grid.origin, grid.farCorner()};
}

} // namespace picket::wsn
