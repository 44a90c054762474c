#include "wsn/detail/bound/checkpoints.h"

#include "wsn/detail/proof/patch_group.h"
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

std::tuple<bool, double, int> hardnessOf(const RankedPiece& piece) {
    return {piece.hardest.strict, piece.hardest.required, piece.ends};
}

} // namespace

std::optional<RankedPiece> rankedPiece(const Site& site, int piece) {
    const Tiling& tiling = site.tiling();
    const auto [tile, lane] = std::div(piece, tileCells);
    const int cell = tiling.cellOf(piece);
    const bool strict = site.allowance() == 0 || tiling.kindOf(tile, lane).minDetection;
    const bool isWhole = tiling.areaOf(tile, 1U << lane) == 1;
    if (!strict && !isWhole)
        return std::nullopt;
    const auto [event, ends] =
        isWhole ? hardestPointOfCell(site, cell % site.grid().width, cell / site.grid().width)
                : hardestPointOf(site, tiling.listedPieces()[tiling.listIndexOf(tile, lane)]);
    return RankedPiece{
        piece, ends, {cell, tiling.required(piece), strict, tiling.anchorOf(tile, lane), event}};
}

std::vector<Point> cornersOf(const Site& site, int piece) {
    const auto [tile, lane] = std::div(piece, tileCells);
    std::vector<Point> corners;
    for (const Quad& quad : quadsOfPiece(site.tiling(), tile, lane))
        for (const Point corner : quad.corners)
            corners.push_back(Segment{quad.middle(), corner}.at(2 * towardsCorner));
    return corners;
}

PointIndex indexOf(const Task& task, std::span<const Checkpoint> checkpoints, int first) {
    PointIndex index({{0, 0}, task.site().toCells(task.site().bounds().high)},
                     task.sensing().reach() / task.site().grid().cellSize / 2,
                     1 + static_cast<int>(std::sqrt(checkpoints.size())));
    for (int i = first; i < std::ssize(checkpoints); ++i)
        index.insert(i, checkpoints[i].centre);
    return index;
}

std::vector<Checkpoint> checkpointsOf(const Site& site, int stride) {
    const Grid& grid = site.grid();
    std::vector<Checkpoint> checkpoints;
    for (int bottom = 0; bottom < grid.height; bottom += stride) {
        std::vector<std::optional<RankedPiece>> hardest(grid.width / stride + 1);
        for (int row = bottom; row < std::min(grid.height, bottom + stride); ++row) {
            for (int column = 0; column < grid.width; ++column) {
                site.tiling().forEachPieceIn(row * grid.width + column, [&](int piece) {
                    const std::optional<RankedPiece> own = rankedPiece(site, piece);
                    if (std::optional<RankedPiece>& best = hardest[column / stride];
                        own && (!best || hardnessOf(*own) > hardnessOf(*best)))
                        best = own;
                });
            }
        }
        for (const std::optional<RankedPiece>& best : hardest)
            if (best)
                checkpoints.push_back(best->hardest);
    }
    return checkpoints;
}

} // namespace picket::wsn::bound
