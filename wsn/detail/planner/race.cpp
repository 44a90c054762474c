#include "wsn/detail/planner/race.h"

#include "core/detail/threads.h"

namespace picket::wsn {

Attempt race(const Criteria& criteria, std::span<const Request> requests, const GiveUp& giveUp) {
    const SearchRegion region = SearchRegion::whole(criteria.task());
    std::vector<Attempt> attempts(requests.size());
    std::vector<std::atomic<bool>> cancelled(requests.size());
    const auto cancelFrom = [&cancelled](std::size_t first) {
        for (std::size_t run = first; run < cancelled.size(); ++run)
            cancelled[run] = true;
    };
    std::atomic<std::size_t> farMisses = 0;
    core::parallelFor(requests.size(), [&](std::size_t run) {
        if (run > 0 && criteria.task().stopped())
            cancelFrom(run);
        if (cancelled[run])
            return;
        Request request = requests[run];
        request.cancelled = &cancelled[run];
        const Attempt& attempt = attempts[run] = searchByMoves(criteria, region, request);
        if (attempt.met)
            cancelFrom(run + 1);
        else if (run < giveUp.afterRuns && attempt.shortfall > giveUp.aboveShortfall &&
                 ++farMisses == giveUp.afterRuns)
            cancelFrom(giveUp.afterRuns);
    });

    std::size_t best = 0;
    for (std::size_t run = 1; run < requests.size() && !attempts[best].met && !cancelled[run]; ++run)
        if (attempts[run].met || attempts[run].shortfall < attempts[best].shortfall)
            best = run;
    return std::move(attempts[best]);
}

} // namespace picket::wsn
