#include "wsn/detail/site/wall_faces.h"

#include "wsn/detail/base/cells.h"
#include "wsn/toolkit/catalogue.h"
#include "wsn/toolkit/limits.h"

namespace picket::wsn {
namespace {

bool isSolid(const CellKind& kind) {
    return !kind.mount && kind.lossDbPerM > 0;
}

} // namespace

std::vector<WallFace> wallFacesIn(const Scenario& scenario, const Box& box) {
    const Grid& grid = scenario.grid;
    std::vector<WallFace> faces;
    forEachCellIn(grid, box, [&](int cell) {
        if (!scenario.kindOf(cell).mount)
            return;
        const auto [southWest, southEast, northWest, northEast] = boxOfCell(grid, cell).corners();
        for (const WallFace& face : {WallFace{southWest, southEast, {0, 1}},
                                     {northWest, northEast, {0, -1}},
                                     {southWest, northWest, {1, 0}},
                                     {southEast, northEast, {-1, 0}}})
            if (const std::optional<int> behind = grid.cellAt(face.at(0.5, -grid.cellSize / 2));
                behind && isSolid(scenario.kindOf(*behind)))
                faces.push_back(face);
    });
    return faces;
}

bool isOnWall(const Scenario& scenario, Point point) {
    constexpr double reach = wallReach * (1 + lengthTolerance);
    bool near = false;
    forEachCellIn(scenario.grid, Box::around(point, reach), [&](int cell) {
        near = near || (isSolid(scenario.kindOf(cell)) &&
                        distance(point, boxOfCell(scenario.grid, cell).clamped(point)) <= reach);
    });
    return near;
}

std::optional<WallSpot> nearestWallSpot(const Scenario& scenario, Point point, double reach) {
    const double off = std::min(wallReach, scenario.grid.cellSize) / 5; // About the depth of a housing.
    std::optional<WallSpot> best;
    for (const WallFace& face : wallFacesIn(scenario, Box::around(point, reach))) {
        const double inset = off / scenario.grid.cellSize;
        const Point spot = Box{face.at(inset, off), face.at(1 - inset, off)}.clamped(point);
        if (distance(spot, point) <= (best ? distance(best->position, point) : reach))
            best = {spot, bearing({}, face.outward)};
    }
    return best;
}

} // namespace picket::wsn
