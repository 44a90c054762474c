#pragma once

#include "wsn/detail/floor/region.h"

namespace picket::wsn {

/// Square metres. A closed space smaller than this is a duct or a slip of the tracing, yet would need a
/// sensor to itself.
inline constexpr double smallestRoom = 0.6;

/// The places in `ground` that the drawn walls make too narrow to stand in, or close off too small to be a
/// room. There are none if they would be much of it, as in a model on a table.
[[nodiscard]] Region pocketsIn(const Region& ground, const Scenario& scenario);

} // namespace picket::wsn
