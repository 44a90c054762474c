#include "wsn/editing/site_queries.h"

#include "wsn/detail/site/site.h"
#include "wsn/detail/site/wall_faces.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {

std::vector<EdgeRun> edgeRunsOf(const Scenario& scenario) {
    const Grid& grid = scenario.grid;
    const auto inMetres = [&grid](Point at) {
        return Point{grid.origin.x + at.x * grid.cellSize, grid.origin.y + at.y * grid.cellSize};
    };
    std::vector<EdgeRun> runs;
    for (const ThinWalls::Run& run : ThinWalls(scenario).runsIn({0, 0, grid.width, grid.height}))
        runs.push_back({inMetres(run.box.low), inMetres(run.box.high), run.material});
    return runs;
}

double lossAlong(const Scenario& scenario, Point a, Point b) {
    return Site(scenario).signalLoss(a, b);
}

bool mayMountAt(const Scenario& scenario, Point point) {
    return scenario.walls.empty() ? scenario.mountable(point) : Site(scenario).mayMountAt(point);
}

bool isOnWall(const Scenario& scenario, Point point) {
    return isOnWall(Site(scenario), point);
}

std::optional<WallSpot> nearestWallSpot(const Scenario& scenario, Point point, double reach) {
    const Site site(scenario);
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
