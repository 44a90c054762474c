#pragma once

#include "wsn/detail/geometry/convex.h"
#include "wsn/detail/problem/task.h"

namespace picket::wsn::bound {

inline constexpr double allHeadings = 180; ///< As a spread.

/// Poses of one type that lie close together.
struct PosePatch {
    Quad places{}; ///< In cells. A mark on a grid line belongs to the patch of the cell that owns it.
    int type = 0;
    double heading = 0;
    double spread = 0;  ///< Degrees to each side of the heading.
    int candidate = -1; ///< Its index, if the patch is one.
};

/// All that counts as standing at a pin or a candidate.
[[nodiscard]] PosePatch patchAt(const Site& site, const Pose& pose);
/// How many patches of one place the first headings of a type make.
[[nodiscard]] int firstHeadingsOf(const SensorType& type);
/// Patches that hold every pose that a plan may add: the candidates, or else squares of `side` cells. Each
/// has all headings, unless a candidate fixes one.
[[nodiscard]] std::vector<PosePatch> firstPlaces(const Task& task, int side);
/// The same, with a few patches for the headings of each.
[[nodiscard]] std::vector<PosePatch> firstPatches(const Task& task, int side);
/// How far apart its poses are, as a share of their reach.
[[nodiscard]] double coarsenessOf(const Task& task, const PosePatch& patch);
/// Smaller patches that hold every allowed pose of this one.
[[nodiscard]] std::vector<PosePatch> split(const Task& task, const PosePatch& patch);

/// The same, with the headings left as they are.
[[nodiscard]] std::vector<PosePatch> splitPlaces(const Task& task, const PosePatch& patch);

/// Whether some of a shape lies on ground that is `mountable`, or on ground that is not.
[[nodiscard]] bool overlapsGround(const Site& site, const Convex& shape, bool mountable);
/// The cells that a box enters, given in cells.
[[nodiscard]] TileBox cellsIn(const Grid& grid, const Box& box);

} // namespace picket::wsn::bound
