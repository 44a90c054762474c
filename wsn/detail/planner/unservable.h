#pragma once

#include "wsn/detail/problem/criteria.h"

namespace picket::wsn {

/// The public name would mislead here, among walls.
using UnservableCells = Obstacle;

/// Cells that no layout can serve, by cause. Each is proved, for criteria of the lenient aim. What is not
/// proved is left to the search, so a site that has none may still have no layout. An entry without cells is
/// a fault of the pinned sensors.
[[nodiscard]] std::vector<UnservableCells> findUnservable(const Criteria& criteria);

/// For each candidate, or else each grid cell, whether a chain of sensors might join it to a gateway. Only
/// "no" is proved. The last entries stand for the pinned sensors.
[[nodiscard]] std::vector<bool> reachableByRadio(const Task& task, const Network& network);

} // namespace picket::wsn
