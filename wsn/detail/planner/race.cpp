#include "wsn/detail/planner/race.h"

#include "core/detail/threads.h"

namespace picket::wsn {
namespace {

constexpr std::size_t runsPerBatch = 2;     ///< As many as the smallest machine has cores.
constexpr std::int64_t cancelledLimit = -1; ///< A work limit that every run has passed.

struct Batch {
    std::array<Attempt, runsPerBatch> runs;
    std::atomic<std::int64_t> workLimit = std::numeric_limits<std::int64_t>::max();
    std::atomic<std::size_t> finished = 0;

    void lowerLimitTo(std::int64_t work) {
        for (std::int64_t limit = workLimit; work < limit && !workLimit.compare_exchange_weak(limit, work);) {
        }
    }
    [[nodiscard]] Attempt& winner() {
        return *std::ranges::min_element(runs, {}, [](const Attempt& run) {
            return std::tuple(!run.met, run.met ? run.work : 0, run.shortfall);
        });
    }
};

} // namespace

Attempt race(const Criteria& criteria, const Request& request, const Batches& batches) {
    const SearchRegion region = SearchRegion::whole(criteria.task());
    std::vector<Batch> all(batches.count);
    const auto farFromFeasible = [&] { return all[0].winner().shortfall > batches.giveUpAbove; };
    core::parallelFor(all.size() * runsPerBatch, [&](std::size_t run) {
        const std::size_t number = run / runsPerBatch;
        Batch& batch = all[number];
        if (batch.workLimit == cancelledLimit)
            return;
        Request own = request;
        own.seed += run;
        own.workLimit = &batch.workLimit;
        const Attempt& attempt = batch.runs[run % runsPerBatch] = searchByMoves(criteria, region, own);
        if (attempt.met)
            batch.lowerLimitTo(attempt.work);
        const bool last = ++batch.finished == runsPerBatch;
        if (attempt.met || (last && number == 0 && farFromFeasible()))
            for (Batch& later : std::span(all).subspan(number + 1))
                later.lowerLimitTo(cancelledLimit);
    });

    Attempt* best = &all[0].winner();
    for (Batch& batch : std::span(all).first(farFromFeasible() ? 1 : all.size()))
        if (!best->met && (batch.winner().met || batch.winner().shortfall < best->shortfall))
            best = &batch.winner();
    return std::move(*best);
}

} // namespace picket::wsn
