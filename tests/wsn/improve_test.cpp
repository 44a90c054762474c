#include "wsn/plan.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

// One sensor serves at most five cells of the strip, so 28 need six.
TEST(Improving, StartsFromTheGivenLayout) {
    Scenario strip{.grid = {28, 1}, .signal = {.energy = 1e4}, .fusion = {1, 2.2}};
    for (int sensor = 0; sensor < 14; ++sensor)
        strip.sensors.push_back({.id = "old" + std::to_string(sensor), .position = {2 * sensor + 0.5, 0.5}});
    const PlanOptions options{.trials = 0, .improve = true};
    const Plan found = plan(strip, options);
    EXPECT_EQ(found.probes.at(0).sensors, 14);
    EXPECT_EQ(found.sensors.size(), 6U);
    const Scenario improved = withPlan(strip, found, options);
    EXPECT_FALSE(planRecordOf(improved)); // No command would make it again.

    const Plan again = plan(improved, options);
    EXPECT_TRUE(again.keptGiven);
    EXPECT_EQ(again.sensors, found.sensors);
}

} // namespace
} // namespace picket::wsn
