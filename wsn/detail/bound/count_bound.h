#pragma once

#include "wsn/detail/bound/resolution.h"

namespace picket::wsn::bound {

/// Whether all the sensors are one group that votes, so that their count fixes the rule and its threshold.
[[nodiscard]] bool votesAsOneGroup(const Task& task);

/// For such a group: bounds the cost for each count of sensors, and returns the least of those bounds. It is
/// in steps, as is the bound that is `known` already. It is infinite if every count is refuted.
[[nodiscard]] double boundByCount(const Task& task, const Resolution& resolution, double known);

} // namespace picket::wsn::bound
