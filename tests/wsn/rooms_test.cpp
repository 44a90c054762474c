#include "core/input_error.h"
#include "wsn/editing/rooms.h"
#include "wsn/formats.h"
#include "wsn/plan.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

Scenario siteWith(const std::string& rest) {
    return parseScenario(R"({"format": "picket-scenario", "version": 2, "grid": {"width": 7, "height": 5},
        "signal": {"energy": 400}, "requirements": {"min_detection": 0.9, "max_false_alarm": 0.05}, )" +
                             rest + "}",
                         "site.json");
}

TEST(Rooms, ANameStopsAtADrawnWallAndAtAnOpeningInIt) {
    const Rooms rooms(siteWith(R"("materials": {"brick": {"loss_db": 9}, "opening": {"loss_db": 0}},
        "walls": [{"material": "brick", "points": [[3, 0], [3, 5]]}, {"material": "opening", "points": [[3, 1], [3, 2]]}],
        "rooms": [{"name": "Store", "x": 0.5, "y": 0.5}])"));
    EXPECT_EQ(rooms.nameAt({2.9, 4.9}), "Store");
    EXPECT_EQ(rooms.nameAt({3.1, 1.5}), "");
    EXPECT_EQ(rooms.nameAt({-1, 1}), "");
}

TEST(Rooms, ANameStopsAtADoorwayBetweenBlocksAndAtAZone) {
    const Rooms rooms(siteWith(
        R"("map": {"legend": {"#": {"watch": false, "loss_db_per_m": 9}, "!": {"min_detection": 0.99}},
        "rows": ["!!.#...", "...#...", ".......", "...#...", "...#..."]},
        "rooms": [{"name": "Store", "x": 0.5, "y": 0.5}, {"name": "Safe", "x": 0.5, "y": 4.5}])"));
    EXPECT_EQ(rooms.nameAt({2.5, 4.5}), "Store");
    EXPECT_EQ(rooms.nameAt({1.5, 4.5}), "Safe");
    EXPECT_EQ(rooms.nameAt({4.5, 2.5}), "");
}

TEST(Rooms, LabelsInOneRoomShareItByDistance) {
    const Rooms rooms(
        siteWith(R"("rooms": [{"name": "West", "x": 0.5, "y": 2.5}, {"name": "East", "x": 6.5, "y": 2.5}])"));
    EXPECT_EQ(rooms.labelAt({2.5, 0.5}), 0);
    EXPECT_EQ(rooms.labelAt({4.5, 4.5}), 1);
}

TEST(Rooms, NamesTitlesAndAlternativesAreSavedAndLeaveAPlanRecordValid) {
    Scenario scenario = siteWith(R"("name": "Hall")");
    const PlanOptions options;
    scenario = withPlan(scenario, plan(scenario, options), options);
    ASSERT_EQ(formatVersion(scenario), 1);
    scenario.titleBlock = {"Ward \"B\"", "Client", "Author", "1 May", "logo.png"};
    scenario.rooms = {{"Süd", {1.5, 2}}};
    scenario.alternatives = {{"Cheap", {{.id = "S1", .position = {1, 2}, .pinned = true, .heading = 90}}},
                             {"None"}};
    EXPECT_EQ(formatVersion(scenario), 2);
    EXPECT_EQ(parseScenario(writeScenario(scenario), "site.json"), scenario);
    EXPECT_TRUE(planRecordOf(scenario));
}

TEST(Rooms, AnAlternativeWithAnUnknownTypeIsRefusedByItsPlace) {
    EXPECT_THAT(
        [] {
            siteWith(R"("alternatives": [{"name": "A", "sensors": [{"x": 1, "y": 1, "type": "radar"}]}])");
        },
        testing::ThrowsMessage<core::InputError>(testing::HasSubstr("alternatives[0].sensors[0].type")));
}

} // namespace

} // namespace picket::wsn
