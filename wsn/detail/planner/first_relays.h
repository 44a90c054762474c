#pragma once

#include "wsn/detail/problem/criteria.h"

namespace picket::wsn {

/// `layout` with chains of relays that give its sensors and the pinned ones a route, and a spare one if the
/// aim asks for that. They keep the hard rules and the stock. Some gaps may stay open. Needs a network.
[[nodiscard]] Layout withRelays(const Criteria& criteria, Layout layout);

} // namespace picket::wsn
