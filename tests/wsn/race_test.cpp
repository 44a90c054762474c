#include "core/detail/threads.h"
#include "tests/support/sites.h"
#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/race.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// Runs so short that at the larger budgets only some of them succeed.
Request shortRequest(int budget, std::uint64_t seed) {
    return {.budget = budget, .work = 150'000, .seed = seed};
}

TEST(Race, GivesWhatItsBatchesGiveOneAfterAnother) {
    const Task task(test::example("office"), {}, {}, {});
    const BestLayout best(task);
    for (int budget = 36; budget <= 60; budget += 3) {
        Attempt expected = race(best.criteria(), shortRequest(budget, 1));
        for (const std::uint64_t seed : {3, 5})
            if (Attempt next = race(best.criteria(), shortRequest(budget, seed));
                next.shortfall < expected.shortfall)
                expected = std::move(next);
        for (const int threads : {1, 2})
            core::withThreads(threads, [&] {
                EXPECT_EQ(race(best.criteria(), shortRequest(budget, 1), {3}).layout, expected.layout)
                    << budget;
            });
    }
}

TEST(Race, StopsAtAFirstBatchThatIsFarFromFeasible) {
    const Task task(test::example("office"), {}, {}, {});
    const BestLayout best(task);
    for (std::uint64_t seed = 1; seed < 6; ++seed) {
        const Request tooFew = shortRequest(15, seed);
        EXPECT_EQ(race(best.criteria(), tooFew, {.count = 3, .giveUpAbove = 1}).layout,
                  race(best.criteria(), tooFew).layout);
    }
}

} // namespace

} // namespace picket::wsn
