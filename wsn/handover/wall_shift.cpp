#include "wsn/handover/wall_shift.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// In cells. A slanted segment crosses grid lines, and so is midway between two somewhere.
double shiftOf(const Grid& grid, Point a, Point b) {
    const auto offLine = [&](double metres) { return std::abs(std::remainder(metres / grid.cellSize, 1)); };
    if (a.x == b.x)
        return offLine(a.x - grid.origin.x);
    return a.y == b.y ? offLine(a.y - grid.origin.y) : 0.5;
}

} // namespace

double wallShift(const Scenario& scenario) {
    if (scenario.geometry == Geometry::Drawn)
        return 0;
    double cells = 0;
    for (const WallLine& wall : scenario.walls) {
        const auto material = std::ranges::find(scenario.materials, wall.material, &Material::name);
        if (material == scenario.materials.end() || material->lossDb == 0)
            continue;
        for (std::size_t i = 1; i < wall.points.size(); ++i)
            cells = std::max(cells, shiftOf(scenario.grid, wall.points[i - 1], wall.points[i]));
    }
    return cells * scenario.grid.cellSize;
}

} // namespace picket::wsn
