#pragma once

#include "wsn/model/plane.h"

#include <span>

/// The lines that a map draws for zones, walls and hatching.
namespace picket::wsn {

/// What lies on the grid of a polygon. Parts that it falls into stay joined along the grid's edge.
[[nodiscard]] std::vector<Point> withinGrid(const Grid& grid, std::span<const Point> polygon);

/// Parallel lines, one of which passes through `origin`.
struct Stripes {
    Point origin{};
    Point step{}; ///< From one to the next, square to them.
};
/// Their parts inside a polygon. Those that miss the rectangle of `window`'s ends are left out.
[[nodiscard]] std::vector<Segment> stripesAcross(std::span<const Point> polygon, const Stripes& stripes,
                                                 const Segment& window);

struct KindBorder {
    Segment line{};
    std::uint8_t kind = 0; ///< Its index in the scenario.
};
/// Where the zones change the ground's kind, moved by `inset` metres into that kind. Only those near the
/// rectangle of `window`'s ends are listed.
[[nodiscard]] std::vector<KindBorder> zoneBordersOf(const Scenario& scenario, double inset,
                                                    const Segment& window);

/// The straight pieces of wall that have a thickness and a loss, less what doors and openings replace.
[[nodiscard]] std::vector<WallLine> thickWallsOf(const Scenario& scenario);

} // namespace picket::wsn
