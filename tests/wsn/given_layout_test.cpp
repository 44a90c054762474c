#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "wsn/formats.h"

namespace picket::wsn {
namespace {

constexpr PlanOptions hasty{.trials = 0, .effort = 0.002};

Scenario clinicWithItsLayout() {
    Scenario site = test::example("clinic");
    site.sensors = parsePositions(test::contentsOf(test::sourcePath("resources/layouts/clinic.csv")),
                                  "clinic.csv", &site)
                       .sensors;
    return site;
}

/// Each sensor reaches 2.2 m, or five cells, so the two that it is given are the least.
Scenario stripWithTwoSensors() {
    return {.grid = {10, 1}, .fusion = {1, 2.2}, .sensors = {{"east", {7.5, 0.5}}, {"west", {2.5, 0.5}}}};
}

std::stop_token stoppedToken() {
    const std::stop_source source;
    source.request_stop();
    return source.get_token();
}

TEST(GivenLayout, OutlastsAPlanThatIsStopped) {
    const Scenario site = clinicWithItsLayout();
    ASSERT_TRUE(assess(site, site.sensors, {.trials = 0}).feasible());
    std::stop_source source;
    const auto stopAtFirstLayout = [&source](const PlanProgress& progress) {
        if (progress.feasible)
            source.request_stop();
    };
    for (const std::stop_token& stop : {source.get_token(), stoppedToken()}) {
        const Plan result = plan(site, hasty, stopAtFirstLayout, stop);
        EXPECT_TRUE(result.stopped && result.assessment.feasible());
        EXPECT_EQ(withPlan(site, result, hasty), site);
    }
}

TEST(GivenLayout, OutlastsAWorseSearchWhichLeavesNoRecord) {
    // Greedy starts in the middle, and so needs one more at each end.
    const Scenario site = stripWithTwoSensors();
    const PlanOptions greedy{.method = PlanMethod::Greedy, .trials = 0};
    const Plan result = plan(site, greedy);
    EXPECT_EQ(result.sensors, site.sensors);
    EXPECT_TRUE(result.keptGiven && result.assessment.feasible());
    EXPECT_FALSE(planRecordOf(withPlan(site, result, greedy)));
}

TEST(GivenLayout, YieldsToAnEqualSearchSoThatARecordRepeats) {
    Scenario site = stripWithTwoSensors();
    site.fusion.radius = 3.5; // It still takes two, but they are easy to find.
    const Scenario planned = withPlan(site, plan(site, hasty), hasty);
    ASSERT_TRUE(planRecordOf(planned));
    EXPECT_EQ(withPlan(planned, plan(planned, hasty), hasty), planned);
    EXPECT_EQ(withPlan(planned, plan(planned, hasty, {}, stoppedToken()), hasty), planned);
    site.sensors.clear();
    EXPECT_EQ(plan(site, hasty).sensors, planned.sensors);
}

TEST(GivenLayout, AtAFixedCountTheWiderMarginWins) {
    // One sensor is best in the middle, where its furthest cell is nearest. Greedy puts it in a cell's
    // centre.
    Scenario site{.grid = {4, 1}, .sensors = {{"middle", {2, 0.5}}}};
    const PlanOptions one{.method = PlanMethod::Greedy, .sensors = 1, .trials = 0};
    EXPECT_EQ(plan(site, one).sensors, site.sensors);
    site.sensors[0].position.x = 0.1;
    EXPECT_NE(plan(site, one).sensors, site.sensors);
}

TEST(GivenLayout, CountsOnlyIfItIsFeasibleAndKeepsToTheRequest) {
    const auto isKept = [](const Scenario& site, const PlanOptions& options) {
        return plan(site, options, {}, stoppedToken()).sensors == site.sensors;
    };
    Scenario site = stripWithTwoSensors();
    EXPECT_TRUE(isKept(site, {.sensors = 2}));
    EXPECT_FALSE(isKept(site, {.sensors = 3}));
    EXPECT_TRUE(isKept(site, {.budget = 2}));
    EXPECT_FALSE(isKept(site, {.budget = 1}));
    site.sensors[0].position.x = 5;
    EXPECT_FALSE(isKept(site, {}));
}

} // namespace
} // namespace picket::wsn
