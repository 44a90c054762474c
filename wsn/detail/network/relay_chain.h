#pragma once

#include "wsn/detail/site/site.h"

#include <functional>

namespace picket::wsn {

/// The allowed pose nearest to `wanted`, if there is one within `limit` metres.
using RelayPlacer = std::function<std::optional<Pose>(Point wanted, double limit)>;

/// Relays that link one radio to another, in order from `from`. They go round walls and closed ground where
/// the way is short, and keep the spacing among themselves. Absent if none were found. Needs a network.
[[nodiscard]] std::optional<Layout> relayChain(const Site& site, Point from, Point to,
                                               const RelayPlacer& placeNear);

} // namespace picket::wsn
