#pragma once

#include "wsn/detail/simd/kernels.h"
#include "wsn/detail/site/pose.h"
#include "wsn/scenario.h"
#include "wsn/toolkit/measures.h"

namespace picket::wsn {

/// A rectangle in site metres.
struct Box {
    Point low{}, high{};

    [[nodiscard]] static Box around(Point centre, double reach) { return Box{centre, centre}.grown(reach); }
    [[nodiscard]] Box grown(double by) const {
        return {{low.x - by, low.y - by}, {high.x + by, high.y + by}};
    }
    [[nodiscard]] bool holds(Point p) const {
        return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
    }
    [[nodiscard]] Point clamped(Point p) const {
        return {std::max(low.x, std::min(p.x, high.x)), std::max(low.y, std::min(p.y, high.y))};
    }
};

/// Columns and rows of tiles; the upper ends are excluded.
struct TileBox {
    int left = 0, bottom = 0, right = 0, top = 0;

    [[nodiscard]] int columns() const { return std::max(0, right - left); }
    [[nodiscard]] int count() const { return columns() * std::max(0, top - bottom); }
    [[nodiscard]] TileBox within(const TileBox& other) const {
        return {std::max(left, other.left), std::max(bottom, other.bottom), std::min(right, other.right),
                std::min(top, other.top)};
    }
    /// Tiles are numbered by rows within a box.
    [[nodiscard]] int indexOf(int column, int row) const {
        return (row - bottom) * columns() + column - left;
    }
    [[nodiscard]] int columnOf(int index) const { return left + index % columns(); }
    [[nodiscard]] int rowOf(int index) const { return bottom + index / columns(); }
    /// The number in `outer` of this box's tile `index`.
    [[nodiscard]] int indexIn(const TileBox& outer, int index) const {
        return outer.indexOf(columnOf(index), rowOf(index));
    }
};

/// A sensor's amplitudes on the tiles where it votes.
template <class T>
struct Footprint {
    std::vector<int> tiles{};
    std::size_t walls = 0;              ///< How many were in the way, which is what tracing costs.
    std::vector<Lanes<T>> amplitudes{}; ///< May be longer than `tiles`, to spare reallocation.
};

/// A scenario laid out for the estimators: cells in tiles, and lossy cells merged into rectangles.
class Site {
public:
    explicit Site(Scenario scenario);

    [[nodiscard]] const Scenario& scenario() const { return m_scenario; }
    [[nodiscard]] const Grid& grid() const { return m_scenario.grid; }
    [[nodiscard]] Box bounds() const { return {grid().origin, grid().farCorner()}; }
    [[nodiscard]] const simd::SignalLaw& law() const { return m_law; }
    /// How far a sensor can vote, in metres; infinite without a fusion radius.
    [[nodiscard]] double reach() const { return m_law.radius * grid().cellSize; }
    [[nodiscard]] bool survivesLoss() const { return m_scenario.requirements.tolerateFailures > 0; }
    [[nodiscard]] bool hasWalls() const { return m_hasWalls; }

    [[nodiscard]] const TileBox& tiles() const { return m_tiles; }
    /// The tiles with a cell centre in `box`.
    [[nodiscard]] TileBox tilesIn(const Box& box) const;
    [[nodiscard]] Box boundsOf(const TileBox& tiles) const;
    [[nodiscard]] LaneMask watched(int tile) const { return m_watched[tile]; }
    /// The watched lanes that partial coverage cannot excuse.
    [[nodiscard]] LaneMask strict(int tile) const { return m_strict[tile]; }
    [[nodiscard]] int cellOf(int tile, int lane) const {
        return (m_tiles.rowOf(tile) * tileSide + lane / tileSide) * grid().width +
               m_tiles.columnOf(tile) * tileSide + lane % tileSide;
    }
    [[nodiscard]] int tileOf(int cell) const {
        return m_tiles.indexOf(cell % grid().width / tileSide, cell / grid().width / tileSide);
    }
    [[nodiscard]] int laneOf(int cell) const {
        return cell % grid().width % tileSide + cell / grid().width % tileSide * tileSide;
    }
    [[nodiscard]] int watchedCount() const { return m_watchedCount; }
    /// How many watched cells may fall short.
    [[nodiscard]] int allowance() const;

    /// In cells from the grid's origin, and back.
    [[nodiscard]] Point toCells(Point point) const {
        return {(point.x - grid().origin.x) / grid().cellSize, (point.y - grid().origin.y) / grid().cellSize};
    }
    [[nodiscard]] Point toMetres(Point cells) const {
        return {grid().origin.x + cells.x * grid().cellSize, grid().origin.y + cells.y * grid().cellSize};
    }

    /// The footprint of a sensor on `region`, whose numbering the result uses.
    template <class T>
    void trace(const Pose& sensor, const TileBox& region, Footprint<T>& out) const;
    /// The walls between a sensor, given in cells, and `region`.
    template <class T>
    void wallsToward(Point sensor, const TileBox& region, std::vector<simd::Wall<T>>& out) const;

    /// The distance between two radios, lengthened by what lies between them. Needs a network.
    [[nodiscard]] double radioDistance(Point a, Point b) const;
    /// The same for a sensor and an event, without the floor of the reference distance.
    [[nodiscard]] double sensingStretch(Point a, Point b) const;

private:
    static constexpr int bucketSide = 32;

    void markCells();
    void mergeWalls(int bucketColumn, int bucketRow);

    Scenario m_scenario;
    simd::SignalLaw m_law;
    TileBox m_tiles;
    std::vector<LaneMask> m_watched, m_strict;
    int m_watchedCount = 0;
    int m_bucketColumns;
    std::vector<std::vector<simd::Wall<double>>> m_buckets;
    bool m_hasWalls = false;
    bool m_hasRadioWalls = false;
};

} // namespace picket::wsn
