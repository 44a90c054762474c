#include "wsn/editing/floor_zones.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/off_site.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

Region regionHolding(const std::vector<Region>& regions, Point point) {
    const auto found = std::ranges::find_if(regions, [point](const Region& one) { return one.holds(point); });
    return found == regions.end() ? Region() : *found;
}

/// Solid cells bound a room only where they divide it, so that a pillar needs no zone of its own.
Region groundAround(const Scenario& scenario, Point point) {
    const Region face = regionHolding(facesOfGrid(scenario.grid, wallLinesOf(scenario)), point);
    const auto isSolid = [](const CellKind& kind) { return hasLoss(kind) && !kind.watch; };
    const std::vector<Region> parts = face.without(paintedGround(scenario, isSolid)).parts();
    return parts.size() > 1 ? regionHolding(parts, point) : face;
}

/// Takes the paint off the cells that reach into a room. What they covered beyond it becomes zones.
void removePaint(Scenario& scenario, const Region& room) {
    if (scenario.cells.empty())
        return;
    const Grid& grid = scenario.grid;
    std::vector<std::uint8_t> removed(grid.cellCount());
    for (const int cell : cellsIn(grid, room.grown(grid.cellSize))) {
        if (scenario.cells[cell] == 0 || hasLoss(scenario.kindOf(cell)))
            continue;
        if (room.holds(grid.centre(cell)) ||
            hasWidth(room.within(Region(Box::around(grid.centre(cell), grid.cellSize / 2)))))
            std::swap(removed[cell], scenario.cells[cell]);
    }
    for (std::size_t kind = 1; kind < scenario.kinds.size(); ++kind)
        if (std::ranges::count(removed, kind) > 0)
            layZone(scenario.zones,
                    regionOfCells(grid, [&](int cell) { return removed[cell] == kind; }).without(room),
                    scenario.kinds[kind].symbol);
}

bool paintIfOther(Scenario& scenario, const std::vector<int>& cells, const CellKind& kind) {
    if (std::ranges::all_of(cells, [&](int cell) { return scenario.kindOf(cell).symbol == kind.symbol; }))
        return false;
    paintCells(scenario, cells, kind);
    return true;
}

bool reachesEdge(const Scenario& scenario) {
    const Box inside = boxOf(scenario.grid).grown(-weldDistance);
    return std::ranges::any_of(scenario.walls, [&inside](const WallLine& wall) {
        return !std::ranges::all_of(wall.points, [&inside](Point at) { return inside.holds(at); });
    });
}

/// With new floor first, every zone that is there already still counts.
void layFloorBeneath(Scenario& scenario, const Region& floor, const std::string& kind) {
    std::vector<Zone> zones;
    layZone(zones, floor, kind);
    scenario.zones.insert(scenario.zones.begin(), zones.begin(), zones.end());
}

bool floorNewRooms(Scenario& scenario, const std::vector<Region>& rooms) {
    std::vector<Region> taken{paintedGround(scenario, [](const CellKind&) { return true; })};
    for (const Zone& zone : scenario.zones)
        taken.emplace_back(zone.points);
    const Region known = Region::unionOf(taken);
    std::vector<Region> added;
    std::ranges::copy_if(rooms, std::back_inserter(added),
                         [&known](const Region& room) { return hasWidth(room.without(known)); });
    if (added.empty())
        return false;
    layFloorBeneath(scenario, Region::unionOf(added), ensureFloorKind(scenario));
    return true;
}

} // namespace

std::vector<Zone> roomZonesAt(const Scenario& scenario, Point point) {
    std::vector<Zone> zones;
    for (const Polygon& room : regionHolding(enclosedFaces(wallLinesOf(scenario)), point).polygons()) {
        zones.push_back({scenario.kindAt(point).symbol, room.outline});
        for (const Ring& island : room.holes)
            zones.push_back({".", island});
    }
    return zones;
}

bool fillRoom(Scenario& scenario, Point point, const CellKind& kind) {
    const std::optional<int> cell = scenario.grid.cellAt(point);
    if (!cell)
        return false;
    if (hasLoss(scenario.kindOf(*cell)))
        return paintIfOther(scenario, cellsOfArea(scenario, *cell), kind);
    const Region room = groundAround(scenario, point);
    if (hasLoss(kind))
        return paintIfOther(scenario, cellsIn(scenario.grid, room), kind);
    const auto differs = [&kind](const CellKind& other) {
        return other.symbol != kind.symbol && !hasLoss(other);
    };
    if (!hasWidth(room.within(groundOf(scenario, differs))))
        return false;
    ensureKind(scenario, kind);
    removePaint(scenario, room);
    layZone(scenario.zones, room, kind.symbol);
    if (scenario.kinds.front().watch) // Off site, such a zone says that a room was left out on purpose.
        scenario.zones.erase(
            scenario.zones.begin(),
            std::ranges::find_if(scenario.zones, [](const Zone& zone) { return zone.kind != "."; }));
    return true;
}

bool leaveOutOutdoors(Scenario& scenario) {
    if (scenario.geometry != Geometry::Drawn)
        return false;
    std::vector<Region> rooms = enclosedFaces(wallLinesOf(scenario));
    std::erase_if(rooms, [](const Region& room) { return !room.isWiderThan(narrowestFloor); });
    if (!scenario.kinds.front().watch)
        return floorNewRooms(scenario, rooms);
    if (rooms.empty() || reachesEdge(scenario) || hasLoss(scenario.kinds.front()))
        return false;
    const Region building = Region::unionOf(rooms);
    if (!hasWidth(
            groundOf(scenario, [](const CellKind& kind) { return kind.symbol == "."; }).without(building)))
        return false;
    const std::string floor = makeBareGroundOffSite(scenario);
    for (Zone& zone : scenario.zones)
        if (const Region ground(zone.points);
            zone.kind == "." && ground.within(building).area() > ground.area() / 2)
            zone.kind = floor;
    layFloorBeneath(scenario, building, floor);
    return true;
}

} // namespace picket::wsn
