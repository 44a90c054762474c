#pragma once

#include "wsn/detail/search/attempt.h"

namespace picket::wsn {

/// Whether the site is so large, beside a sensor's reach, that several windows fit on it.
[[nodiscard]] bool hasRoomForWindows(const Task& task);

/// One pass over a feasible layout. The site is cut into windows too far apart to share a cell, at an offset
/// that depends on `seed`, and they run in parallel. Each tries for fewer sensors, until `workPerSensor` has
/// passed with no gain.
[[nodiscard]] Attempt thinWindows(const Criteria& criteria, const Layout& layout, std::int64_t workPerSensor,
                                  std::uint64_t seed);

} // namespace picket::wsn
