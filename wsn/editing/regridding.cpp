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

} // namespace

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
    scenario.grid = grid;
}

void moveOrigin(Scenario& scenario, Point origin) {
    const Point from = scenario.grid.origin;
    if (from == origin)
        return;
    const auto shift = [&](Point& at) { at = {origin.x + (at.x - from.x), origin.y + (at.y - from.y)}; };
    for (WallLine& wall : scenario.walls)
        std::ranges::for_each(wall.points, shift);
    for (RoomLabel& room : scenario.rooms)
        shift(room.position);
    if (scenario.underlay)
        shift(scenario.underlay->origin);
    scenario.grid.origin = origin;
}

} // namespace picket::wsn
