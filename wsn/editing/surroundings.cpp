#include "wsn/editing/surroundings.h"

#include "wsn/detail/base/box.h"
#include "wsn/detail/site/site.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/site_queries.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/limits.h"
#include "wsn/model/plane.h"

namespace picket::wsn {
namespace {

bool crossesDrawnWall(const Scenario& near, const Segment& path) {
    return std::ranges::any_of(near.walls, [&](const WallLine& wall) {
        return segmentOf(wall, 1).parts(path) && path.parts(segmentOf(wall, 1)) &&
               std::ranges::find(near.materials, wall.material, &Material::name)->lossDb > 0;
    });
}

bool isLowerThan(double height, const Scenario& scenario, const WallLine& wall) {
    const auto material = std::ranges::find(scenario.materials, wall.material, &Material::name);
    return material != scenario.materials.end() && material->height.value_or(height) < height;
}

} // namespace

double depthInWall(const Scenario& scenario, Point at, double height) {
    double depth = 0;
    if (scenario.geometry == Geometry::Drawn)
        for (const WallLine& wall : scenario.walls)
            if (!isLowerThan(height, scenario, wall))
                for (std::size_t end = 1; end < wall.points.size(); ++end)
                    depth =
                        std::max(depth, wall.thickness / 2 + markGap - segmentOf(wall, end).distanceTo(at));
    return depth;
}

Scenario surroundingsOf(const Scenario& scenario, Point at, double reach) {
    const Grid& grid = scenario.grid;
    const Box box = Box::around(Box{grid.origin, grid.farCorner()}.clamped(at), reach + 2 * grid.cellSize);
    const int low = grid.nearestCell(box.low);
    const int high = grid.nearestCell(box.high);
    const int left = low % grid.width;
    const int bottom = low / grid.width;
    Scenario near{.grid = {high % grid.width - left + 1,
                           high / grid.width - bottom + 1,
                           grid.cellSize,
                           {grid.origin.x + left * grid.cellSize, grid.origin.y + bottom * grid.cellSize}},
                  .kinds = scenario.kinds,
                  .materials = scenario.materials,
                  .geometry = scenario.geometry,
                  .zones = scenario.zones};
    for (int row = 0; row < near.grid.height && !scenario.cells.empty(); ++row) {
        const auto first = scenario.cells.begin() + low + static_cast<std::ptrdiff_t>(row) * grid.width;
        near.cells.insert(near.cells.end(), first, first + near.grid.width);
    }
    for (const WallLine& wall : scenario.walls)
        for (std::size_t end = 1; end < wall.points.size(); ++end)
            if (const Segment segment = segmentOf(wall, end);
                Box::of(segment).grown(grid.cellSize + wall.thickness).overlaps(box))
                near.walls.push_back({wall.material, {segment.from, segment.to}, wall.thickness});
    return near;
}

Point landingBesideWalls(const Scenario& scenario, Point at, bool toCentre, double height) {
    constexpr int rings = 30;
    constexpr int directions = 16;
    const Scenario open{.grid = scenario.grid};
    const double reach = 1.5 * scenario.grid.cellSize + depthInWall(scenario, at, height);
    const Point wanted = landingPlace(open, at, 0, false);
    Scenario near = surroundingsOf(scenario, wanted, reach);
    near.cells.clear(); // Only the walls turn a sensor away; the verdict speaks of the cells.
    near.zones.clear();
    near.kinds = {CellKind{}};
    std::erase_if(near.walls, [&](const WallLine& wall) { return isLowerThan(height, scenario, wall); });
    const Site site(near);
    for (int ring = 0; ring <= rings && !near.walls.empty(); ++ring) {
        for (int direction = 0; direction < directions; ++direction) {
            const Point tried = landingPlace(
                open, pointAhead(at, 360.0 * direction / directions, reach * ring / rings), 0, toCentre);
            if (site.mayMountAt(tried) && !crossesDrawnWall(near, {wanted, tried}))
                return tried;
        }
    }
    return landingPlace(open, at, 0, toCentre);
}

} // namespace picket::wsn
