#pragma once

#include "wsn/detail/search/attempt.h"

namespace picket::wsn {

/// Whether the site is so large, beside a sensor's reach, that several windows fit on it.
[[nodiscard]] bool hasRoomForWindows(const Task& task);

/// One pass over a feasible layout. The site is cut into windows too far apart to share a cell, at an offset
/// that depends on `seed`; each tries for fewer sensors with `workPerSensor`, and they run in parallel.
[[nodiscard]] Attempt thinWindows(const Criteria& criteria, const Layout& layout, std::int64_t workPerSensor,
                                  std::uint64_t seed);

} // namespace picket::wsn
