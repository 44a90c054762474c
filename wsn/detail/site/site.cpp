#include "wsn/detail/site/site.h"

#include "wsn/detail/base/rectangles.h"
#include "wsn/detail/site/loss.h"
#include "wsn/model/limits.h"

#include <algorithm>

namespace picket::wsn {
namespace {

constexpr double farAway = 1e15; // Walls on the border reach this far out, to serve sensors off the grid.

int ceilDivide(int value, int divisor) {
    return (value + divisor - 1) / divisor;
}

} // namespace

Site::Site(Scenario scenario)
    : m_scenario(std::move(scenario)),
      m_thinWalls(m_scenario), m_tiles{0, 0, ceilDivide(grid().width, tileSide),
                                       ceilDivide(grid().height, tileSide)},
      m_watched(m_tiles.count()), m_strict(m_tiles.count()),
      m_bucketColumns(ceilDivide(grid().width, bucketSide)) {
    markCells();
    for (int row = 0; row < ceilDivide(grid().height, bucketSide); ++row)
        for (int column = 0; column < m_bucketColumns; ++column)
            mergeWalls(column, row);
}

void Site::markCells() {
    for (int row = 0; row < grid().height; ++row) {
        for (int column = 0; column < grid().width; ++column) {
            const CellKind& kind = m_scenario.kindOf(row * grid().width + column);
            m_hasWalls |= kind.lossDbPerM > 0;
            m_hasRadioWalls |= kind.radioLossDbPerM > 0;
            if (!kind.watch)
                continue;
            const int tile = m_tiles.indexOf(column / tileSide, row / tileSide);
            const auto bit = static_cast<LaneMask>(1U << (column % tileSide + row % tileSide * tileSide));
            m_watched[tile] |= bit;
            if (kind.minDetection || m_scenario.requirements.coverage >= 1)
                m_strict[tile] |= bit;
            ++m_watchedCount;
        }
    }
}

void Site::mergeWalls(int bucketColumn, int bucketRow) {
    const int left = bucketColumn * bucketSide;
    const int bottom = bucketRow * bucketSide;
    const int width = std::min(bucketSide, grid().width - left);
    const int height = std::min(bucketSide, grid().height - bottom);
    std::vector<double> losses;
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            losses.push_back(m_scenario.kindOf((bottom + y) * grid().width + left + x).lossDbPerM);

    const auto edge = [](double at, int cells) { return at == 0 ? -farAway : at == cells ? farAway : at; };
    const auto corner = [&](Point at) {
        return Point{edge(left + at.x, grid().width), edge(bottom + at.y, grid().height)};
    };
    auto& blocks = m_buckets.emplace_back();
    takeRectangles(losses, width, [&](const Box& box, double loss) {
        blocks.push_back({{corner(box.low), corner(box.high)}, loss});
    });
    for (const ThinWalls::Run& run : m_thinWalls.runsIn({left, bottom, left + width, bottom + height})) {
        const Material& material = m_scenario.materials[run.material];
        m_hasWalls |= material.lossDb > 0;
        m_hasRadioWalls |= material.radioLossDb > 0;
        if (material.lossDb > 0)
            blocks.push_back({run.box, material.lossDb / grid().cellSize});
    }
}

int Site::allowance() const {
    return static_cast<int>(m_watchedCount * (1 - m_scenario.requirements.coverage + probabilityTolerance));
}

TileBox Site::tilesIn(const Box& box) const {
    const Point low = toCells(box.low);
    const Point high = toCells(box.high);
    constexpr double slack = 1e-6;
    return {clampedFloor((low.x + 0.5 - slack) / tileSide, m_tiles.right),
            clampedFloor((low.y + 0.5 - slack) / tileSide, m_tiles.top),
            clampedFloor((high.x - 0.5 + slack) / tileSide + 1, m_tiles.right),
            clampedFloor((high.y - 0.5 + slack) / tileSide + 1, m_tiles.top)};
}

Box Site::boundsOf(const TileBox& tiles) const {
    constexpr double side = tileSide;
    return {toMetres({tiles.left * side, tiles.bottom * side}),
            toMetres({tiles.right * side, tiles.top * side})};
}

TileBox Site::bucketsIn(const Box& cells) const {
    const auto bucket = [](double at, int size) { return clampedFloor(at, size - 1) / bucketSide; };
    return {bucket(cells.low.x, grid().width), bucket(cells.low.y, grid().height),
            bucket(cells.high.x, grid().width) + 1, bucket(cells.high.y, grid().height) + 1};
}

double Site::radioDistance(Point a, Point b) const {
    if (!m_hasRadioWalls || !m_scenario.network)
        return distance(a, b);
    const double decibels = lossInCells(m_scenario, a, b, &CellKind::radioLossDbPerM) +
                            m_thinWalls.lossAlong(toCells(a), toCells(b), &Material::radioLossDb);
    return distance(a, b) * stretchByLoss(decibels, m_scenario.network->decay);
}

double Site::signalLoss(Point a, Point b) const {
    return m_hasWalls ? lossInCells(m_scenario, a, b, &CellKind::lossDbPerM) +
                            m_thinWalls.lossAlong(toCells(a), toCells(b), &Material::lossDb)
                      : 0;
}

bool Site::mayMountAt(Point point) const {
    if (m_thinWalls.empty() || !grid().cellAt(point))
        return m_scenario.mountable(point);
    const int cell = grid().nearestCell(toMetres(insideOwner(grid(), toCells(point))));
    return m_scenario.kindOf(cell).mount && !m_thinWalls.partsFromCentre(toCells(point), cell);
}

} // namespace picket::wsn
