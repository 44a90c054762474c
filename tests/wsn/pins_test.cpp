#include "tests/support/sites.h"
#include "wsn/assess.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

using testing::ElementsAre;

std::vector<Violation> brokenBy(const Scenario& site, const std::vector<Sensor>& sensors) {
    std::vector<Violation> broken;
    for (const Finding& finding : assess(site, sensors, {.trials = 0}).findings)
        broken.push_back(finding.violation);
    return broken;
}

TEST(Pins, EachAccountsForOneSensor) {
    Scenario site = test::keptScenario("stacked");
    EXPECT_THAT(brokenBy(site, site.sensors), ElementsAre(Violation::Spacing));

    std::ranges::reverse(site.sensors);
    const Assessment result = assess(site, site.sensors, {.trials = 0});
    EXPECT_EQ(std::ranges::count(result.sensors, true, &SensorFigures::pinned), 1);
    EXPECT_TRUE(result.sensors.back().pinned) << "it has the pin's id";

    for (Sensor& sensor : site.sensors)
        sensor.pinned = true;
    EXPECT_THAT(brokenBy(site, site.sensors), ElementsAre()) << "nine pins account for nine";
}

TEST(Pins, ASecondSensorSharesNoneOfAPinsExemptions) {
    Scenario site = test::drawnSite({"~.."});
    site.sensors = {{"P", {0.5, 0.5}, true}, {"S", {0.5, 0.5}}};
    EXPECT_THAT(brokenBy(site, site.sensors), ElementsAre(Violation::Mount));

    site.cells.clear();
    site.candidates = {{"A", {2.5, 0.5}}, {"B", {0.5, 0.5}}};
    EXPECT_THAT(brokenBy(site, site.sensors), ElementsAre(Violation::Candidates)) << "the pin occupies B";
}

TEST(Pins, ASensorOfTheWrongTypeHasThatFaultAlone) {
    Scenario site = test::drawnSite({"~.."});
    site.types = {{"a"}, {"b"}};
    site.sensors = {{"P", {0.5, 0.5}, true, true, "a"}};
    EXPECT_THAT(brokenBy(site, {{"P", {0.5, 0.5}, true, true, "b"}}), ElementsAre(Violation::Pinned));
}

} // namespace
} // namespace picket::wsn
