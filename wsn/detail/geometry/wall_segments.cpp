#include "wsn/detail/geometry/wall_segments.h"

#include "wsn/detail/geometry/segment_index.h"
#include "wsn/model/limits.h"

#include <map>
#include <utility>

namespace picket::wsn {
namespace {

constexpr double bucketsPerSegment = 2;  ///< Along each side of the site, times the root of their number.
constexpr double shortestSegment = 1e-4; ///< Metres. A shorter rest of a replaced wall is only rounding.

SegmentIndex emptyIndexFor(const Scenario& scenario) {
    double corners = 1;
    for (const WallLine& wall : scenario.walls)
        corners += static_cast<double>(wall.points.size());
    const Box bounds{scenario.grid.origin, scenario.grid.farCorner()};
    return {bounds, distance(bounds.low, bounds.high) / (bucketsPerSegment * std::sqrt(corners))};
}

/// Lays segments down in their order. Each takes the place of what it lies on.
class Overlay {
public:
    explicit Overlay(const Scenario& scenario)
        : m_index(emptyIndexFor(scenario)), m_replaces(scenario.walls.size()) {
        std::map<std::string_view, int> materials;
        for (int i = 0; i < std::ssize(scenario.materials); ++i)
            materials[scenario.materials[i].name] = i;
        for (int i = 0; i < std::ssize(scenario.walls); ++i) {
            const WallLine& wall = scenario.walls[i];
            for (std::size_t end = 1; end < wall.points.size(); ++end)
                if (segmentOf(wall, end).length() > 0)
                    lay({segmentOf(wall, end), materials.at(wall.material), wall.thickness, i});
        }
    }

    [[nodiscard]] std::vector<WallSegment> segments() const {
        std::vector<WallSegment> left = m_segments;
        std::erase_if(left, [](const WallSegment& segment) { return segment.line.length() == 0; });
        return left;
    }
    [[nodiscard]] bool replacesAnything(int wall) const { return m_replaces[wall]; }

private:
    [[nodiscard]] static double offLine(const Segment& line, Point point) {
        return std::abs(dot(line.normal(), point - line.from));
    }

    [[nodiscard]] static bool liesOn(const Segment& later, const Segment& earlier) {
        const double length = earlier.length();
        const auto [low, high] = std::minmax({earlier.shareOf(later.from), earlier.shareOf(later.to)});
        // A smaller overlap is a joint. Each end may be off by the weld, which must not hide a short segment.
        const double joint = std::min({weldDistance, length / 2, later.length() / 2});
        return length > 0 &&
               std::max(offLine(earlier, later.from), offLine(earlier, later.to)) <= weldDistance &&
               high * length > joint && low * length < length - joint;
    }

    /// A door that rounding has left beside its wall would make a bend, which a grazing ray crosses twice
    /// more.
    [[nodiscard]] static Point straightened(const Segment& earlier, Point end) {
        for (const Point corner : {earlier.from, earlier.to})
            if (distance(corner, end) <= drawingPrecision)
                return corner;
        return earlier.distanceTo(end) <= drawingPrecision ? earlier.nearest(end) : end;
    }

    void add(const WallSegment& segment) {
        m_index.insert(static_cast<int>(m_segments.size()), segment.line, 0);
        m_segments.push_back(segment);
    }

    void cutOut(int id, Segment later) {
        WallSegment rest = m_segments[id];
        const Segment whole = std::exchange(m_segments[id].line, {});
        if (whole.shareOf(later.from) > whole.shareOf(later.to))
            std::swap(later.from, later.to);
        if (whole.shareOf(later.from) * whole.length() > shortestSegment)
            m_segments[id].line = {whole.from, later.from};
        rest.line = {later.to, whole.to};
        if ((1 - whole.shareOf(later.to)) * whole.length() > shortestSegment)
            add(rest);
    }

    void lay(WallSegment segment) {
        m_index.findAlong(segment.line, 2 * weldDistance, m_near);
        std::erase_if(m_near, [&](int id) { return !liesOn(segment.line, m_segments[id].line); });
        for (const int id : m_near)
            segment.line = {straightened(m_segments[id].line, segment.line.from),
                            straightened(m_segments[id].line, segment.line.to)};
        for (const int id : m_near)
            cutOut(id, segment.line);
        m_replaces[segment.wall] = m_replaces[segment.wall] || !m_near.empty();
        add(segment);
    }

    SegmentIndex m_index;
    std::vector<WallSegment> m_segments; ///< One that is wholly replaced has no length.
    std::vector<bool> m_replaces;
    std::vector<int> m_near;
};

/// Where an end meets the nearest of `others`: at that one's own end if it is as good as there.
Point meetingPlace(Point end, const std::vector<WallSegment>& segments, const std::vector<int>& others) {
    Point place = end;
    double nearest = weldDistance * (1 + lengthTolerance);
    for (const int id : others) {
        const Segment& line = segments[id].line;
        if (line.distanceTo(end) >= nearest)
            continue;
        nearest = line.distanceTo(end);
        place = line.nearest(end);
        for (const Point corner : {line.from, line.to})
            if (distance(corner, place) <= drawingPrecision)
                place = corner;
    }
    return place;
}

void joinLooseEnds(const Scenario& scenario, std::vector<WallSegment>& segments) {
    const auto isWall = [&](const WallSegment& segment) {
        return scenario.materials[segment.material].lossDb > 0;
    };
    SegmentIndex index = emptyIndexFor(scenario);
    for (int id = 0; id < std::ssize(segments); ++id)
        if (isWall(segments[id]))
            index.insert(id, segments[id].line, weldDistance);
    std::vector<int> near;
    for (Point Segment::*which : {&Segment::from, &Segment::to}) {
        for (int id = 0; id < std::ssize(segments); ++id) {
            Point& end = segments[id].line.*which;
            index.find(Box::around(end, weldDistance), near);
            std::erase(near, id);
            if (isWall(segments[id]))
                end = meetingPlace(end, segments, near);
        }
    }
    std::erase_if(segments, [](const WallSegment& segment) { return segment.line.length() == 0; });
}

} // namespace

std::vector<WallSegment> drawnSegmentsOf(const Scenario& scenario) {
    std::vector<WallSegment> segments = Overlay(scenario).segments();
    joinLooseEnds(scenario, segments);
    return segments;
}

std::vector<int> idleOpeningsOf(const Scenario& scenario) {
    const Overlay overlay(scenario);
    std::vector<int> idle;
    for (int i = 0; i < std::ssize(scenario.walls); ++i) {
        const Material& material =
            *std::ranges::find(scenario.materials, scenario.walls[i].material, &Material::name);
        if (material.lossDb == 0 && material.radioLossDb == 0 && !overlay.replacesAnything(i))
            idle.push_back(i);
    }
    return idle;
}

} // namespace picket::wsn
