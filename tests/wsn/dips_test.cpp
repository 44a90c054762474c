#include "wsn/editing/dips.h"
#include "wsn/editing/editing.h"
#include "wsn/model/materials.h"

#include <gtest/gtest.h>

namespace picket::wsn {
namespace {

/// One row of 1 m cells, so that cell n is n metres from the sensor, whose range is 10 m.
Scenario passageWithOneSensor() {
    Scenario site{.grid = {30, 1}, .sensors = {{"S1", {0.5, 0.5}}}, .materials = standardMaterials()};
    site.signal.energy = energyForRange(site, 10).value();
    return site;
}

TEST(Dips, PastItsRangeTheNearestSensorThatIsOnIsTooFar) {
    Scenario site = passageWithOneSensor();
    site.sensors.push_back({.id = "off", .position = {15, 0.5}, .enabled = false});
    const Dip dip = dipAt(site, site.grid.centre(15));
    EXPECT_EQ(dip.cause, Dip::Cause::TooFar);
    EXPECT_EQ(dip.sensor, 0);
    EXPECT_EQ(dip.metres, 15);
    site.sensors[0].enabled = false;
    EXPECT_EQ(dipAt(site, site.grid.centre(15)).cause, Dip::Cause::NoSensor);
}

TEST(Dips, TheObstacleThatTakesMostIsNamed) {
    // 29 dB lengthen 5 m at least fivefold, and brick has 20 of them. Then 2 m of steel have 60.
    Scenario site = passageWithOneSensor();
    site.walls = {{"drywall", {{1, 0}, {1, 1}}}, {"brick", {{2, 0}, {2, 1}}}};
    EXPECT_EQ(dipAt(site, site.grid.centre(5)).cause, Dip::Cause::Blocked);
    EXPECT_EQ(dipAt(site, site.grid.centre(5)).obstacle, "brick");
    paintCells(site, std::array{3, 4}, {.symbol = "s", .name = "steel", .watch = false, .lossDbPerM = 30});
    EXPECT_EQ(dipAt(site, site.grid.centre(5)).obstacle, "steel");
}

TEST(Dips, ASensorThatFacesAwayDoesNotSee) {
    Scenario site = passageWithOneSensor();
    site.types = {{.name = "camera", .fieldOfViewDegrees = 90}};
    site.sensors[0].heading = 270;
    EXPECT_EQ(dipAt(site, site.grid.centre(5)).cause, Dip::Cause::OutOfView);
    site.sensors[0].heading = 90;
    EXPECT_EQ(dipAt(site, site.grid.centre(5)).cause, Dip::Cause::Marginal);
}

TEST(Dips, OneGoodSensorIsTooFewForTwoVotesForAMajorityOfThreeOrForALoss) {
    std::array sites{passageWithOneSensor(), passageWithOneSensor(), passageWithOneSensor()};
    sites[0].fusion.k = 2;
    sites[1].sensors.insert(sites[1].sensors.end(), {{"S2", {28, 0.5}}, {"S3", {29, 0.5}}});
    sites[2].requirements.tolerateFailures = 1;
    for (const Scenario& site : sites) {
        const Dip dip = dipAt(site, site.grid.centre(5));
        EXPECT_EQ(dip.cause, Dip::Cause::TooFewVoters);
        EXPECT_EQ(dip.voters, 1);
        EXPECT_EQ(dip.votersNeeded, 2);
    }
}

} // namespace
} // namespace picket::wsn
