#include "wsn/detail/site/site.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/pictures.h"
#include "wsn/model/zones.h"

#include <algorithm>
#include <limits>

namespace picket::wsn {
namespace {

/// The stretch of a row or a column between its first and last signs of a building, in metres.
struct BuiltStretch {
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    void add(double at) {
        low = std::min(low, at);
        high = std::max(high, at);
    }
    [[nodiscard]] bool holds(double at) const { return at >= low && at <= high; }
};

FloorAreas areasInCells(const Scenario& scenario) {
    const Grid& grid = scenario.grid;
    std::vector<BuiltStretch> rows(grid.height);
    std::vector<BuiltStretch> columns(grid.width);
    const auto mark = [&](Point at) {
        const int cell = grid.nearestCell(at);
        rows[cell / grid.width].add(at.x);
        columns[cell % grid.width].add(at.y);
    };
    for (const EdgeRun& run : edgeRunsOf(scenario)) {
        const double edges = std::round(distance(run.from, run.to) / grid.cellSize);
        for (int edge = 0; edge < edges; ++edge)
            mark({std::lerp(run.from.x, run.to.x, (edge + 0.5) / edges),
                  std::lerp(run.from.y, run.to.y, (edge + 0.5) / edges)});
    }
    const double cellArea = grid.cellSize * grid.cellSize;
    FloorAreas areas;
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        if (scenario.kindOf(cell).watch) {
            mark(grid.centre(cell));
            areas.watched += cellArea;
        }
    }
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        if (const Point at = grid.centre(cell);
            rows[cell / grid.width].holds(at.x) && columns[cell % grid.width].holds(at.y))
            areas.inside += cellArea;
    return areas;
}

} // namespace

FloorAreas floorAreasOf(const Scenario& scenario) {
    if (scenario.geometry != Geometry::Drawn)
        return areasInCells(scenario);
    const FloorAreas rough = areasInCells({.grid = scenario.grid,
                                           .kinds = scenario.kinds,
                                           .cells = kindsAtCentres(scenario),
                                           .materials = scenario.materials,
                                           .walls = scenario.walls});
    Scenario everywhere = scenario;
    everywhere.requirements.guarantee = Guarantee::Area;
    const double watched =
        Site(std::move(everywhere)).tiling().watchedArea() * std::pow(scenario.grid.cellSize, 2);
    return {watched, watched + rough.inside - rough.watched};
}

} // namespace picket::wsn
