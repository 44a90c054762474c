#include "wsn/editing/site_queries.h"

#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/detail/site/site.h"
#include "wsn/detail/site/wall_faces.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

std::optional<WallSpot> nearestDrawnWallSpot(const Site& site, Point point, double reach, double height) {
    constexpr double fromCorner =
        2 * wallTypeGap; // Metres, so that it is clear of a wall that meets its own.
    std::optional<WallSpot> best;
    for (const WallFace& face : wallFacesIn(site, Box::around(point, reach))) {
        if (face.top < height)
            continue;
        const Segment line{face.at(0, wallTypeGap), face.at(1, wallTypeGap)};
        const double margin = std::min(0.5, fromCorner / line.length());
        const double share = std::clamp(line.shareOf(point), 0.0, 1.0);
        for (const Point spot : {line.at(share), line.at(std::clamp(share, margin, 1 - margin))})
            if (distance(spot, point) < (best ? distance(best->position, point) : reach) &&
                site.mayMountAt(spot, height))
                best = {spot, bearing({}, face.outward)};
    }
    return best;
}

} // namespace

std::vector<EdgeRun> edgeRunsOf(const Scenario& scenario) {
    const Grid& grid = scenario.grid;
    std::vector<EdgeRun> runs;
    for (const WallEdges::Run& run : WallEdges(scenario).runs())
        runs.push_back({toMetres(grid, run.line.from), toMetres(grid, run.line.to), run.material});
    return runs;
}

std::vector<int> openingsReplacingNothing(const Scenario& scenario) {
    return scenario.geometry == Geometry::Drawn ? idleOpeningsOf(scenario) : std::vector<int>();
}

double lossAlong(const Scenario& scenario, Point a, Point b) {
    return Obstacles(scenario).loss({toCells(scenario.grid, a), toCells(scenario.grid, b)}, Medium::Signal);
}

bool mayMountAt(const Scenario& scenario, Point point) {
    return scenario.walls.empty() ? scenario.mountable(point) : Site(scenario).mayMountAt(point);
}

bool isOnWall(const Scenario& scenario, Point point) {
    return isOnWall(Site(scenario), point);
}

std::optional<WallSpot> nearestWallSpot(const Scenario& scenario, Point point, double reach, double height) {
    const Site site(scenario);
    if (site.isDrawn())
        return nearestDrawnWallSpot(site, point, reach, height);
    const double inset = 0.2 * std::min(1.0, wallReach / scenario.grid.cellSize);
    std::optional<WallSpot> best;
    for (const WallFace& face : wallFacesIn(site, Box::around(point, reach))) {
        // About the depth of a housing, or further where the drawn wall is further in than its edge.
        for (const double off : {inset * scenario.grid.cellSize, wallReach}) {
            const Point spot = Box{face.at(inset, off), face.at(1 - inset, off)}.clamped(point);
            if (distance(spot, point) <= (best ? distance(best->position, point) : reach) &&
                site.mayMountAt(spot)) {
                best = {spot, bearing({}, face.outward)};
                break;
            }
        }
    }
    return best;
}

} // namespace picket::wsn
