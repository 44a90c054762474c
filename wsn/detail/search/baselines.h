#pragma once

#include "wsn/detail/search/attempt.h"

/// Ways to a layout that do not use EDS.
namespace picket::wsn {

/// Starts at the centre, then keeps adding a sensor at the allowed position nearest the cell with the largest
/// shortfall, until none falls short or the budget is spent. Of several types it takes the
/// one that gains most for its price.
[[nodiscard]] Attempt placeGreedily(const Criteria& criteria, double budget);

struct Enumeration {
    std::optional<Layout> layout{}; ///< The cheapest that was accepted.
    bool complete = false;          ///< Whether every cheaper choice that was asked for was tried.
};

/// Tries each choice of `fewest` to `most` candidates and their types within `budget`, as far as `work`
/// allows. `accept` is the exact check; `criteria` only spares it most of its work, and must never be
/// stricter.
[[nodiscard]] Enumeration enumerateCandidates(const Criteria& criteria, int fewest, int most, double budget,
                                              std::int64_t work,
                                              const std::function<bool(const Layout&)>& accept);

} // namespace picket::wsn
