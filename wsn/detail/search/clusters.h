#pragma once

#include "wsn/detail/search/attempt.h"

namespace picket::wsn {

/// More sensors than this are as hard to rebuild as a whole layout is to mend.
inline constexpr int largestCluster = 9;

/// Tries to serve what a few neighbouring sensors of a feasible layout serve, for less and with another mix
/// of types. Single moves seldom get there, since the first dear sensor pays only once several cheap ones
/// have gone. `seed` picks the sensors. The attempt holds the whole layout.
[[nodiscard]] Attempt rebuildCluster(const Criteria& criteria, const Layout& layout,
                                     std::int64_t workPerSensor, std::uint64_t seed);

} // namespace picket::wsn
