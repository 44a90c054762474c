#pragma once

#include "wsn/detail/base/box.h"
#include "wsn/detail/base/lanes.h"
#include "wsn/detail/site/pose.h"
#include "wsn/detail/site/thin_walls.h"
#include "wsn/model/measures.h"
#include "wsn/scenario.h"

namespace picket::wsn {

/// A rectangle of cells with one loss. Those on the border reach far out, to serve sensors off the grid.
/// One without width or height is a thin wall.
struct LossyBlock {
    Box cells;
    double decibelsPerMetre; ///< For a thin wall, as if each crossing were a cell long.
};

/// A scenario laid out for the estimators: cells in tiles, and lossy cells merged into rectangles.
class Site {
public:
    explicit Site(Scenario scenario);

    [[nodiscard]] const Scenario& scenario() const { return m_scenario; }
    [[nodiscard]] const Grid& grid() const { return m_scenario.grid; }
    [[nodiscard]] Box bounds() const { return {grid().origin, grid().farCorner()}; }
    [[nodiscard]] bool survivesLoss() const { return m_scenario.requirements.tolerateFailures > 0; }
    [[nodiscard]] bool guaranteesArea() const { return m_scenario.requirements.guarantee == Guarantee::Area; }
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
    /// The lower-left corner of a tile, in cells.
    [[nodiscard]] Point cornerOf(int tile) const {
        return {1.0 * m_tiles.columnOf(tile) * tileSide, 1.0 * m_tiles.rowOf(tile) * tileSide};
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

    /// Calls `visit` with each lossy block that overlaps a box, given in cells.
    template <class Visit>
    void forEachBlockIn(const Box& box, const Visit& visit) const {
        const TileBox buckets = bucketsIn(box);
        for (int row = buckets.bottom; row < buckets.top; ++row)
            for (int column = buckets.left; column < buckets.right; ++column)
                for (const LossyBlock& block : m_buckets[row * m_bucketColumns + column])
                    if (block.cells.overlaps(box))
                        visit(block);
    }

    [[nodiscard]] const ThinWalls& thinWalls() const { return m_thinWalls; }
    /// The decibels that a signal loses between two points, in cells and thin walls.
    [[nodiscard]] double signalLoss(Point a, Point b) const;
    /// Whether an unpinned sensor may be marked there.
    [[nodiscard]] bool mayMountAt(Point point) const;

    /// The distance between two radios, lengthened by what lies between them. Needs a network.
    [[nodiscard]] double radioDistance(Point a, Point b) const;

private:
    static constexpr int bucketSide = 32; ///< Cells. Wider than most sensors reach, so a query meets few.

    [[nodiscard]] TileBox bucketsIn(const Box& cells) const;
    void markCells();
    void mergeWalls(int bucketColumn, int bucketRow);

    Scenario m_scenario;

    ThinWalls m_thinWalls;
    TileBox m_tiles;
    std::vector<LaneMask> m_watched, m_strict;
    int m_watchedCount = 0;
    int m_bucketColumns;
    std::vector<std::vector<LossyBlock>> m_buckets;
    bool m_hasWalls = false;
    bool m_hasRadioWalls = false;
};

} // namespace picket::wsn
