#pragma once

#include "wsn/detail/cover/cover.h"
#include "wsn/detail/problem/task.h"

namespace picket::wsn {

struct LowerBound {
    double steps = 0; ///< In no feasible layout do the movable sensors cost less.
    Layout cover{};   ///< A feasible choice of candidates, if one turned up on the way.
    std::vector<std::pair<int, double>> multipliers{}; ///< By grid cell, with a cover.
};

/// It ignores spacing and the radio network, which can only ask for more. If the task is stopped it is lower,
/// but still holds. `feasible` is the exact check.
[[nodiscard]] LowerBound findLowerBound(const Task& task, const std::function<bool(const Layout&)>& feasible);

/// The same kind of bound for rated types, from the points that a search has found hardest. That makes it
/// much higher.
[[nodiscard]] double boundOnWitnesses(const Task& task, std::span<const cover::Cover* const> rooms);

/// A bound in steps as an amount of money, with the pinned sensors.
[[nodiscard]] double leastMoneyFor(const Task& task, double steps);

} // namespace picket::wsn
