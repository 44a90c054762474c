#include "wsn/detail/bound/misplacements.h"

#include "wsn/detail/site/ground_map.h"

#include <numbers>

namespace picket::wsn::bound {
namespace {

constexpr double withinTolerance = 0.999; ///< Of it, so that rounding never takes a shift beyond it.
constexpr double offTheWall = 1e-3;       ///< Radians, for the same reason.
constexpr double clearGap = 1e-5;         ///< Cells that a shift keeps from a wall, for the same reason.
constexpr std::size_t mostShifts = 16; ///< A curve has many directions, and each costs a look at every point.

bool isAllMountable(const Site& site, const Convex& shape) {
    const Box grid{{}, site.toCells(site.bounds().high)};
    const Box box = boxOf(shape);
    return grid.holds(box.low) && grid.holds(box.high) && !overlapsGround(site, shape, false);
}

/// A wall that a sensor of the patch may run into.
struct NearWall {
    const SiteWall* wall;
    Point away;

    [[nodiscard]] HalfPlane beyondFace() const {
        return HalfPlane::through(wall->line.from + wall->halfThickness * away, away);
    }
    [[nodiscard]] bool hasBeyondFace(const Convex& marks, double depth) const {
        return std::ranges::all_of(marks,
                                   [&](Point at) { return beyondFace().depthOf(at) >= depth - onGridLine; });
    }
};

/// Whether a gap shows along `axis` between a wall's line and all the ways from `marks` by `shift`.
bool passesBy(const Segment& line, const Convex& marks, Point shift, Point axis) {
    const auto along = [axis](Point at) { return dot(axis, at); };
    const auto [first, last] = std::ranges::minmax(marks, {}, along);
    return along(first) + std::min(0.0, along(shift)) >
               std::max(along(line.from), along(line.to)) + clearGap ||
           along(last) + std::max(0.0, along(shift)) < std::min(along(line.from), along(line.to)) - clearGap;
}

bool mayShift(const Site& site, const Convex& marks, std::span<const NearWall> walls, Point shift) {
    Convex shifted = marks;
    for (Point& corner : shifted)
        corner = corner + shift;
    const auto allows = [&](const NearWall& near) {
        if (dot(near.away, shift) >= 0 && near.hasBeyondFace(marks, 0))
            return true;
        const SiteWall& wall = *near.wall;
        return std::ranges::any_of(
                   std::array{wall.normal, turnedLeft(wall.normal), turnedLeft(unitVector(shift))},
                   [&](Point axis) { return passesBy(wall.line, marks, shift, axis); }) &&
               clipped(shifted, rectangleRound(wall.line, wall.halfThickness + clearGap)).empty();
    };
    return std::ranges::all_of(walls, allows) && isAllMountable(site, shifted);
}

/// To the corners of the tolerance's square, and both ways along each wall.
std::vector<Point> directionsBeside(std::span<const NearWall> walls) {
    std::vector<Point> directions{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    for (const NearWall& near : walls)
        for (const Point way : {turnedLeft(near.away) + offTheWall * near.away,
                                -turnedLeft(near.away) + offTheWall * near.away})
            if (directions.size() < mostShifts && std::ranges::count(directions, way) == 0)
                directions.push_back(way);
    return directions;
}

} // namespace

std::vector<Point> misplacementsOf(const Site& site, const PosePatch& patch) {
    const double tolerance = withinTolerance * site.scenario().tolerance.position / site.grid().cellSize;
    const double longest = std::numbers::sqrt2 * tolerance;
    Convex marks = convexOf(patch.places);
    std::vector<NearWall> walls;
    for (const SiteWall* wall : site.obstacles().wallsIn(patch.places.box().grown(longest))) {
        if (!wall->reaches(site.heightOf(patch.type)) ||
            clipped(marks, rectangleRound(wall->line, wall->halfThickness + longest)).empty())
            continue;
        walls.push_back({wall, wall->sideOf(patch.places.middle()) > 0 ? wall->normal : -wall->normal});
        const auto isBeside = [wall](Point at) { return std::abs(wall->line.shareOf(at) - 0.5) <= 0.5; };
        if (walls.back().hasBeyondFace(marks, -wall->halfThickness) && std::ranges::all_of(marks, isBeside))
            marks = clipped(marks, walls.back().beyondFace()); // No mark is between the faces.
        if (marks.empty())
            return {};
    }
    std::vector<Point> shifts;
    for (const Point way : directionsBeside(walls)) {
        const Point whole = tolerance / std::max(std::abs(way.x), std::abs(way.y)) * way;
        if (mayShift(site, marks, walls, whole))
            shifts.push_back(whole);
        else if (mayShift(site, marks, walls, 0.5 * whole))
            shifts.push_back(0.5 * whole);
    }
    return shifts;
}

} // namespace picket::wsn::bound
