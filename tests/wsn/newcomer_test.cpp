#include "wsn/detail/constraints/coverage.h"
#include "wsn/detail/planner/aims.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

// The newcomer has the centre of the middle row in view, and so gets most of the weight there, but it does
// not see the cells' upper corners.
TEST(Newcomer, AMoveSeesTheHarmThatTheEdgeOfAViewDoesToASum) {
    Scenario site{.grid = {8, 3}};
    site.fusion.combine = Combine::Sum;
    site.requirements.guarantee = Guarantee::Area;
    site.types = {{.name = "round", .energy = 2e3, .radius = 20},
                  {.name = "half", .energy = 1e8, .radius = 20, .fieldOfViewDegrees = 180}};
    const Task task(site, {}, {}, {});
    const Criteria criteria(task, firstAim(task));
    Coverage coverage(criteria, task.site().tiling().squares());
    coverage.add({{4.1, 1.4}, 0});
    ASSERT_TRUE(coverage.holds());
    const Pose lookingSouth{{0.3, 1.7}, 1, 180};
    EXPECT_GT(coverage.changeByAdding(lookingSouth), 0);
    coverage.add(lookingSouth);
    EXPECT_FALSE(coverage.holds());
}

} // namespace
} // namespace picket::wsn
