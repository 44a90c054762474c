#include "wsn/detail/floor/zoning.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/model/zones.h"

namespace picket::wsn {
namespace {

Box boxOf(const Ring& ring) {
    Box box{ring.front(), ring.front()};
    for (const Point corner : ring)
        box = box.joined({corner, corner});
    return box;
}

bool covers(const Ring& outer, const Ring& inner) {
    const Box bounds = boxOf(outer).grown(drawingPrecision);
    return bounds.holds(boxOf(inner).low) && bounds.holds(boxOf(inner).high) &&
           !hasWidth(Region(inner).without(Region(outer)));
}

/// The zones that give a hole the kinds that it has under `zones`.
std::vector<Zone> zonesKeeping(const Ring& hole, const std::vector<Zone>& zones) {
    std::vector<Zone> kept{{".", hole}};
    const Box bounds = boxOf(hole);
    for (const Zone& zone : zones) {
        if (!boxOf(zone.points).overlaps(bounds))
            continue;
        if (covers(zone.points, hole))
            kept = {{zone.kind, hole}};
        else if (covers(hole, zone.points))
            kept.push_back(zone);
        else if (const Region part = Region(zone.points).within(Region(hole)); hasWidth(part))
            layZone(kept, part, zone.kind);
    }
    return kept;
}

void layPolygon(std::vector<Zone>& zones, const Polygon& polygon, const std::string& kind) {
    std::vector<Zone> added{{kind, polygon.outline}};
    for (const Ring& hole : polygon.holes) {
        const std::vector<Zone> kept = zonesKeeping(hole, zones);
        added.insert(added.end(), kept.begin() + (kept.front().kind == kind ? 1 : 0), kept.end());
    }
    std::erase_if(zones, [&polygon](const Zone& zone) { return covers(polygon.outline, zone.points); });
    zones.insert(zones.end(), added.begin(), added.end());
}

} // namespace

Region regionOfCells(const Grid& grid, const std::function<bool(int cell)>& chosen) {
    const auto corner = [&grid](int column, int row) {
        return grid.origin + grid.cellSize * Point{1.0 * column, 1.0 * row};
    };
    std::vector<bool> left(grid.cellCount());
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        left[cell] = chosen(cell);
    std::vector<Region> blocks;
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        if (!left[cell])
            continue;
        const int column = cell % grid.width;
        const auto start = [&](int row) { return left.begin() + row * grid.width + column; };
        int top = cell / grid.width;
        const int width = std::find(start(top), start(top) + (grid.width - column), false) - start(top);
        for (; top < grid.height && std::count(start(top), start(top) + width, true) == width; ++top)
            std::fill_n(start(top), width, false);
        blocks.emplace_back(Box{corner(column, cell / grid.width), corner(column + width, top)});
    }
    return Region::unionOf(blocks);
}

Region paintedGround(const Scenario& scenario, const KindTest& test) {
    if (scenario.cells.empty())
        return {};
    return regionOfCells(scenario.grid,
                         [&](int cell) { return scenario.cells[cell] != 0 && test(scenario.kindOf(cell)); });
}

Region groundOf(const Scenario& scenario, const KindTest& test) {
    const Region all(boxOf(scenario.grid));
    const auto passes = [&](const Zone& zone) { return test(scenario.kinds[kindIndexOf(scenario, zone)]); };
    Region ground = test(scenario.kinds.front()) ? all : Region();
    for (auto zone = scenario.zones.begin(); zone != scenario.zones.end();) {
        const bool adds = passes(*zone);
        std::vector<Region> alike;
        for (; zone != scenario.zones.end() && passes(*zone) == adds; ++zone)
            alike.emplace_back(zone->points);
        ground = adds ? ground.joined(Region::unionOf(alike)) : ground.without(Region::unionOf(alike));
    }
    return ground.within(all)
        .without(paintedGround(scenario, std::not_fn(test)))
        .joined(paintedGround(scenario, test));
}

std::vector<int> cellsIn(const Grid& grid, const Region& region) {
    std::vector<std::pair<int, double>> crossings; // Of the rows of centres, which lie on whole numbers.
    const auto amongCentres = [&grid](Point at) {
        return (1 / grid.cellSize) * (at - grid.origin) - Point{0.5, 0.5};
    };
    for (const Polygon& polygon : region.polygons()) {
        for (const Ring& ring : polygon.rings()) {
            for (std::size_t i = 0; i < ring.size(); ++i) {
                const Point a = amongCentres(ring[i]);
                const Point b = amongCentres(ring[(i + 1) % ring.size()]);
                const int end = clampedFloor(std::ceil(std::max(a.y, b.y)), grid.height);
                for (int row = clampedFloor(std::ceil(std::min(a.y, b.y)), grid.height); row < end; ++row)
                    crossings.emplace_back(row, std::lerp(a.x, b.x, (row - a.y) / (b.y - a.y)));
            }
        }
    }
    std::ranges::sort(crossings);
    std::vector<int> cells;
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
        const int end = clampedFloor(std::ceil(crossings[i].second), grid.width);
        for (int column = clampedFloor(std::ceil(crossings[i - 1].second), grid.width); column < end;
             ++column)
            cells.push_back(crossings[i].first * grid.width + column);
    }
    return cells;
}

bool hasWidth(const Region& region) {
    return region.isWiderThan(drawingPrecision);
}

void layZone(std::vector<Zone>& zones, const Region& region, const std::string& kind) {
    for (const Region& part : region.parts())
        if (hasWidth(part))
            for (const Polygon& polygon : part.polygons())
                layPolygon(zones, polygon, kind);
}

} // namespace picket::wsn
