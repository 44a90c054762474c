#pragma once

#include "wsn/detail/problem/task.h"

namespace picket::wsn::bound {

/// A piece that the bound looks at. Leaving pieces out can only lower it. Points are in cells.
struct Checkpoint {
    int cell = 0;
    double required = 0;
    bool strict = true; ///< Whether partial coverage cannot excuse it.
    Point centre{};     ///< Which decides who votes.
    Point event{};      ///< Under the area guarantee, just inside a corner.
};

struct RankedPiece {
    int piece = 0;
    int ends = 0; ///< On how many sides of its hardest point the floor ends, up to two.
    Checkpoint hardest{};
};

/// Absent for a part of a cell that may be excused, since each checkpoint is excused as a whole cell.
[[nodiscard]] std::optional<RankedPiece> rankedPiece(const Site& site, int piece);
/// The points just inside them, in cells.
[[nodiscard]] std::vector<Point> cornersOf(const Site& site, int piece);
/// Of their centres, from the `first` on.
[[nodiscard]] PointIndex indexOf(const Task& task, std::span<const Checkpoint> checkpoints, int first = 0);

/// From each square of `stride` cells a side, the piece that looks hardest to serve.
[[nodiscard]] std::vector<Checkpoint> checkpointsOf(const Site& site, int stride);

} // namespace picket::wsn::bound
