#pragma once

#include "wsn/detail/search/attempt.h"

/// Ways to a layout that do not use EDS.
namespace picket::wsn {

/// Starts at the centre, then keeps adding a sensor at the allowed position nearest the cell with the largest
/// shortfall, until none falls short or there are `limit` sensors.
[[nodiscard]] Attempt placeGreedily(const Criteria& criteria, int limit);

struct Enumeration {
    std::optional<Layout> layout{}; ///< The first that was accepted, which has the fewest sensors.
    bool complete = false;          ///< Whether every choice before it, or every one asked for, was tried.
};

/// Tries each choice of `fewest` to `most` candidates, smaller ones first, as far as `work` allows.
/// `accept` is the exact check; `criteria` only spares it most of its work, and must never be stricter.
[[nodiscard]] Enumeration enumerateCandidates(const Criteria& criteria, int fewest, int most,
                                              std::int64_t work,
                                              const std::function<bool(const Layout&)>& accept);

} // namespace picket::wsn
