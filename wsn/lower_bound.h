#pragma once

#include "wsn/scenario.h"

#include <stop_token>

namespace picket::wsn {

/// A plan's lower bound, without the plan. Stopping it gives a lower one.
/// @throws core::InputError for an invalid scenario.
[[nodiscard]] double leastCostOf(const Scenario& scenario, const std::stop_token& stop = {});

} // namespace picket::wsn
