#include "wsn/detail/bound/misplacements.h"

#include "wsn/detail/site/ground_map.h"

#include <numbers>

namespace picket::wsn::bound {
namespace {

constexpr double withinTolerance = 0.999; ///< Of it, so that rounding never takes a shift beyond it.
constexpr double offTheWall = 1e-3;       ///< Radians, for the same reason.

bool isAllMountable(const Site& site, const Convex& shape) {
    const Box grid{{}, site.toCells(site.bounds().high)};
    const Box box = boxOf(shape);
    return grid.holds(box.low) && grid.holds(box.high) && !overlapsGround(site, shape, false);
}

} // namespace

std::vector<Point> misplacementsOf(const Site& site, const PosePatch& patch) {
    const double tolerance = withinTolerance * site.scenario().tolerance.position / site.grid().cellSize;
    const double longest = std::numbers::sqrt2 * tolerance;
    std::vector<Point> shifts{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    Convex marks = convexOf(patch.places);
    std::vector<Point> outward;
    for (const SiteWall* wall : site.obstacles().wallsIn(patch.places.box().grown(longest))) {
        if (!wall->reaches(site.heightOf(patch.type)) ||
            clipped(marks, rectangleRound(wall->line, wall->halfThickness + longest)).empty())
            continue;
        const Point away = wall->sideOf(patch.places.middle()) > 0 ? wall->normal : -wall->normal;
        const HalfPlane beyondFace = HalfPlane::through(wall->line.from + wall->halfThickness * away, away);
        const auto isBeside = [wall](Point at) { return std::abs(wall->line.shareOf(at) - 0.5) <= 0.5; };
        const auto liesWithin = [&](double depth) {
            return std::ranges::all_of(
                marks, [&](Point at) { return beyondFace.depthOf(at) >= depth - onGridLine; });
        };
        if (liesWithin(-wall->halfThickness) && std::ranges::all_of(marks, isBeside))
            marks = clipped(marks, beyondFace); // No mark is between the faces.
        if (marks.empty() || !liesWithin(0))
            return {};
        if (std::ranges::count(outward, away) > 0)
            continue;
        outward.push_back(away);
        shifts.push_back(turnedLeft(away) + offTheWall * away);
        shifts.push_back(-turnedLeft(away) + offTheWall * away);
    }
    for (Point& shift : shifts)
        shift = tolerance / std::max(std::abs(shift.x), std::abs(shift.y)) * shift;
    std::erase_if(shifts, [&](Point shift) {
        Convex shifted = marks;
        for (Point& corner : shifted)
            corner = corner + shift;
        return std::ranges::any_of(outward, [shift](Point away) { return dot(away, shift) < 0; }) ||
               !isAllMountable(site, shifted);
    });
    return shifts;
}

} // namespace picket::wsn::bound
