#include "tests/support/sites.h"
#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/stated_bound.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

TEST(Planner, ARaisedEffortLengthensTheSearchForAFirstLayout) {
    const auto workAt = [](double effort) {
        const Task task(test::building(20), {.effort = effort}, {}, {});
        return std::pair(workForFirstLayout(BestLayout(task).criteria(), raisedEffort(task)),
                         workForServableRest(task));
    };
    EXPECT_EQ(workAt(8), std::pair(8 * workAt(1).first, 8 * workAt(1).second));
    EXPECT_EQ(workAt(0.01), workAt(1));
}

TEST(Planner, TheBestAttemptIsTheOneThatLacksLeastWhateverItsSearchClaimed) {
    const Task task(test::drawnSite({"....##....##...."}), {}, {}, {});
    const Layout twoRooms{{{2, 0.5}}, {{8, 0.5}}};
    BestLayout best(task);
    for (Attempt attempt :
         {Attempt{.layout = {twoRooms[0]}, .shortfall = 0.1}, Attempt{.layout = twoRooms, .shortfall = 50},
          Attempt{.layout = {twoRooms[1]}, .shortfall = 0.01}})
        best.consider(attempt);
    EXPECT_EQ(best.layout(), twoRooms);
}

TEST(Planner, ABoundAboveAFeasibleLayoutIsShownAndProvesNothing) {
    const Task task(test::drawnSite({"....##...."}), {}, {}, {});
    BestLayout best(task);
    best.replace({{{2, 0.5}}, {{8, 0.5}}});
    ASSERT_TRUE(best.feasible());
    for (const double least : {1, 2, 3}) {
        Plan result{.proven = least > 2}; // A search that gets down to its bound says so.
        stateBound(result, best, least);
        EXPECT_EQ(result.lowerBound, least);
        EXPECT_EQ(result.proven, least == 2);
        EXPECT_EQ(result.notes.size(), least > 2 ? 1U : 0U);
    }
}

} // namespace
} // namespace picket::wsn
