#pragma once

#include "wsn/assess.h"
#include "wsn/detail/proof/tile_judge.h"

/// From the figures of pieces to those of cells.
namespace picket::wsn {

/// Makes room for a site's figures, unless there is some.
void sizeFigures(const Site& site, CellFigures& cells);
/// Safe to call from several threads, for different tiles.
void recordTile(const Tiling& tiling, int tile, const TileFindings& findings, CellFigures& cells);
/// Gives each cell that is in pieces the figures of its worst.
void summarisePieces(CellFigures& cells);

[[nodiscard]] double detectionOf(const Tiling& tiling, const CellFigures& cells, int piece);
/// The one with the largest shortfall; -1 if the cell has none.
[[nodiscard]] int worstPieceIn(const Tiling& tiling, const CellFigures& cells, int cell);
/// The watched cell with the largest shortfall, the first of any that tie; -1 if none is watched.
[[nodiscard]] int worstCell(const Site& site, const CellFigures& cells);

} // namespace picket::wsn
