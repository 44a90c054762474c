#include "wsn/detail/estimate/cell_figures.h"

namespace picket::wsn {

void sizeFigures(const Site& site, CellFigures& cells) {
    const Tiling& tiling = site.tiling();
    cells.detection.resize(site.grid().cellCount());
    cells.voters.resize(site.grid().cellCount());
    if (!site.isDrawn() || cells.pieces == tiling.floorPieces())
        return;
    cells.pieces = tiling.floorPieces();
    cells.pieceDetection.assign(cells.pieces->size(), 0);
    cells.pieceVoters.assign(cells.pieces->size(), 0);
    cells.required.assign(site.grid().cellCount(), 0);
    for (int tile = 0; tile < tiling.tileCount(); ++tile)
        forEachLane(tiling.watched(tile), [&](int lane) {
            cells.required[tiling.cellOf(tile, lane)] = tiling.required(tile, lane);
        });
}

void recordTile(const Tiling& tiling, int tile, const TileFindings& findings, CellFigures& cells) {
    const bool isPlain = tiling.shapeOf(tile).isPlain;
    forEachLane(tiling.watched(tile), [&](int lane) {
        const int index = isPlain ? tiling.cellOf(tile, lane) : tiling.listIndexOf(tile, lane);
        (isPlain ? cells.detection : cells.pieceDetection)[index] = 1 - findings.miss[lane];
        (isPlain ? cells.voters : cells.pieceVoters)[index] =
            static_cast<std::uint16_t>(findings.voters[lane]);
    });
}

void summarisePieces(CellFigures& cells) {
    for (std::size_t i = 0; i < cells.pieceDetection.size(); ++i)
        cells.required[(*cells.pieces)[i].cell] = 0;
    for (std::size_t i = 0; i < cells.pieceDetection.size(); ++i) {
        const FloorPiece& piece = (*cells.pieces)[i];
        const int cell = piece.cell;
        if (cells.required[cell] == 0 ||
            piece.required - cells.pieceDetection[i] > cells.required[cell] - cells.detection[cell]) {
            cells.required[cell] = piece.required;
            cells.detection[cell] = cells.pieceDetection[i];
            cells.voters[cell] = cells.pieceVoters[i];
        }
    }
}

double detectionOf(const Tiling& tiling, const CellFigures& cells, int piece) {
    const int index = tiling.listIndexOf(piece / tileCells, piece % tileCells);
    return index < 0 ? cells.detection[tiling.cellOf(piece)] : cells.pieceDetection[index];
}

int worstPieceIn(const Tiling& tiling, const CellFigures& cells, int cell) {
    const auto shortfallOf = [&](int piece) {
        return tiling.required(piece) - detectionOf(tiling, cells, piece);
    };
    int worst = -1;
    tiling.forEachPieceIn(cell, [&](int piece) {
        worst = worst < 0 || shortfallOf(piece) > shortfallOf(worst) ? piece : worst;
    });
    return worst;
}

int worstCell(const Site& site, const CellFigures& cells) {
    int worst = -1;
    double largest = -2;
    for (int cell = 0; cell < site.grid().cellCount(); ++cell) {
        const double required = cells.requiredIn(site.scenario(), cell);
        if (required > 0 && required - cells.detection[cell] > largest + 1e-14) {
            worst = cell;
            largest = required - cells.detection[cell];
        }
    }
    return worst;
}

} // namespace picket::wsn
