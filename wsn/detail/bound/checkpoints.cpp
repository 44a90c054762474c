#include "wsn/detail/bound/checkpoints.h"

#include "wsn/detail/site/ground_map.h"

#include <tuple>

namespace picket::wsn::bound {
namespace {

constexpr double towardsCorner = 0.499; ///< Cells.

/// Whether the floor ends one step away, so that help can come from fewer sides.
bool endsAt(const Site& site, int column, int row, int dx, int dy) {
    const Grid& grid = site.grid();
    if (column + dx < 0 || column + dx >= grid.width || row + dy < 0 || row + dy >= grid.height)
        return true;
    const Point centre{column + 0.5, row + 0.5};
    return !site.scenario().kinds[site.ground().kindOf((row + dy) * grid.width + column + dx)].watch ||
           site.obstacles().crossesWall({centre, centre + Point{1.0 * dx, 1.0 * dy}});
}

struct Ranked {
    std::tuple<bool, double, int> hardness{false, -1, 0};
    Checkpoint checkpoint{};
};

/// The event is in the corner at which the floor ends on most sides.
std::pair<Point, int> hardestPointOfCell(const Site& site, int column, int row) {
    const bool east = endsAt(site, column, row, 1, 0);
    const bool north = endsAt(site, column, row, 0, 1);
    const int ends = (east || endsAt(site, column, row, -1, 0) ? 1 : 0) +
                     (north || endsAt(site, column, row, 0, -1) ? 1 : 0);
    const double lean = site.guaranteesArea() ? towardsCorner : 0;
    return {{column + 0.5 + (east ? lean : -lean), row + 0.5 + (north ? lean : -lean)}, ends};
}

/// The event is in the corner that is beside most walls.
std::pair<Point, int> hardestPointOf(const Site& site, const Piece& piece) {
    constexpr double beside = 0.05; // Cells.
    const double reach = site.scenario().requirements.clearance / site.grid().cellSize + beside;
    const std::vector<const SiteWall*> walls = site.obstacles().wallsIn(Box::around(piece.inside, 1 + reach));
    std::pair hardest{piece.inside, 0};
    for (const Quad& quad : piece.quads) {
        for (const Point corner : quad.corners) {
            const Point event = Segment{quad.middle(), corner}.at(2 * towardsCorner);
            const auto near = std::ranges::count_if(
                walls, [&](const SiteWall* wall) { return wall->gapTo(event) < reach; });
            if (const int ends = static_cast<int>(std::min<std::ptrdiff_t>(near, 2)); ends > hardest.second)
                hardest = {event, ends};
        }
    }
    return hardest;
}

Ranked ranked(const Site& site, int piece) {
    const Tiling& tiling = site.tiling();
    const auto [tile, lane] = std::div(piece, tileCells);
    const int cell = tiling.cellOf(piece);
    const bool strict = site.allowance() == 0 || tiling.kindOf(tile, lane).minDetection;
    const bool isWhole = tiling.areaOf(tile, 1U << lane) == 1;
    if (!strict && !isWhole) // Each checkpoint is excused as a whole cell.
        return {};
    const auto [event, ends] =
        isWhole ? hardestPointOfCell(site, cell % site.grid().width, cell / site.grid().width)
                : hardestPointOf(site, tiling.listedPieces()[tiling.listIndexOf(tile, lane)]);
    return {{strict, tiling.required(piece), ends},
            {cell, tiling.required(piece), strict, tiling.anchorOf(tile, lane), event}};
}

} // namespace

std::vector<Checkpoint> checkpointsOf(const Site& site, int stride) {
    const Grid& grid = site.grid();
    std::vector<Checkpoint> checkpoints;
    for (int bottom = 0; bottom < grid.height; bottom += stride) {
        std::vector<Ranked> hardest(grid.width / stride + 1);
        for (int row = bottom; row < std::min(grid.height, bottom + stride); ++row) {
            for (int column = 0; column < grid.width; ++column) {
                site.tiling().forEachPieceIn(row * grid.width + column, [&](int piece) {
                    const Ranked own = ranked(site, piece);
                    if (Ranked& best = hardest[column / stride]; own.hardness > best.hardness)
                        best = own;
                });
            }
        }
        for (const Ranked& best : hardest)
            if (best.hardness > Ranked().hardness)
                checkpoints.push_back(best.checkpoint);
    }
    return checkpoints;
}

} // namespace picket::wsn::bound
