#pragma once

#include "wsn/detail/site/piece.h"
#include "wsn/detail/site/tile_shape.h"

#include <deque>
#include <ranges>

namespace picket::wsn {

/// The judged floor of a site, packed for the kernels. A *tile* holds up to sixteen pieces of one square of
/// 4 × 4 cells, one to a lane. Where no cell is cut, the square has one tile whose lanes are its cells.
/// Piece number tile × 16 + lane stands for that lane. Lengths are in cells.
class Tiling {
public:
    /// The scenario must outlive it.
    Tiling(const Scenario& scenario, const Obstacles& obstacles, const GroundMap& ground);
    Tiling(const Tiling&) = delete;
    Tiling& operator=(const Tiling&) = delete;

    [[nodiscard]] const TileBox& squares() const { return m_squares; }
    [[nodiscard]] int tileCount() const { return static_cast<int>(m_tiles.size()); }
    /// Every square has one at least.
    [[nodiscard]] auto tilesAt(int column, int row) const {
        const int square = m_squares.indexOf(column, row);
        return std::views::iota(m_firstTiles[square], m_firstTiles[square + 1]);
    }
    [[nodiscard]] int rowOf(int tile) const { return m_tiles[tile].row; }
    /// The lower-left corner of its square.
    [[nodiscard]] Point cornerOf(int tile) const {
        return {1.0 * m_tiles[tile].column * tileSide, 1.0 * m_tiles[tile].row * tileSide};
    }
    [[nodiscard]] const TileShape& shapeOf(int tile) const { return *m_tiles[tile].shape; }
    /// How far from a square's middle, in x and in y, the points are that decide who votes.
    [[nodiscard]] double votingExtent() const { return m_votingExtent; }

    /// The lanes that hold a piece.
    [[nodiscard]] LaneMask watched(int tile) const { return m_tiles[tile].watched; }
    /// Those that partial coverage cannot excuse.
    [[nodiscard]] LaneMask strict(int tile) const { return m_tiles[tile].strict; }
    [[nodiscard]] int cellOf(int tile, int lane) const {
        const Tile& own = m_tiles[tile];
        const int place = own.shape->cells[lane];
        return (own.row * tileSide + place / tileSide) * m_scenario.grid.width + own.column * tileSide +
               place % tileSide;
    }
    [[nodiscard]] const CellKind& kindOf(int tile, int lane) const;
    [[nodiscard]] double required(int tile, int lane) const {
        return kindOf(tile, lane).minDetection.value_or(m_scenario.requirements.minDetection);
    }
    [[nodiscard]] Point anchorOf(int tile, int lane) const {
        const PointLanes<double>& anchors = shapeOf(tile).doubles.anchors;
        return cornerOf(tile) + Point{anchors.x[lane], anchors.y[lane]};
    }
    /// Its place in `listedPieces`; -1 on a plain tile.
    [[nodiscard]] int listIndexOf(int tile, int lane) const {
        return shapeOf(tile).isPlain ? -1 : m_tiles[tile].firstPiece + lane;
    }
    /// Those of the tiles that are not plain.
    [[nodiscard]] const std::vector<Piece>& listedPieces() const { return m_pieces; }
    /// The same for the public; null with snapped walls.
    [[nodiscard]] const std::shared_ptr<const std::vector<FloorPiece>>& floorPieces() const {
        return m_floorPieces;
    }
    /// Calls `visit` with the number of each piece in a cell.
    template <class Visit>
    void forEachPieceIn(int cell, const Visit& visit) const {
        const int column = cell % m_scenario.grid.width;
        const int row = cell / m_scenario.grid.width;
        const int place = column % tileSide + row % tileSide * tileSide;
        for (const int tile : tilesAt(column / tileSide, row / tileSide))
            forEachLane(watched(tile) & (shapeOf(tile).isPlain ? 1U << place : ~0U), [&](int lane) {
                if (shapeOf(tile).cells[lane] == place)
                    visit(tile * tileCells + lane);
            });
    }
    [[nodiscard]] int cellOf(int piece) const { return cellOf(piece / tileCells, piece % tileCells); }
    [[nodiscard]] double required(int piece) const { return required(piece / tileCells, piece % tileCells); }

    [[nodiscard]] int pieceCount() const { return m_pieceCount; }
    /// Coverage counts area in whole *units*, so that sums are exact. A piece is rounded up to them.
    [[nodiscard]] int unitsPerCell() const { return m_unitsPerCell; }
    [[nodiscard]] int unitsOf(int tile, unsigned lanes) const;
    /// These are in cells, and exact.
    [[nodiscard]] double areaOf(int tile, unsigned lanes) const;
    [[nodiscard]] double watchedArea() const { return m_watchedArea; }
    [[nodiscard]] double judgedArea() const { return m_judgedArea; }

private:
    struct Tile {
        const TileShape* shape;
        int column, row;
        int firstPiece = 0;
        LaneMask watched = 0, strict = 0;
    };

    void addSquare(int column, int row, const CutFloor& floor, const Obstacles& obstacles);
    void addPlainTile(int column, int row, std::span<const int> cells);
    void addTile(int column, int row, std::span<const Piece> pieces);
    void markLane(int lane);

    const Scenario& m_scenario;
    const GroundMap& m_ground;
    TileBox m_squares;
    double m_inset, m_votingExtent;
    int m_unitsPerCell;
    TileShape m_plain;
    std::deque<TileShape> m_shapes;
    std::vector<Tile> m_tiles;
    std::vector<int> m_firstTiles; ///< By square, and one more.
    std::vector<Piece> m_pieces;
    std::shared_ptr<const std::vector<FloorPiece>> m_floorPieces;
    int m_pieceCount = 0;
    double m_watchedArea = 0, m_judgedArea = 0;
};

/// The tiles of some squares, numbered from 0.
class TileRegion {
public:
    /// The tiling must outlive it.
    TileRegion(const Tiling& tiling, const TileBox& squares);

    [[nodiscard]] const TileBox& squares() const { return m_squares; }
    [[nodiscard]] int count() const { return static_cast<int>(m_siteTiles.size()); }
    [[nodiscard]] int siteTileOf(int tile) const { return m_siteTiles[tile]; }
    [[nodiscard]] int ownTileOf(int siteTile) const {
        return siteTile + m_shifts[m_tiling->rowOf(siteTile) - m_squares.bottom];
    }

private:
    const Tiling* m_tiling;
    TileBox m_squares;
    std::vector<int> m_siteTiles;
    std::vector<int> m_shifts; ///< By row, since the site numbers a row's tiles one after another.
};

} // namespace picket::wsn
