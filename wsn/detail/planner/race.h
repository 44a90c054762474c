#pragma once

#include "wsn/detail/search/attempt.h"

namespace picket::wsn {

/// When a race is not worth finishing.
struct GiveUp {
    std::size_t afterRuns = 0; ///< Never, if this is 0.
    double aboveShortfall = 0; ///< None of those runs got its shortfall down to this.
};

/// Searches the whole site by moves, once for each request, and with enough cores for all at once. The first
/// in the list that succeeds counts, so threads do not change the result. Failing that, the nearest miss
/// does.
[[nodiscard]] Attempt race(const Criteria& criteria, std::span<const Request> requests,
                           const GiveUp& giveUp = {});

} // namespace picket::wsn
