#include "wsn/detail/site/site.h"

#include "wsn/toolkit/limits.h"

#include <algorithm>
#include <limits>
#include <numbers>

namespace picket::wsn {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double farAway = 1e15; // Walls on the border reach this far out, to serve sensors off the grid.

int ceilDivide(int value, int divisor) {
    return (value + divisor - 1) / divisor;
}

int clampedFloor(double value, int high) {
    return static_cast<int>(std::clamp(value, 0.0, static_cast<double>(high)));
}

double stretch(double decibels, double decay) {
    return decibels > 0 ? std::exp(std::min(decibels * std::numbers::ln10 / (10 * decay), 300.0)) : 1;
}

/// The grid lines that a segment crosses along one axis, as fractions of its length.
class Crossings {
public:
    Crossings(double from, double to, int cells)
        : m_from(from), m_length(to - from), m_cell(clampedFloor(from, cells - 1)),
          m_last(clampedFloor(to, cells - 1)) {}
    [[nodiscard]] int cell() const { return m_cell; }
    [[nodiscard]] double next() const {
        return m_cell == m_last ? infinity : (m_cell + (m_last > m_cell ? 1 : 0) - m_from) / m_length;
    }
    void advance() { m_cell += m_last > m_cell ? 1 : -1; }

private:
    double m_from, m_length;
    int m_cell, m_last;
};

} // namespace

Site::Site(Scenario scenario)
    : m_scenario(std::move(scenario)), m_tiles{0, 0, ceilDivide(grid().width, tileSide),
                                               ceilDivide(grid().height, tileSide)},
      m_watched(m_tiles.count()), m_strict(m_tiles.count()),
      m_bucketColumns(ceilDivide(grid().width, bucketSide)) {
    const Signal& signal = m_scenario.signal;
    m_law = {.logAmplitude = (std::log(signal.energy) - signal.decay * std::log(grid().cellSize)) / 2 -
                             std::log(signal.noiseSigma),
             .halfDecay = signal.decay / 2,
             .reference = signal.referenceDistance / grid().cellSize,
             .radius = m_scenario.fusion.radius.value_or(infinity) * (1 + lengthTolerance) / grid().cellSize};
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
    std::array<std::array<double, bucketSide>, bucketSide> losses{};
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            losses[y][x] = m_scenario.kindOf((bottom + y) * grid().width + left + x).lossDbPerM;

    const auto edge = [](int at, int cells) { return at == 0 ? -farAway : at == cells ? farAway : at; };
    const double perCell = grid().cellSize * std::numbers::ln10 / (10 * m_scenario.signal.decay);
    auto& walls = m_buckets.emplace_back();
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const double loss = losses[y][x];
            if (loss == 0)
                continue;
            int run = 1;
            while (x + run < width && losses[y][x + run] == loss)
                ++run;
            int top = y;
            for (; top < height &&
                   std::count(losses[top].begin() + x, losses[top].begin() + x + run, loss) == run;
                 ++top)
                std::fill_n(losses[top].begin() + x, run, 0);
            walls.push_back({edge(left + x, grid().width), edge(bottom + y, grid().height),
                             edge(left + x + run, grid().width), edge(bottom + top, grid().height),
                             loss * perCell});
        }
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

template <class T>
void Site::wallsToward(Point sensor, const TileBox& region, std::vector<simd::Wall<T>>& out) const {
    out.clear();
    if (!m_hasWalls)
        return;
    const double left = std::min(sensor.x, std::max(region.left * tileSide + 0.5, sensor.x - m_law.radius));
    const double right = std::max(sensor.x, std::min(region.right * tileSide - 0.5, sensor.x + m_law.radius));
    const double bottom =
        std::min(sensor.y, std::max(region.bottom * tileSide + 0.5, sensor.y - m_law.radius));
    const double top = std::max(sensor.y, std::min(region.top * tileSide - 0.5, sensor.y + m_law.radius));
    const int lastColumn = clampedFloor(right, grid().width - 1) / bucketSide;
    const int lastRow = clampedFloor(top, grid().height - 1) / bucketSide;
    for (int row = clampedFloor(bottom, grid().height - 1) / bucketSide; row <= lastRow; ++row)
        for (int column = clampedFloor(left, grid().width - 1) / bucketSide; column <= lastColumn; ++column)
            for (const auto& wall : m_buckets[row * m_bucketColumns + column])
                if (std::max(std::max(wall.left - right, left - wall.right),
                             std::max(wall.bottom - top, bottom - wall.top)) < 0)
                    out.push_back({static_cast<T>(wall.left - sensor.x),
                                   static_cast<T>(wall.bottom - sensor.y),
                                   static_cast<T>(wall.right - sensor.x), static_cast<T>(wall.top - sensor.y),
                                   static_cast<T>(wall.loss)});
}

template <class T>
void Site::trace(const Pose& sensor, const TileBox& region, Footprint<T>& out) const {
    struct Scratch {
        std::vector<simd::Wall<T>> walls;
        std::vector<simd::TileRay> rays;
    };
    thread_local Scratch scratch;
    auto& [walls, rays] = scratch;
    const Point at = toCells(sensor.position);
    const TileBox box = tilesIn(Box::around(sensor.position, reach())).within(region);
    const double radiusSquared = m_law.radius * m_law.radius * (1 + 1e-12);
    rays.resize(box.count());
    out.tiles.resize(box.count());
    std::size_t count = 0;
    for (int row = box.bottom; row < box.top; ++row) {
        const double y = row * tileSide + 0.5 - at.y;
        const double gapY = std::max(0.0, std::abs(y + 1.5) - 1.5);
        for (int column = box.left; column < box.right; ++column) {
            const double x = column * tileSide + 0.5 - at.x;
            const double gapX = std::max(0.0, std::abs(x + 1.5) - 1.5);
            const LaneMask cells = m_watched[m_tiles.indexOf(column, row)];
            rays[count] = {x, y, cells};
            out.tiles[count] = region.indexOf(column, row);
            count += static_cast<std::size_t>(cells != 0) &
                     static_cast<std::size_t>(gapX * gapX + gapY * gapY <= radiusSquared);
        }
    }
    if (out.amplitudes.size() < count)
        out.amplitudes.resize(count);
    wallsToward(at, box, walls);
    out.walls = walls.size();
    simd::trace(m_law, walls, {rays.data(), count}, out.amplitudes.data());

    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
        if constexpr (std::is_same_v<T, float>) {
            if (rays[i].close) { // Who votes must agree with the verdict, so doubles decide.
                const int column = region.columnOf(out.tiles[i]);
                const int row = region.rowOf(out.tiles[i]);
                Footprint<double> exact;
                trace(sensor, {column, row, column + 1, row + 1}, exact);
                rays[i].cells = exact.tiles.empty() ? 0 : 1;
                for (int lane = 0; lane < tileCells && !exact.tiles.empty(); ++lane)
                    out.amplitudes[i][lane] = static_cast<float>(exact.amplitudes[0][lane]);
            }
        }
        out.tiles[kept] = out.tiles[i];
        out.amplitudes[kept] = out.amplitudes[i];
        kept += rays[i].cells != 0 ? 1 : 0;
    }
    out.tiles.resize(kept);
}

template void Site::trace(const Pose&, const TileBox&, Footprint<float>&) const;
template void Site::trace(const Pose&, const TileBox&, Footprint<double>&) const;
template void Site::wallsToward(Point, const TileBox&, std::vector<simd::Wall<float>>&) const;

double Site::radioDistance(Point a, Point b) const {
    if (!m_hasRadioWalls || !m_scenario.network)
        return distance(a, b);
    return distance(a, b) *
           stretch(lossAlong(m_scenario, a, b, &CellKind::radioLossDbPerM), m_scenario.network->decay);
}

double Site::sensingStretch(Point a, Point b) const {
    return m_hasWalls ? stretch(lossAlong(m_scenario, a, b, &CellKind::lossDbPerM), m_scenario.signal.decay)
                      : 1;
}

double lossAlong(const Scenario& scenario, Point a, Point b, double CellKind::*perMetre) {
    const Grid& grid = scenario.grid;
    Crossings across((a.x - grid.origin.x) / grid.cellSize, (b.x - grid.origin.x) / grid.cellSize,
                     grid.width);
    Crossings up((a.y - grid.origin.y) / grid.cellSize, (b.y - grid.origin.y) / grid.cellSize, grid.height);
    double sum = 0;
    for (double from = 0; from < 1;) {
        const double nextAcross = across.next();
        const double nextUp = up.next();
        const double to = std::min({nextAcross, nextUp, 1.0});
        sum += (to - from) * (scenario.kindOf(up.cell() * grid.width + across.cell()).*perMetre);
        (nextAcross < nextUp ? across : up).advance();
        from = to;
    }
    return sum * distance(a, b);
}

} // namespace picket::wsn
