#include "tests/support/sites.h"
#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/planner/effort.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

TEST(Planner, ARaisedEffortLengthensTheSearchForAFirstLayout) {
    const auto workAt = [](double effort) {
        const Task task(test::building(20), {.effort = effort}, {}, {});
        return std::pair(workForFirstLayout(BestLayout(task).criteria()), workForHopelessSite(task));
    };
    EXPECT_EQ(workAt(8), std::pair(8 * workAt(1).first, 8 * workAt(1).second));
    EXPECT_EQ(workAt(0.01), workAt(1));
}

} // namespace
} // namespace picket::wsn
