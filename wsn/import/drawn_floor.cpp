#include "wsn/import/drawn_floor.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/pockets.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/editing/off_site.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

#include <map>

namespace picket::wsn {
namespace {

constexpr double tracingCell = 0.1;    ///< Metres: a quarter of the narrowest floor.
constexpr int mostTracingCells = 1200; ///< Along a side. More take seconds.
constexpr double shortestPier = 0.8;   ///< Of its thickness. A shorter stroke is a junction of thinner walls.

struct Slab {
    Segment line;
    double thickness;

    [[nodiscard]] Region ground(double longer = 0) const {
        const Point along = longer * unitVector(line.to - line.from);
        const Point across = thickness / 2 * line.normal();
        return Region(Ring{line.from - along - across, line.to + along - across, line.to + along + across,
                           line.from - along + across});
    }
};

/// With square ends, and mitres where two meet.
Region groundOfSlabs(const std::vector<Slab>& slabs) {
    std::vector<Region> parts;
    std::map<std::pair<double, double>, const Slab*> ends;
    for (const Slab& slab : slabs) {
        parts.push_back(slab.ground());
        for (const Point end : {slab.line.from, slab.line.to})
            if (const auto [entry, added] = ends.try_emplace({end.x, end.y}, &slab); !added)
                parts.push_back(slab.ground(entry->second->thickness / 2)
                                    .within(entry->second->ground(slab.thickness / 2)));
    }
    return Region::unionOf(parts);
}

double lengthOf(const WallLine& wall) {
    double length = 0;
    for (std::size_t end = 1; end < wall.points.size(); ++end)
        length += segmentOf(wall, end).length();
    return length;
}

bool isThick(const WallLine& wall) {
    return wall.thickness > thickestSingleWall && wall.material != "glass";
}

bool isPier(const WallLine& wall) {
    return lengthOf(wall) >= shortestPier * wall.thickness;
}

/// Whether a short stroke is the end of a pier that a joint has cut off, and so is truly as thick.
bool continuesPier(const WallLine& stroke, std::span<const WallLine> piers) {
    const auto isEnd = [&](Point at) {
        return std::min(distance(at, stroke.points.front()), distance(at, stroke.points.back())) <=
               weldDistance;
    };
    return std::ranges::any_of(piers, [&](const WallLine& pier) {
        return std::abs(pier.thickness - stroke.thickness) <= weldDistance &&
               (isEnd(pier.points.front()) || isEnd(pier.points.back()));
    });
}

/// Takes them out of the scenario, by material.
std::map<std::string, std::vector<Slab>> takeMasonry(Scenario& scenario) {
    std::map<std::string, std::vector<Slab>> masonry;

    std::vector<WallLine> piers;
    std::ranges::copy_if(scenario.walls, std::back_inserter(piers),
                         [](const WallLine& wall) { return isThick(wall) && isPier(wall); });
    for (WallLine& wall : scenario.walls) {
        if (!isThick(wall))
            continue;
        if (!isPier(wall) && !continuesPier(wall, piers)) {
            wall.thickness = thickestSingleWall;
            continue;
        }
        for (std::size_t end = 1; end < wall.points.size(); ++end)
            masonry[wall.material].push_back({segmentOf(wall, end), wall.thickness});
        wall.points.clear();
    }
    std::erase_if(scenario.walls, [](const WallLine& wall) { return wall.points.empty(); });
    return masonry;
}

} // namespace

Grid tracingGridOf(const Grid& grid) {
    const double most = std::max(1, mostTracingCells / std::max(grid.width, grid.height));
    const int factor = static_cast<int>(std::min(most, std::ceil(grid.cellSize / tracingCell)));
    return {grid.width * factor, grid.height * factor, grid.cellSize / factor, grid.origin};
}

void addOpenings(Scenario& scenario, const std::vector<Segment>& gaps) {
    const auto solid = std::ranges::find_if(scenario.walls, [](const WallLine& wall) {
        return wall.material != "door" && wall.material != "glass";
    });
    const std::string behind = solid == scenario.walls.end() ? "drywall" : solid->material;
    std::vector<WallLine> added;
    for (const Segment& gap : gaps)
        if (gap.length() > 0)
            for (const char* material : {behind.c_str(), "opening"})
                added.push_back({material, {gap.from, gap.to}});
    scenario.walls.insert(scenario.walls.begin(), added.begin(), added.end());
}

Region groundOfShortMasonry(const Scenario& scenario) {
    std::vector<Region> parts;
    for (const WallLine& wall : scenario.walls)
        for (std::size_t end = 1; isThick(wall) && !isPier(wall) && end < wall.points.size(); ++end)
            parts.push_back(Slab{segmentOf(wall, end), wall.thickness}.ground());
    return Region::unionOf(parts);
}

Region faceThickMasonry(Scenario& scenario) {
    Region all;
    for (const auto& [material, slabs] : takeMasonry(scenario)) {
        const Region ground = groundOfSlabs(slabs);
        for (const Polygon& polygon : ground.polygons()) {
            for (Ring& face : polygon.rings()) {
                face.push_back(face.front());
                scenario.walls.push_back({material, face});
            }
        }
        all = all.joined(ground);
    }
    return all;
}

void layFloorZones(Scenario& scenario, const Region& floor) {
    // Enclosed ground that no zone covers would be taken for a room that has just been drawn.
    const Region enclosed = Region::unionOf(enclosedFaces(wallLinesOf(scenario)));
    for (const Polygon& building : enclosed.polygons())
        layZone(scenario.zones, Region(building.outline), ".");
    layZone(scenario.zones, floor, makeBareGroundOffSite(scenario));
}

void layImportedFloor(Scenario& scenario, const Region& floor, bool keepOutside,
                      std::vector<std::string>& notes) {
    const Region usable = floor.without(pocketsIn(floor, scenario));
    if (const double lost = floor.area() - usable.area(); lost >= leastNotedArea)
        notes.push_back(
            fmt::format("{:.1f} m² among the walls are off site, as gaps under {:g} m wide or closed "
                        "spaces under {:g} m²",
                        lost, narrowestFloor, smallestRoom));
    scenario.cells.clear();
    if (!keepOutside)
        return layFloorZones(scenario, usable);
    if (const Region rest = Region(boxOf(scenario.grid)).without(usable); hasWidth(rest))
        layZone(scenario.zones, rest, ensureOffSiteKind(scenario));
}

} // namespace picket::wsn
