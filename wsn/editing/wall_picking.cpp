#include "wsn/detail/base/box.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/wall_editing.h"
#include "wsn/editing/wall_run.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// Metres. A door's distance differs from its wall's by rounding alone.
constexpr double pickingTie = 1e-6;

struct PickedSegment {
    int wall;
    Segment segment;
};

/// Of those that tie, the last if `lastWins`, which is the door, and otherwise the first, which is its wall.
std::optional<PickedSegment> segmentNear(const Scenario& scenario, Point at, double tolerance,
                                         bool lastWins) {
    std::optional<PickedSegment> best;
    for (int wall = 0; wall < std::ssize(scenario.walls); ++wall) {
        for (std::size_t end = 1; end < scenario.walls[wall].points.size(); ++end) {
            const Segment segment = segmentOf(scenario.walls[wall], end);
            if (const double gap = segment.distanceTo(at); gap <= tolerance) {
                best = {wall, segment};
                tolerance = gap + (lastWins ? pickingTie : -pickingTie);
            }
        }
    }
    return best;
}

WallSelection cornerNear(const Scenario& scenario, Point at, double tolerance) {
    WallSelection best;
    for (int wall = 0; wall < std::ssize(scenario.walls); ++wall) {
        const std::vector<Point>& points = scenario.walls[wall].points;
        if (const int corner = nearestWithin(points, at, tolerance); corner >= 0) {
            best = {{wall}, corner};
            tolerance = distance(points[corner], at);
        }
    }
    return best;
}

double snappedAxis(const Grid& grid, Point at, double Point::*axis, double tolerance,
                   std::span<const Point> guides) {
    const auto latest = std::find_if(guides.rbegin(), guides.rend(), [&](Point guide) {
        return std::abs(guide.*axis - at.*axis) <= tolerance;
    });
    if (latest != guides.rend())
        return (*latest).*axis;
    const double line =
        grid.origin.*axis + grid.cellSize * std::round((at.*axis - grid.origin.*axis) / grid.cellSize);
    const double perStep = std::pow(10.0, std::max(0.0, 1 - std::floor(std::log10(grid.cellSize))));
    return std::abs(line - at.*axis) <= tolerance ? line : std::round(at.*axis * perStep) / perStep;
}

/// Only after a slanted segment, since lining up in x or y squares the others.
std::optional<Point> squareToSlant(Point at, double tolerance, const std::optional<Segment>& previous) {
    if (!previous)
        return std::nullopt;
    const auto [before, last] = *previous;
    const Segment normal{last, {last.x + before.y - last.y, last.y + last.x - before.x}};
    const Point foot = normal.at(normal.shareOf(at));
    const bool slanted = last.x != before.x && last.y != before.y;
    return slanted && distance(foot, at) <= tolerance ? std::optional(foot) : std::nullopt;
}

/// The last two guides, or with only one, the wall that it is on.
std::optional<Segment> lastSegmentOf(const Scenario& scenario, std::span<const Point> guides) {
    if (guides.size() > 1)
        return Segment{guides[guides.size() - 2], guides.back()};
    if (guides.empty())
        return std::nullopt;
    const std::optional<PickedSegment> host = segmentNear(scenario, guides[0], pickingTie, false);
    return host ? std::optional(Segment{guides[0] - (host->segment.to - host->segment.from), guides[0]})
                : std::nullopt;
}

/// Where a line crosses a wall, if that is near its end; otherwise the wall's nearest point.
Point endOnWall(const Segment& line, const Segment& wall, double tolerance) {
    const double slope = cross(line.to - line.from, wall.to - wall.from);
    const Point crossing =
        slope != 0 ? line.at(cross(wall.from - line.from, wall.to - wall.from) / slope) : line.to;
    return wall.nearest(distance(crossing, line.to) <= 2 * tolerance ? crossing : line.to);
}

} // namespace

WallSelection wallAt(const Scenario& scenario, Point at, double tolerance) {
    const std::optional<PickedSegment> picked = segmentNear(scenario, at, tolerance, true);
    if (!picked)
        return {};
    // The middle of a short segment must stay free, or a door could never be picked whole.
    WallSelection corner = cornerNear(scenario, at, std::min(tolerance, picked->segment.length() / 4));
    return corner.corner ? corner : WallSelection{{picked->wall}};
}

WallSelection wallsWithin(const Scenario& scenario, Point corner, Point opposite) {
    const Box box = Box::of({corner, opposite});
    WallSelection inside;
    for (int wall = 0; wall < std::ssize(scenario.walls); ++wall)
        if (std::ranges::all_of(scenario.walls[wall].points, [&box](Point at) { return box.holds(at); }))
            inside.walls.push_back(wall);
    return inside;
}

double lengthOf(const WallLine& wall) {
    double metres = 0;
    for (std::size_t end = 1; end < wall.points.size(); ++end)
        metres += segmentOf(wall, end).length();
    return metres;
}

Point snappedCorner(const Scenario& scenario, Point at, double tolerance, std::span<const Point> guides) {
    if (const WallSelection corner = cornerNear(scenario, at, tolerance); corner.corner)
        return anchorOf(scenario, corner);
    const std::optional<Point> square = squareToSlant(at, tolerance, lastSegmentOf(scenario, guides));
    const Point snapped =
        square.value_or(Point{snappedAxis(scenario.grid, at, &Point::x, tolerance, guides),
                              snappedAxis(scenario.grid, at, &Point::y, tolerance, guides)});
    const std::optional<PickedSegment> wall = segmentNear(scenario, at, tolerance, false);
    const bool beside = wall && wall->segment.distanceTo(snapped) > pickingTie;
    if (beside && square)
        return endOnWall({guides.back(), *square}, wall->segment, tolerance);
    return beside ? wall->segment.nearest(snapped) : snapped;
}

Point snappedZoneCorner(const Scenario& scenario, Point at, double tolerance, std::span<const Point> guides) {
    if (!cornerNear(scenario, at, tolerance).corner)
        for (const Zone& zone : scenario.zones)
            if (const int corner = nearestWithin(zone.points, at, tolerance); corner >= 0)
                return zone.points[corner];
    return snappedCorner(scenario, at, tolerance, guides);
}

double angleOf(Point from, Point to) {
    return normalisedHeading(90 - bearing(from, to));
}

Point typedCorner(const Scenario& scenario, std::span<const Point> chain, double metres, double degrees) {
    constexpr double perMetre = 1e6; // So that a right angle gives round figures.
    const Point end = pointAhead(chain.back(), 90 - degrees, metres);
    if (distance(end, chain.front()) <= weldDistance && chain.size() > 2)
        return chain.front();
    if (const WallSelection corner = cornerNear(scenario, end, weldDistance); corner.corner)
        return anchorOf(scenario, corner);
    return {std::round(end.x * perMetre) / perMetre, std::round(end.y * perMetre) / perMetre};
}

WallLine insetAt(const Scenario& scenario, Point at, Point to, double tolerance, double width) {
    const std::optional<PickedSegment> picked = segmentNear(scenario, at, tolerance, false);
    if (!picked)
        return {};
    const WallLine& wall = scenario.walls[picked->wall];
    const std::size_t end = placeOn(wall.points, at).end;
    const WallRun whole = WallRun::whole(wall, end);
    WallLine inset{
        {}, whole.between(placeOn(whole.points(), at), placeOn(whole.points(), to)), wall.thickness};
    if (lengthOf(inset) <= tolerance / 2) {
        const WallRun run = WallRun::around(wall, end);
        inset.points = run.stretch(placeOn(run.points(), at), width);
    }
    return inset;
}

Point anchorOf(const Scenario& scenario, const WallSelection& selection) {
    return scenario.walls[selection.walls.front()].points[selection.corner.value_or(0)];
}

std::vector<Point> guidesOf(const Scenario& scenario, const WallSelection& selection) {
    const std::vector<Point>& points = scenario.walls[selection.walls.front()].points;
    std::vector<Point> guides;
    for (const int step : {-1, 1})
        if (const int next = selection.corner.value_or(0) + step;
            selection.corner && next >= 0 && next < std::ssize(points))
            guides.push_back(points[next]);
    guides.insert(guides.end(), 2, anchorOf(scenario, selection)); // Twice, so that no slant is made up.
    return guides;
}

} // namespace picket::wsn
