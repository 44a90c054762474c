#include "wsn/editing/outlines.h"

#include "wsn/detail/base/box.h"
#include "wsn/detail/geometry/convex.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/model/zones.h"

namespace picket::wsn {
namespace {

/// Where the lines beside two edges meet, `offset` to their left.
Point mitreOf(const Segment& first, const Segment& second, double offset) {
    constexpr double leastOpening = 0.25; // So that a sharp corner's point is at most two offsets long.
    const double opening = std::max(leastOpening, 1 + dot(first.normal(), second.normal()));
    return second.from + offset / opening * (first.normal() + second.normal());
}

class BorderFinder {
public:
    BorderFinder(const Scenario& scenario, const Segment& window)
        : m_kinds(scenario), m_step(scenario.grid.cellSize), m_window(Box::of(window).grown(m_step)) {}

    /// Those to the left of a zone's edges, or to their right if `offset` is negative.
    void addBeside(const Zone& zone, std::uint8_t own, double offset) {
        const std::size_t count = zone.points.size();
        for (std::size_t corner = 0; corner < count; ++corner) {
            const Segment edge = edgeOf(zone, corner);
            if (edge.length() > 0 && Box::of(edge).grown(m_step).overlaps(m_window))
                addAlong({mitreOf(edgeOf(zone, (corner + count - 1) % count), edge, offset),
                          mitreOf(edge, edgeOf(zone, (corner + 1) % count), offset)},
                         -2 * offset * edge.normal(), own);
        }
    }
    [[nodiscard]] const std::vector<KindBorder>& borders() const { return m_borders; }

private:
    /// A later zone may cover any part of an edge, so it is tried a cell at a time.
    void addAlong(const Segment& line, Point across, std::uint8_t own) {
        constexpr double mostSteps = 4096; // A zone may reach far past the grid.
        const auto steps = static_cast<int>(std::min(mostSteps, std::ceil(line.length() / m_step)));
        for (int step = 0; step < steps; ++step) {
            const Segment part{line.at(1.0 * step / steps), line.at((step + 1.0) / steps)};
            const std::uint8_t kind = m_kinds.kindAt(part.at(0.5));
            if (const std::uint8_t other = m_kinds.kindAt(part.at(0.5) + across);
                (kind == own) == (other == own))
                continue;
            if (step > 0 && !m_borders.empty() && m_borders.back().kind == kind &&
                m_borders.back().line.to == part.from)
                m_borders.back().line.to = part.to;
            else
                m_borders.push_back({part, kind});
        }
    }

    ZoneMap m_kinds;
    double m_step;
    Box m_window;
    std::vector<KindBorder> m_borders;
};

} // namespace

std::vector<Point> withinGrid(const Grid& grid, std::span<const Point> polygon) {
    const Convex inside =
        clipped(Convex(polygon.begin(), polygon.end()),
                HalfPlanes{HalfPlane::through(grid.origin, {1, 0}), HalfPlane::through(grid.origin, {0, 1}),
                           HalfPlane::through(grid.farCorner(), {-1, 0}),
                           HalfPlane::through(grid.farCorner(), {0, -1})});
    return {inside.begin(), inside.end()};
}

std::vector<Segment> stripesAcross(std::span<const Point> polygon, const Stripes& stripes,
                                   const Segment& window) {
    const auto levelOf = [&stripes](Point at) {
        return dot(at - stripes.origin, stripes.step) / dot(stripes.step, stripes.step);
    };
    const std::array corners = Box::of(window).corners();
    const auto [low, high] = std::ranges::minmax(corners, {}, levelOf);
    std::vector<std::pair<std::int64_t, Point>> crossings;
    for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
        const Segment edge{polygon[corner], polygon[(corner + 1) % polygon.size()]};
        const double from = levelOf(edge.from);
        const double to = levelOf(edge.to);
        const double last = std::min(std::max(from, to), levelOf(high));
        for (auto level = static_cast<std::int64_t>(std::ceil(std::max(std::min(from, to), levelOf(low))));
             static_cast<double>(level) < last; ++level)
            crossings.emplace_back(level, edge.at((static_cast<double>(level) - from) / (to - from)));
    }
    std::ranges::sort(crossings, {}, [&stripes](const auto& crossing) {
        return std::pair(crossing.first, cross(stripes.step, crossing.second));
    });
    std::vector<Segment> lines;
    for (std::size_t end = 1; end < crossings.size(); end += 2)
        lines.push_back({crossings[end - 1].second, crossings[end].second});
    return lines;
}

std::vector<KindBorder> zoneBordersOf(const Scenario& scenario, double inset, const Segment& window) {
    BorderFinder finder(scenario, window);
    for (const Zone& zone : scenario.zones)
        for (const double offset : {inset, -inset})
            finder.addBeside(zone, kindIndexOf(scenario, zone), offset);
    return finder.borders();
}

std::vector<WallLine> thickWallsOf(const Scenario& scenario) {
    std::vector<WallLine> thick;
    if (std::ranges::none_of(scenario.walls, [](const WallLine& wall) { return wall.thickness > 0; }))
        return thick;
    for (const WallSegment& segment : drawnSegmentsOf(scenario))
        if (const Material& material = scenario.materials[segment.material];
            segment.thickness > 0 && material.lossDb > 0)
            thick.push_back({material.name, {segment.line.from, segment.line.to}, segment.thickness});
    return thick;
}

} // namespace picket::wsn
