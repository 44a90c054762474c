#pragma once

#include "wsn/detail/problem/criteria.h"

/// What is proved impossible, so that a plan may say "no layout can". A piece is out of reach if a lower
/// bound on the effective distance from every mountable point says so. It is too weakly served if no quiet
/// size of group suffices at the best amplitude, or among candidates the strongest n for any n. It is
/// unlinked if no gateway reaches its places, although neighbouring mountable cells all count as linked.
namespace picket::wsn {

/// The public name would mislead here, among walls.
struct UnservableCells : Obstacle {
    std::vector<int> pieces{};
};

/// Sets a group's cells from some of its pieces, and says where they are: "3 cells between (1, 2) and (4,
/// 2)".
[[nodiscard]] std::string listCells(const Site& site, std::span<const int> pieces, Obstacle& group);

/// Cells that no layout can serve, by cause. Each is proved, for criteria of the lenient aim. What is not
/// proved is left to the search, so a site that has none may still have no layout. An entry without cells is
/// a fault of the pinned sensors.
[[nodiscard]] std::vector<UnservableCells> findUnservable(const Criteria& criteria);

/// For each candidate, or else each grid cell, whether a chain of sensors might join it to a gateway. Only
/// "no" is proved. The last entries stand for the pinned sensors.
[[nodiscard]] std::vector<bool> reachableByRadio(const Task& task, const Network& network);

} // namespace picket::wsn
