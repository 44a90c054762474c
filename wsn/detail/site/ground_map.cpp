#include "wsn/detail/site/ground_map.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/geometry/wall_segments.h"

#include <map>

namespace picket::wsn {
namespace {

/// Whether a line leaves a cell whole: it runs along one of its sides, or the cell is wholly to one side of
/// it.
bool passesBy(const Segment& line, const Box& cell) {
    const HalfPlane left = HalfPlane::leftOf(line);
    double low = 0;
    double high = 0;
    for (const Point corner : cell.corners()) {
        low = std::min(low, left.depthOf(corner));
        high = std::max(high, left.depthOf(corner));
    }
    return std::min(-low, high) < onGridLine / 2;
}

/// Whether the part of a zone's edge that is in a cell lies on one of the walls.
bool followsWall(const Segment& edge, const Box& cell, std::span<const SiteWall* const> walls,
                 double precision) {
    const Convex inside = clipped(Convex{edge.from, edge.to}, halfPlanesOf(convexOf(Quad::of(cell))));
    return !inside.empty() && std::ranges::any_of(walls, [&](const SiteWall* wall) {
        return std::ranges::all_of(inside,
                                   [&](Point end) { return wall->line.distanceTo(end) <= precision; });
    });
}

} // namespace

GroundMap::GroundMap(const Scenario& scenario, const Obstacles& obstacles)
    : m_scenario(scenario), m_zones(scenario), m_kinds(kindsAtCentres(scenario)) {
    if (scenario.geometry != Geometry::Drawn)
        return;
    const Grid& grid = scenario.grid;
    const TileBox cells{0, 0, grid.width, grid.height};
    std::map<int, std::vector<Segment>> crossed; // With the edges of zones in each.
    for (const SiteWall* wall : obstacles.wallsIn({{}, {1.0 * grid.width, 1.0 * grid.height}}))
        forEachSquareAlong(cells, wall->line, sliverWidth,
                           [&](int column, int row) { crossed.try_emplace(cells.indexOf(column, row)); });
    for (const Zone& zone : scenario.zones) {
        for (std::size_t corner = 0; corner < zone.points.size(); ++corner) {
            const Segment edge{toCells(grid, edgeOf(zone, corner).from),
                               toCells(grid, edgeOf(zone, corner).to)};
            if (edge.length() > 0)
                forEachSquareAlong(cells, edge, 0, [&](int column, int row) {
                    crossed[cells.indexOf(column, row)].push_back(edge);
                });
        }
    }
    m_cutIndex.assign(crossed.empty() ? 0 : grid.cellCount(), -1);
    for (const auto& [cell, edges] : crossed)
        cutCell(cell, edges, obstacles);
}

void GroundMap::cutCell(int cell, std::span<const Segment> zoneEdges, const Obstacles& obstacles) {
    const Box box = unitBoxOf(m_scenario.grid, cell);
    const double precision = drawingPrecision / m_scenario.grid.cellSize;
    const std::vector<const SiteWall*> walls = obstacles.wallsIn(box.grown(precision));
    const Convex whole = convexOf(Quad::of(box.grown(-onGridLine)));
    std::vector<Convex> shapes{whole};
    for (const SiteWall* wall : walls)
        if (!passesBy(wall->line, box))
            cutAlong(shapes, wall->line);
    const bool painted = &m_scenario.kindOf(cell) != m_scenario.kinds.data();
    for (const Segment& edge : zoneEdges)
        if (!painted && !passesBy(edge, box) && !followsWall(edge, box, walls, precision))
            cutAlong(shapes, edge);
    if (shapes.size() == 1 && shapes[0] == whole)
        return;
    m_cutIndex[cell] = static_cast<int>(m_parts.size());
    std::vector<GroundPart>& parts = m_parts.emplace_back();
    for (const Convex& shape : shapes)
        parts.push_back({shape, painted ? m_kinds[cell] : kindOfPart(shape, obstacles)});
}

// Rounding can leave a sliver of a zone beyond the wall that it ends at. That is the ground further out.
std::uint8_t GroundMap::kindOfPart(const Convex& part, const Obstacles& obstacles) const {
    const Point middle = centroidOf(part);
    const double precision = drawingPrecision / m_scenario.grid.cellSize;
    return m_zones.kindAt(
        toMetres(m_scenario.grid, obstacles.clearOfWalls(middle, precision).value_or(middle)));
}

std::vector<GroundPart> GroundMap::partsOf(int cell) const {
    if (isCut(cell))
        return m_parts[m_cutIndex[cell]];
    return {{convexOf(Quad::of(unitBoxOf(m_scenario.grid, cell).grown(-onGridLine))), m_kinds[cell]}};
}

bool GroundMap::anyMountable(int cell) const {
    const auto mountable = [this](const GroundPart& part) { return m_scenario.kinds[part.kind].mount; };
    return isCut(cell) ? std::ranges::any_of(m_parts[m_cutIndex[cell]], mountable)
                       : m_scenario.kinds[m_kinds[cell]].mount;
}

bool GroundMap::allMountable(int cell) const {
    const auto mountable = [this](const GroundPart& part) { return m_scenario.kinds[part.kind].mount; };
    return isCut(cell) ? std::ranges::all_of(m_parts[m_cutIndex[cell]], mountable)
                       : m_scenario.kinds[m_kinds[cell]].mount;
}

} // namespace picket::wsn
