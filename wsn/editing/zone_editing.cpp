#include "wsn/editing/zone_editing.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/geometry/segment_index.h"
#include "wsn/editing/editing.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

std::size_t nearestEdgeOf(const Zone& zone, Point at) {
    std::size_t nearest = 0;
    for (std::size_t edge = 1; edge < zone.points.size(); ++edge)
        if (edgeOf(zone, edge).distanceTo(at) < edgeOf(zone, nearest).distanceTo(at))
            nearest = edge;
    return nearest;
}

/// The corners before and after one.
std::array<Point, 2> neighboursOf(const Zone& zone, std::size_t corner) {
    const std::size_t count = zone.points.size();
    return {zone.points[(corner + count - 1) % count], zone.points[(corner + 1) % count]};
}

/// Says where a zone's corner goes when some walls move.
class WallMotion {
public:
    WallMotion(const Scenario& scenario, std::span<const WallLine> before, std::span<const int> moved)
        : m_index({scenario.grid.origin, scenario.grid.farCorner()},
                  distance(scenario.grid.origin, scenario.grid.farCorner()) /
                      std::sqrt(1.0 + static_cast<double>(before.size()))) {
        std::vector<bool> moves(before.size());
        for (const int wall : moved)
            moves[wall] = true;
        for (std::size_t wall = 0; wall < before.size(); ++wall) {
            for (std::size_t end = 1; end < before[wall].points.size(); ++end) {
                const Segment was = segmentOf(before[wall], end);
                m_index.insert(static_cast<int>(m_steps.size()), was, weldDistance);
                m_steps.push_back({was, moves[wall] ? segmentOf(scenario.walls[wall], end) : was});
            }
        }
    }

    /// A corner follows a wall along which its zone runs. Failing that, it follows a wall's corner that it is
    /// on, unless its zone runs along a wall that stays.
    [[nodiscard]] Point placeOf(const Zone& zone, std::size_t corner) {
        const Point at = zone.points[corner];
        m_index.find(Box::around(at, weldDistance), m_near);
        std::optional<Point> followed, touched;
        bool held = false;
        for (const int id : m_near) {
            const auto& [was, now] = m_steps[id];
            if (was.distanceTo(at) > weldDistance)
                continue;
            const bool along = std::ranges::any_of(neighboursOf(zone, corner), [&line = was, at](Point next) {
                return runsAlong(line, {at, next});
            });
            const std::optional<Point> withEnd = movedEndAt(m_steps[id], at);
            if (along && withEnd)
                return *withEnd;
            if (along && now.distanceTo(at) > std::max(samePlace, was.distanceTo(at)))
                followed = now.at(was.shareOf(at));
            held = held || along;
            touched = withEnd ? withEnd : touched;
        }
        return followed.value_or(held ? at : touched.value_or(at));
    }

private:
    struct Step {
        Segment was, now;
    };

    [[nodiscard]] static bool runsAlong(const Segment& wall, const Segment& edge) {
        const Point ahead =
            edge.from + std::min(edge.length(), wall.length()) * unitVector(edge.to - edge.from);
        const Point foot = wall.nearest(ahead);
        return distance(foot, edge.from) > weldDistance && edge.distanceTo(foot) <= weldDistance;
    }

    [[nodiscard]] static std::optional<Point> movedEndAt(const Step& step, Point at) {
        for (const Point Segment::*end : {&Segment::from, &Segment::to})
            if (step.was.*end != step.now.*end && distance(step.was.*end, at) <= weldDistance)
                return step.now.*end;
        return std::nullopt;
    }

    SegmentIndex m_index;
    std::vector<Step> m_steps;
    std::vector<int> m_near;
};

} // namespace

std::optional<ZoneSelection> partOfZoneAt(const Scenario& scenario, std::size_t zone, Point at,
                                          double tolerance) {
    const Zone& own = scenario.zones[zone];
    if (const int corner = nearestWithin(own.points, at, tolerance); corner >= 0)
        return ZoneSelection{zone, corner};
    if (edgeOf(own, nearestEdgeOf(own, at)).distanceTo(at) <= tolerance)
        return ZoneSelection{zone};
    return std::nullopt;
}

std::optional<ZoneSelection> zoneOutlineAt(const Scenario& scenario, Point at, double tolerance) {
    for (std::size_t zone = scenario.zones.size(); zone-- > 0;)
        if (const std::optional<ZoneSelection> part = partOfZoneAt(scenario, zone, at, tolerance))
            return part;
    return std::nullopt;
}

bool isPlainFloor(const CellKind& kind) {
    return kind == CellKind{kind.symbol, kind.name};
}

double areaOf(const Zone& zone) {
    double twice = 0;
    for (std::size_t corner = 2; corner < zone.points.size(); ++corner)
        twice += cross(zone.points[corner - 1] - zone.points[0], zone.points[corner] - zone.points[0]);
    return std::abs(twice) / 2;
}

Point anchorOf(const Scenario& scenario, const ZoneSelection& selection) {
    return scenario.zones[selection.zone].points[selection.corner.value_or(0)];
}

std::vector<Point> guidesOf(const Scenario& scenario, const ZoneSelection& selection) {
    std::vector<Point> guides;
    if (selection.corner)
        std::ranges::copy(neighboursOf(scenario.zones[selection.zone], *selection.corner),
                          std::back_inserter(guides));
    guides.insert(guides.end(), 2, anchorOf(scenario, selection)); // Twice, so that no slant is made up.
    return guides;
}

bool suitsZone(const CellKind& kind) {
    return kind.lossDbPerM == 0 && kind.radioLossDbPerM == 0;
}

void requireZoneKind(const CellKind& kind) {
    if (!suitsZone(kind))
        throw core::InputError({.problem = core::inQuotes(kind.name.empty() ? kind.symbol : kind.name) +
                                           " has a loss per metre, which a zone cannot have",
                                .remedy = "Choose another kind, draw a wall round the area, or paint cells"});
}

void addZone(Scenario& scenario, std::vector<Point> corners, const CellKind& kind) {
    const auto offLine = [&corners](Point at) {
        return std::abs(dot(Segment{corners[0], corners[1]}.normal(), at - corners[0])) > samePlace;
    };
    if (corners.size() < 3 || std::ranges::none_of(corners, offLine))
        throw core::InputError(
            {.problem = "the zone has no area", .remedy = "Give it three corners that are not in line"});
    scenario.zones.push_back({{}, std::move(corners)});
    setZoneKind(scenario, scenario.zones.size() - 1, kind);
}

void setZoneKind(Scenario& scenario, std::size_t zone, const CellKind& kind) {
    requireZoneKind(kind);
    ensureKind(scenario, kind);
    scenario.zones[zone].kind = kind.symbol;
}

void moveZone(Scenario& scenario, const ZoneSelection& selection, Point to) {
    const Point from = anchorOf(scenario, selection);
    std::vector<Point>& corners = scenario.zones[selection.zone].points;
    if (selection.corner)
        corners[*selection.corner] = to;
    else if (from != to)
        for (Point& at : corners)
            at = to + (at - from);
}

ZoneSelection addZoneCorner(Scenario& scenario, std::size_t zone, Point at) {
    Zone& own = scenario.zones[zone];
    const std::size_t edge = nearestEdgeOf(own, at);
    const int corner = static_cast<int>(edge) + 1;
    own.points.insert(own.points.begin() + corner, edgeOf(own, edge).nearest(at));
    return {zone, corner};
}

void removeZone(Scenario& scenario, const ZoneSelection& selection) {
    std::vector<Point>& corners = scenario.zones[selection.zone].points;
    if (selection.corner && corners.size() > 3)
        corners.erase(corners.begin() + *selection.corner);
    else
        scenario.zones.erase(scenario.zones.begin() + static_cast<std::ptrdiff_t>(selection.zone));
}

void carryZones(Scenario& scenario, std::span<const WallLine> before, std::span<const int> moved) {
    if (scenario.zones.empty())
        return;
    WallMotion motion(scenario, before, moved);
    for (Zone& zone : scenario.zones) {
        const Zone old = zone;
        for (std::size_t corner = 0; corner < old.points.size(); ++corner)
            zone.points[corner] = motion.placeOf(old, corner);
    }
}

} // namespace picket::wsn
