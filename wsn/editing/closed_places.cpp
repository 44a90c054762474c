#include "wsn/editing/site_queries.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/line_set.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/detail/site/piece.h"
#include "wsn/editing/rooms.h"
#include "wsn/model/limits.h"
#include "wsn/model/zones.h"

namespace picket::wsn {
namespace {

constexpr double narrowestGap = 0.1;  ///< Metres. Less is a crack, which nobody expects to pass.
constexpr double deepestDoorway = 1;  ///< Metres. A narrow place that goes on further is a passage.
constexpr double squareAcross = 0.99; ///< The cosine of 8°. Walls that part faster make a corner.
constexpr double mostSamples = 1000;  ///< Along one straight piece of wall.

/// The walls and the sides of solid cells.
std::vector<WallSegment> solidSegmentsOf(const Scenario& scenario) {
    std::vector<WallSegment> solid = drawnSegmentsOf(scenario);
    std::erase_if(solid,
                  [&](const WallSegment& wall) { return scenario.materials[wall.material].lossDb == 0; });
    for (const Polygon& block : paintedGround(scenario, keepsBodyAway).polygons()) {
        for (const Ring& ring : block.rings())
            for (std::size_t i = 0; i < ring.size(); ++i)
                solid.push_back({{ring[i], ring[(i + 1) % ring.size()]}});
    }
    return solid;
}

std::vector<Segment> linesOf(const std::vector<WallSegment>& segments) {
    std::vector<Segment> lines(segments.size());
    std::ranges::transform(segments, lines.begin(), &WallSegment::line);
    return lines;
}

class ClosedPlaceFinder {
public:
    explicit ClosedPlaceFinder(const Scenario& scenario)
        : m_scenario(scenario), m_clearance(scenario.requirements.clearance), m_zones(scenario),
          m_solid(solidSegmentsOf(scenario)), m_lines(linesOf(m_solid)) {
        for (const WallSegment& wall : m_solid)
            m_thickest = std::max(m_thickest, wall.thickness);
    }

    /// The floor of each room in which nothing is judged.
    [[nodiscard]] std::vector<Region> rooms() const {
        std::vector<Segment> lines = wallLinesOf(m_scenario);
        std::ranges::copy(linesOf(m_solid), std::back_inserter(lines));
        std::vector<Region> closed;
        std::optional<Region> watched;
        for (const Region& face : enclosedFaces(lines)) {
            if (const Point inner = face.innerPoint(); isWatched(inner) && !isNearSolid(inner, m_clearance))
                continue;
            if (!watched)
                watched = groundOf(m_scenario, &CellKind::watch);
            const Region floor = beyondSolid(face.within(*watched), 0);
            if (floor.isWiderThan(narrowestGap) && !hasWidth(beyondSolid(floor, m_clearance)))
                closed.push_back(floor);
        }
        return closed;
    }

    /// Points in the middle of the gaps that are too narrow, grouped by gap.
    [[nodiscard]] std::vector<std::vector<Point>> gaps() const {
        std::vector<Segment> left;
        for (const WallSegment& wall : m_solid) {
            const int samples =
                static_cast<int>(std::min(mostSamples, 2 + 2 * wall.line.length() / m_clearance));
            for (int i = 0; i <= samples; ++i)
                addMiddlesOfGaps(wall, wall.line.at(1.0 * i / samples), left);
        }
        const LineSet middles(left);
        std::vector<bool> taken(left.size());
        std::vector<std::vector<Point>> groups;
        const auto take = [&](int i) {
            groups.back().push_back(middles[i].from);
            taken[i] = true;
        };
        for (int first = 0; first < std::ssize(left); ++first) {
            if (taken[first])
                continue;
            groups.emplace_back();
            take(first);
            for (std::size_t done = 0; done < groups.back().size();) {
                const Point from = groups.back()[done++];
                for (const int next : middles.near(from, 2 * m_clearance))
                    if (!taken[next] && !m_lines.blocks({from, middles[next].from}))
                        take(next);
            }
        }
        return groups;
    }

private:
    [[nodiscard]] bool isWatched(Point point) const {
        return m_scenario.grid.cellAt(point) && m_scenario.kinds[m_zones.kindAt(point)].watch;
    }

    [[nodiscard]] bool isNearSolid(Point point, double gap) const {
        return std::ranges::any_of(m_lines.near(point, gap + m_thickest / 2), [&](int i) {
            return m_lines[i].distanceTo(point) - m_solid[i].thickness / 2 < gap;
        });
    }

    [[nodiscard]] Region beyondSolid(const Region& ground, double gap) const {
        if (ground.empty())
            return ground;
        const Box box = ground.bounds();
        std::vector<Region> strips;
        for (const int i : m_lines.near(box.middle(), distance(box.low, box.high) / 2 + gap + m_thickest))
            strips.push_back(Region::around({&m_lines[i], 1}, gap + m_solid[i].thickness / 2));
        return ground.without(Region::unionOf(strips));
    }

    /// A gap is narrowest where nothing is nearer to its middle than its two sides are.
    void addMiddlesOfGaps(const WallSegment& wall, Point from, std::vector<Segment>& middles) const {
        for (const int other : m_lines.near(from, 2 * m_clearance + m_thickest)) {
            const Point to = m_lines[other].nearest(from);
            const double width = distance(from, to) - (wall.thickness + m_solid[other].thickness) / 2;
            const Point middle = from + (wall.thickness + width) / 2 * unitVector(to - from);
            if (width >= narrowestGap && width <= 2 * m_clearance + samePlace && isWatched(middle) &&
                !isNearSolid(middle, squareAcross * width / 2))
                middles.push_back({middle, middle});
        }
    }

    const Scenario& m_scenario;
    double m_clearance;
    ZoneMap m_zones;
    std::vector<WallSegment> m_solid;
    LineSet m_lines;
    double m_thickest = 0;
};

ClosedPlace placeOfGap(const std::vector<Point>& middles) {
    Box box{middles.front(), middles.front()};
    for (const Point middle : middles)
        box = box.joined({middle, middle});
    return {distance(box.low, box.high) > deepestDoorway ? ClosedPlace::Form::Passage
                                                         : ClosedPlace::Form::Doorway,
            std::ranges::min(middles, {}, [&box](Point at) { return distance(at, box.middle()); })};
}

} // namespace

std::string_view nameOf(ClosedPlace::Form form) {
    constexpr std::array<std::string_view, 3> names{"room", "passage", "doorway"};
    return names.at(static_cast<std::size_t>(form));
}

std::vector<ClosedPlace> placesClosedBy(const Scenario& scenario) {
    if (scenario.requirements.clearance <= 0)
        return {};
    const ClosedPlaceFinder finder(scenario);
    const std::vector<Region> rooms = finder.rooms();
    std::vector<ClosedPlace> places;
    places.reserve(rooms.size());
    for (const Region& room : rooms)
        places.push_back({ClosedPlace::Form::Room, room.innerPoint()});
    const Region named = Region::unionOf(rooms).grown(drawingPrecision);
    for (std::vector<Point>& gap : finder.gaps()) {
        std::erase_if(gap, [&named](Point middle) { return named.holds(middle); });
        if (!gap.empty())
            places.push_back(placeOfGap(gap));
    }
    std::ranges::stable_sort(places, {}, &ClosedPlace::form);
    if (!places.empty()) {
        const Rooms names(scenario);
        for (ClosedPlace& place : places)
            place.room = names.nameAt(place.position);
    }
    return places;
}

} // namespace picket::wsn
