#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/editing/editing.h"
#include "wsn/model/limits.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// Obstacles and then requirements go first, so that larger cells lose neither.
std::pair<double, double> claimOf(const CellKind& kind) {
    return {kind.lossDbPerM, kind.watch ? kind.minDetection.value_or(0) : 0};
}

std::vector<std::uint8_t> resampledCells(const Scenario& scenario, const Grid& grid) {
    std::vector<std::uint8_t> cells(grid.cellCount());
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        cells[cell] = scenario.cells[scenario.grid.nearestCell(grid.centre(cell))];
    for (int old = 0; old < scenario.grid.cellCount() && grid.cellSize > scenario.grid.cellSize; ++old) {
        std::uint8_t& kind = cells[grid.nearestCell(scenario.grid.centre(old))];
        if (claimOf(scenario.kindOf(old)) > claimOf(scenario.kinds[kind]))
            kind = scenario.cells[old];
    }
    return cells;
}

bool isCornerOfWall(const Scenario& scenario, Point point) {
    const auto isThere = [point](Point corner) { return distance(corner, point) <= weldDistance; };
    return std::ranges::any_of(
        scenario.walls, [&](const WallLine& wall) { return std::ranges::any_of(wall.points, isThere); });
}

/// A zone of the ground that runs out to the grid's far corner goes on doing so. A room there keeps its size.
void replaceGrid(Scenario& scenario, const Grid& grid) {
    const Point from = scenario.grid.farCorner();
    const Point to = grid.farCorner();
    scenario.grid = grid;
    const auto isFarCorner = [from](Point corner) { return distance(corner, from) <= drawingPrecision; };
    for (Zone& zone : scenario.zones) {
        if (std::ranges::none_of(zone.points, isFarCorner) || isCornerOfWall(scenario, from))
            continue;
        for (Point& corner : zone.points)
            for (double Point::*axis : {&Point::x, &Point::y})
                if (std::abs(corner.*axis - from.*axis) <= drawingPrecision)
                    corner.*axis = std::max(from.*axis, to.*axis);
    }
}

} // namespace

void resizeGrid(Scenario& scenario, int width, int height) {
    requireGridSize(width, height, {});
    const Grid& grid = scenario.grid;
    if (!scenario.cells.empty()) {
        std::vector<std::uint8_t> cells(static_cast<std::size_t>(width) * height);
        for (std::ptrdiff_t row = 0; row < std::min(height, grid.height); ++row)
            std::copy_n(scenario.cells.begin() + row * grid.width, std::min(width, grid.width),
                        cells.begin() + row * width);
        scenario.cells = std::move(cells);
    }
    replaceGrid(scenario, {width, height, grid.cellSize, grid.origin});
}

void changeCellSize(Scenario& scenario, double cellSize) {
    const auto across = [&](int cells) {
        return std::ceil(cells * scenario.grid.cellSize / cellSize * (1 - lengthTolerance));
    };
    const double width = across(scenario.grid.width);
    const double height = across(scenario.grid.height);
    requireGridSize(width, height, {});
    const Grid grid{static_cast<int>(width), static_cast<int>(height), cellSize, scenario.grid.origin};
    if (!scenario.cells.empty())
        scenario.cells = resampledCells(scenario, grid);
    replaceGrid(scenario, grid);
}

void moveOrigin(Scenario& scenario, Point origin) {
    const Point from = scenario.grid.origin;
    if (from == origin)
        return;
    const auto shift = [&](Point& at) { at = {origin.x + (at.x - from.x), origin.y + (at.y - from.y)}; };
    for (WallLine& wall : scenario.walls)
        std::ranges::for_each(wall.points, shift);
    for (Zone& zone : scenario.zones)
        std::ranges::for_each(zone.points, shift);
    for (RoomLabel& room : scenario.rooms)
        shift(room.position);
    if (scenario.underlay)
        shift(scenario.underlay->origin);
    scenario.grid.origin = origin;
}

} // namespace picket::wsn
