#include "tests/support/drawn_sites.h"
#include "tests/support/sites.h"
#include "wsn/editing/coverage_outline.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/site_queries.h"
#include "wsn/editing/type_editing.h"
#include "wsn/import/starter.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace picket::test {
namespace {

wsn::Scenario walledRoom() {
    wsn::Scenario site = drawnSite({"########", "#......#", "#......#", "#......#", "#......#", "########"});
    site.types = {{.name = "dome"},
                  {.name = "wide", .fieldOfViewDegrees = 90, .mount = wsn::Mount::Wall, .lossFactor = 100}};
    return site;
}

TEST(TypeEditing, ExamplesSuitADesignWithAnyKindOfThreshold) {
    wsn::Scenario byType = walledRoom();
    byType.types = {{.name = "own", .noiseSigma = 3, .threshold = 18}};
    for (wsn::Scenario site : {walledRoom(), example("office-types"), example("office-sum"), byType}) {
        wsn::mergeTypes(site, wsn::exampleTypes());
        wsn::validate(site);
        // At 90°, 1920 pixels span twice the distance: 125 a metre at 7.68 m.
        const wsn::SensorType& camera = wsn::typeOf(site, {.type = "camera to recognise"});
        EXPECT_EQ(wsn::typeRange(site, camera), 7.6) << site.name;
    }
    for (const wsn::SensorType& type : wsn::exampleTypes())
        EXPECT_TRUE(wsn::isRated(type) && type.note.find("not a product's") != std::string::npos)
            << type.name;
}

TEST(TypeEditing, TheFirstTypeLeavesPlacedSensorsAsTheyWere) {
    wsn::Scenario site = drawnSite({"......"});
    site.sensors = {{"A", {1, 0.5}}};
    const std::vector<double> before = wsn::assess(site, site.sensors).cells.detection;
    wsn::addType(site, {.name = "weak", .energy = 2});
    EXPECT_EQ(wsn::assess(site, site.sensors).cells.detection, before);
}

TEST(TypeEditing, SensorsFollowARenameAndGoWithTheirType) {
    wsn::Scenario site = walledRoom();
    site.sensors = {{.id = "A"}, {.id = "B", .type = "wide"}};
    site.candidates = {{.id = "C", .type = "dome"}};
    wsn::replaceType(site, 1, {.name = "broad"});
    EXPECT_EQ(wsn::usesOfType(site, 0), 2);
    wsn::removeType(site, 0);
    EXPECT_EQ(site.sensors, (std::vector<wsn::Sensor>{{.id = "B", .type = "broad"}}));
    EXPECT_EQ(site.candidates[0].type, "");
}

TEST(TypeEditing, AWallTypeKeepsItsAimAlongOneWallAndLooksOutFromAnother) {
    const wsn::Scenario site = walledRoom();
    wsn::Sensor sensor = wsn::droppedAt(site, {.type = "wide"}, {1.4, 3}, 0, false);
    EXPECT_TRUE(wsn::isOnWall(site, sensor.position));
    EXPECT_EQ(sensor.heading, 90);
    sensor.heading = 70;
    EXPECT_EQ(wsn::droppedAt(site, sensor, {1.3, 2.5}, 0, false).heading, 70);
    EXPECT_EQ(wsn::droppedAt(site, sensor, {4, 4.7}, 0, false).heading, 180);
}

TEST(TypeEditing, AWallTypeLooksIntoTheRoomFromEachCorner) {
    wsn::Scenario site = drawnRoom(6, 4); // Its walls run from (1, 1) to (7, 5).
    site.types = walledRoom().types;
    wsn::Sensor sensor{.type = "wide"};
    for (const auto& [place, heading] : {std::pair<wsn::Point, double>({1.2, 4.9}, 135),
                                         {{6.8, 4.9}, 225},
                                         {{6.9, 1.2}, 315},
                                         {{6.9, 3}, 270},
                                         {{1.2, 1.1}, 45}}) {
        sensor = wsn::droppedAt(site, sensor, place, 0, false);
        EXPECT_EQ(sensor.heading, heading);
    }
    sensor.heading = 50;
    EXPECT_EQ(wsn::droppedAt(site, sensor, {1.1, 1.2}, 0, false).heading, 50);
}

TEST(TypeEditing, CoverageEndsAtAWallThatBlocks) {
    wsn::Scenario site = walledRoom();
    wsn::setTypeRange(site, site.types[1], 20);
    const wsn::CoverageOutline outline =
        wsn::coverageOutline(site, {.position = {2, 3}, .type = "wide", .heading = 90});
    ASSERT_EQ(outline.size(), 1U);
    EXPECT_NEAR(std::ranges::max(outline[0], {}, &wsn::Point::x).x, 7, 0.05);
}

TEST(TypeEditing, AnUpgradeAllowsForAim) {
    wsn::Scenario site = walledRoom();
    wsn::upgrade(site);
    EXPECT_EQ(site.tolerance.aimDegrees, 3);
}

} // namespace
} // namespace picket::test
