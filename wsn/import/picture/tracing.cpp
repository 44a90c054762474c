#include "wsn/import/picture/tracing.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/pockets.h"
#include "wsn/detail/floor/steps.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/model/materials.h"

#include <utility>

namespace picket::wsn::picture {
namespace {

constexpr double fewestCells = 4; // A closed space of fewer is no more a room than one under `smallestRoom`.

/// The cells of a grid, joined where no wall parts them.
class CellGraph {
public:
    explicit CellGraph(const Scenario& scenario)
        : m_east(scenario.grid.width, scenario.grid.height), m_north(m_east) {
        const Grid& grid = scenario.grid;
        const auto column = [&](Point at) { return std::lround((at.x - grid.origin.x) / grid.cellSize); };
        const auto row = [&](Point at) { return std::lround((at.y - grid.origin.y) / grid.cellSize); };
        for (const EdgeRun& run : edgeRunsOf(scenario)) {
            const auto [west, east] = std::minmax<long>({column(run.from), column(run.to)});
            const auto [south, north] = std::minmax<long>({row(run.from), row(run.to)});
            for (long y = south; y < north && west > 0; ++y)
                m_east.pixels[y * grid.width + west - 1] = 1;
            for (long x = west; x < east && south > 0; ++x)
                m_north.pixels[(south - 1) * grid.width + x] = 1;
        }
    }

    /// Spreads from `cells` through those that `take` accepts, and returns them all.
    template <class Take>
    std::vector<int> spread(std::vector<int> cells, const Take& take) const {
        for (std::size_t done = 0; done < cells.size(); ++done) {
            const int cell = cells[done];
            forNeighbours(m_east, cell, Touch::Sides, [&](int next) {
                const Mask& walls = std::abs(next - cell) == m_east.width ? m_north : m_east;
                if (!walls[std::min(cell, next)] && take(cell, next))
                    cells.push_back(next);
            });
        }
        return cells;
    }

private:
    Mask m_east, m_north; ///< Whether a wall lies on that side of each cell.
};

void dropPockets(Mask& watched, const CellGraph& graph, double cellSize) {
    Mask unseen = watched;
    const double least = std::max(fewestCells, smallestRoom / (cellSize * cellSize));
    const double all = areaOf(watched);
    for (int cell = 0; cell < watched.size(); ++cell) {
        if (!std::exchange(unseen[cell], 0))
            continue;
        const Component room{
            graph.spread({cell}, [&](int, int next) { return std::exchange(unseen[next], 0); })};
        if (room.area() < std::min(least, all / 10)) // With very coarse cells, real rooms are as small.
            room.paint(watched, 0);
    }
}

} // namespace

Point Placement::toSite(Point at) const {
    return {topLeft.x + pixel * (at.x * std::cos(yaw) + at.y * std::sin(yaw)),
            topLeft.y + pixel * (at.x * std::sin(yaw) - at.y * std::cos(yaw))};
}

Point Placement::toRoundSite(Point at) const {
    constexpr double perMetre = 1e4;
    return {std::round(toSite(at).x * perMetre) / perMetre, std::round(toSite(at).y * perMetre) / perMetre};
}

Point Placement::toImage(Point at) const {
    const Point off{(at.x - topLeft.x) / pixel, (at.y - topLeft.y) / pixel};
    return {off.x * std::cos(yaw) + off.y * std::sin(yaw), off.x * std::sin(yaw) - off.y * std::cos(yaw)};
}

Mask barriersOf(const std::vector<Stroke>& strokes, const Mask& like) {
    Mask barriers(like.width, like.height);
    for (const Stroke& stroke : strokes)
        for (std::size_t i = 1; i < stroke.points.size(); ++i)
            drawLine(barriers, stroke.points[i - 1], stroke.points[i], 1);
    return barriers;
}

void addWall(Scenario& scenario, const Stroke& stroke, const std::string& material,
             const Placement& placement, double thickness) {
    if (scenario.materials.empty())
        scenario.materials = standardMaterials();
    WallLine wall{material, {}, scenario.geometry == Geometry::Drawn ? std::round(thickness * 100) / 100 : 0};
    for (const Point point : stroke.points)
        wall.points.push_back(placement.toRoundSite(point));
    scenario.walls.push_back(std::move(wall));
}

void layFloor(Scenario& scenario, const Mask& floor, const Mask& barriers, const Placement& placement,
              const CellKind& rest) {
    const Grid& grid = scenario.grid;
    Mask watched(grid.width, grid.height);
    Mask doubtful = watched;
    std::vector<int> sure;
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        const Point at = placement.toImage(grid.centre(cell));
        doubtful[cell] = barriers.at(at);
        watched[cell] = floor.at(at) && !doubtful[cell];
        if (!doubtful[cell])
            sure.push_back(cell);
    }
    const CellGraph graph(scenario);
    graph.spread(std::move(sure), [&](int cell, int next) {
        if (doubtful[next])
            watched[next] = watched[cell];
        return std::exchange(doubtful[next], 0);
    });
    dropPockets(watched, graph, grid.cellSize);

    scenario.cells.resize(grid.cellCount());
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        scenario.cells[cell] = watched[cell] ? 0 : static_cast<std::uint8_t>(scenario.kinds.size());
    scenario.kinds.push_back(rest);
}

Region tracedFloor(const Scenario& scenario, const Mask& floor, const Mask& barriers,
                   const Placement& placement) {
    Scenario fine{
        .grid = tracingGridOf(scenario.grid), .materials = scenario.materials, .walls = scenario.walls};
    layFloor(fine, floor, barriers, placement, {});
    std::vector<bool> watched(fine.cells.begin(), fine.cells.end());
    watched.flip();
    return floorUpToWalls(fine.grid, watched, wallLinesOf(scenario));
}

} // namespace picket::wsn::picture
