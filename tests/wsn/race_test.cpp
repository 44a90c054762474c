#include "core/detail/threads.h"
#include "tests/support/sites.h"
#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/race.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// Runs so short that at the larger budgets only some of them succeed.
std::vector<Request> shortRequests(int budget, std::uint64_t firstSeed, std::size_t count) {
    std::vector<Request> requests(count, {.budget = budget, .work = 150'000});
    for (Request& request : requests)
        request.seed = firstSeed++;
    return requests;
}

Attempt oneAfterAnother(const Criteria& criteria, std::span<const Request> requests) {
    std::optional<Attempt> best;
    for (const Request& request : requests) {
        Attempt next = searchByMoves(criteria, SearchRegion::whole(criteria.task()), request);
        if (next.met)
            return next;
        if (!best || next.shortfall < best->shortfall)
            best = std::move(next);
    }
    return *best;
}

TEST(Race, GivesWhatItsRunsGiveOneAfterAnother) {
    const Task task(test::example("office"), {}, {}, {});
    const BestLayout best(task);
    for (int budget = 33; budget <= 48; budget += 3) {
        const std::vector<Request> requests = shortRequests(budget, 1, 5);
        const Layout expected = oneAfterAnother(best.criteria(), requests).layout;
        for (const int threads : {1, 2})
            core::withThreads(threads,
                              [&] { EXPECT_EQ(race(best.criteria(), requests).layout, expected) << budget; });
    }
}

TEST(Race, StopsWhenItsFirstRunsAreFarFromFeasible) {
    const Task task(test::example("office"), {}, {}, {});
    const BestLayout best(task);
    for (std::uint64_t seed = 1; seed < 30; seed += 6) {
        const std::vector<Request> tooFew = shortRequests(15, seed, 6);
        EXPECT_EQ(race(best.criteria(), tooFew, {.afterRuns = 2, .aboveShortfall = 1}).layout,
                  oneAfterAnother(best.criteria(), std::span(tooFew).first(2)).layout);
    }
}

} // namespace

} // namespace picket::wsn
