#include "tests/support/drawn_sites.h"
#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "tests/wsn/drawn_model.h"
#include "tests/wsn/properties.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/plane.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// A room of that size with one all-round type that has 20 m of range.
Scenario ratedRoom(double width, double depth) {
    Scenario site = test::drawnRoom(width, depth);
    site.signal = {};
    site.types = {{.name = "guard", .range = 20, .detection = 0.95}};
    return site;
}

/// Three rooms of 4 × 4 m in a row.
Scenario threeRatedRooms() {
    Scenario site = ratedRoom(12, 4);
    site.walls.push_back({"brick", {{5, 1}, {5, 5}}});
    site.walls.push_back({"brick", {{9, 1}, {9, 5}}});
    return site;
}

/// It needs so many sensors that they are searched in several windows at once.
Scenario ratedHall() {
    Scenario site = ratedRoom(36, 6);
    site.types[0].range = 2;
    return site;
}

Plan briefPlanOf(const Scenario& site, std::uint64_t seed = 1) {
    return plan(site, {.trials = 0, .seed = seed, .effort = 0.125});
}

TEST(Rated, ItsKeysAreRefusedWhereTheyWouldMeanNothing) {
    const auto refusal = [](const std::function<void(Scenario&)>& spoil) {
        Scenario site = ratedRoom(4, 4);
        spoil(site);
        return test::refusalOf([&] { return parseScenario(writeScenario(site), "site.json"); });
    };
    EXPECT_THAT(refusal([](Scenario& s) { s.fusion = {}; }), test::mentions("fusion.rule", "k_of_n"));
    EXPECT_THAT(refusal([](Scenario& s) { s.types[0].detection.reset(); }),
                test::mentions("sensor_types[0].detection"));
    EXPECT_THAT(refusal([](Scenario& s) { s.types[0].fadingDb = 3; }),
                test::mentions("fading_db", "range and detection"));
    EXPECT_THAT(refusal([](Scenario& s) { s.types[0].passes = {"glas"}; }), test::mentions("passes", "glas"));
    EXPECT_THAT(refusal([](Scenario& s) { s.types[0].height = 1001; }), test::mentions("height", "1"));
    EXPECT_THAT(refusal([](Scenario& s) { s.types.push_back({.name = "analogue", .energy = 100}); }),
                test::mentions("threshold", "numbers"));
}

TEST(Rated, ALibraryWithThemIsVersion2AndComesBackWhole) {
    const Scenario site = test::example("clinic-pir");
    const std::string text = writeTypeLibrary(site);
    EXPECT_THAT(text, testing::HasSubstr(R"("version": 2)"));
    EXPECT_EQ(parseTypeLibrary(text, "types.json"), site.types);
}

TEST(Rated, RecordersNeedNoLimitOnFalseAlarms) {
    Scenario site = ratedRoom(4, 4);
    site.recordsOnly = true;
    site.requirements.maxFalseAlarm = 1;
    EXPECT_EQ(parseScenario(writeScenario(site), "site.json").requirements, site.requirements);
    EXPECT_TRUE(briefPlanOf(site).assessment.feasible());
}

TEST(Rated, EachClosedRoomNeedsASensorOfItsOwnAndTheBoundSaysSo) {
    const Plan result = briefPlanOf(test::turned(threeRatedRooms(), 20));
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_EQ(result.sensors.size(), 3U);
    EXPECT_EQ(result.lowerBound, 3);
    EXPECT_TRUE(result.proven);
}

TEST(Rated, ACombNeedsOneGuardForEachTooth) {
    // Chvátal's comb: no point sees the tips of two teeth, and the mouth of each sees the corridor.
    std::vector<Point> outline{{1, 1}, {13, 1}, {13, 2}};
    for (int tooth = 3; tooth >= 0; --tooth)
        outline.insert(outline.end(), {{3.0 * tooth + 3, 2}, {3.0 * tooth + 2.5, 7}, {3.0 * tooth + 2, 2}});
    outline.insert(outline.end(), {{1, 2}, {1, 1}});
    Scenario site = ratedRoom(12, 6);
    site.zones[0].points = site.walls[0].points = outline;
    const Plan result = briefPlanOf(test::turned(site, 33));
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_EQ(result.sensors.size(), 4U);
    EXPECT_EQ(result.lowerBound, 4);
}

TEST(Rated, AWallTypeEndsUpInACornerFacingTheRoom) {
    Scenario site = ratedRoom(6, 5);
    site.types = {test::example("clinic-pir").types[0]};
    site.signal.eventHeight = 1;
    site.requirements.clearance = 0.4;
    site.tolerance = {0.1, 2};
    const Plan result = briefPlanOf(site);
    ASSERT_EQ(result.sensors.size(), 1U);
    const Sensor& sensor = result.sensors[0];
    EXPECT_GT(distance(sensor.position, {4, 3.5}), 3.7) << "the corners are 3.9 m from the middle";
    EXPECT_LT(std::abs(std::remainder(*sensor.heading - bearing(sensor.position, {4, 3.5}), 360)), 10);
}

TEST(Rated, VotesSparesAndLowChancesMultiplyTheSensors) {
    const auto countWith = [](const std::function<void(Scenario&)>& change) {
        Scenario site = threeRatedRooms();
        site.minSpacing = 0.5;
        change(site);
        const Plan result = briefPlanOf(site);
        EXPECT_TRUE(result.assessment.feasible());
        return result.sensors.size();
    };
    EXPECT_EQ(countWith([](Scenario& s) { s.fusion.k = 2; }), 6U) << "0.95² is just over 0.9";
    EXPECT_EQ(countWith([](Scenario& s) { s.requirements.tolerateFailures = 1; }), 6U);
    EXPECT_EQ(countWith([](Scenario& s) { s.types[0].detection = 0.6; }), 9U)
        << "1 - 0.4³ is the first over 0.9";
}

TEST(Rated, PinsStockCandidatesAndBudgetsHold) {
    Scenario site = threeRatedRooms();
    site.types.push_back({.name = "dear", .cost = 5, .range = 20, .detection = 0.95});
    site.types[0].stock = 2;
    site.sensors = {{.id = "old", .position = {2, 2}, .pinned = true, .type = "guard"}};
    EXPECT_EQ(briefPlanOf(site).assessment.cost, 1 + 1 + 5);

    const Plan cut = plan(site, {.trials = 0, .effort = 0.125, .budget = 3});
    EXPECT_NEAR(cut.assessment.coveredShare, 2.0 / 3, 1e-6);

    site.candidates = {{.id = "a", .position = {6, 2}, .type = "dear"},
                       {.id = "b", .position = {10, 2}},
                       {.id = "c", .position = {3, 3}}};
    const Plan chosen = briefPlanOf(site);
    EXPECT_EQ(chosen.assessment.cost, 7);
    EXPECT_TRUE(chosen.proven);
}

TEST(Rated, ARadioNetworkIsLinked) {
    Scenario site = threeRatedRooms();
    site.network = Network{.range = 30, .gateways = {{2, 2}}};
    const Plan result = briefPlanOf(site);
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_EQ(result.sensors.size(), 3U);
}

TEST(Rated, TheFewestAreFoundWhereOnlyTheyKeepToTheFalseAlarms) {
    Scenario site = test::example("clinic-pir");
    site.requirements.maxFalseAlarmsPerDay = 12.5 * 0.0005;
    EXPECT_TRUE(briefPlanOf(site).assessment.feasible());
}

TEST(Rated, ARoomWithNothingToHangOnIsNamedAndTheRestIsServed) {
    Scenario site = ratedRoom(8, 4);
    site.types[0].mount = Mount::Wall;
    site.walls.push_back({"glass", {{5, 1}, {9, 1}, {9, 5}, {5, 5}, {5, 1}}});
    const Plan result = briefPlanOf(site);
    EXPECT_EQ(result.sensors.size(), 1U);
    EXPECT_NEAR(result.assessment.coveredShare, 0.5, 1e-6);
    EXPECT_FALSE(result.obstacles.empty());
}

TEST(Rated, WhateverIsCalledFeasibleHoldsOnSiteAndNoBoundIsAboveIt) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(10), [&feasible](std::mt19937_64& random) {
        Scenario site = test::randomRatedSite(random);
        site.requirements.clearance = 0.4;
        const Plan result = briefPlanOf(site, random());
        if (!result.assessment.feasible())
            return;
        ++feasible;
        test::expectServedOnSite(site, result.sensors);
        EXPECT_LE(result.lowerBound, result.assessment.cost) << site;
    });
    EXPECT_GT(feasible, test::tellingAbove(6)) << "too few cases say anything";
}

TEST(Rated, ThreadsDoNotChangeThePlan) {
    for (const Scenario& site : {test::turned(threeRatedRooms(), 20), ratedHall()}) {
        const Plan alone = plan(site, {.trials = 0, .threads = 1, .effort = 0.125});
        const Plan together = plan(site, {.trials = 0, .threads = 2, .effort = 0.125});
        EXPECT_EQ(alone.sensors, together.sensors);
        EXPECT_EQ(alone.lowerBound, together.lowerBound);
    }
}

TEST(Rated, MoreEffortGoesOnFromWhereLessEnds) {
    const Scenario site = test::example("shop");
    const auto costsFound = [&site](double effort) {
        const Plan result = plan(site, {.trials = 0, .effort = effort});
        std::vector<Probe> found = result.probes;
        std::erase_if(found, [](const Probe& probe) { return !probe.feasible; });
        EXPECT_EQ(found.back().cost, result.assessment.cost);
        return found;
    };
    std::vector<Probe> shorter = costsFound(0.05);
    for (const double effort : {0.25, 0.5}) {
        const std::vector<Probe> longer = costsFound(effort);
        EXPECT_EQ(std::ranges::mismatch(shorter, longer).in1, shorter.end()) << effort;
        EXPECT_LE(longer.back().cost, shorter.back().cost) << effort;
        shorter = longer;
    }
}

TEST(Rated, WindowsKeepToStockAndSpacingTogether) {
    Scenario site = ratedHall();
    site.types.push_back({.name = "dear", .cost = 2, .range = 2, .detection = 0.95});
    site.types[0].stock = 12;
    site.minSpacing = 1.5;
    const Plan result = briefPlanOf(site);
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_EQ(std::ranges::count(result.sensors, "guard", &Sensor::type), 12);
    EXPECT_LE(result.lowerBound, result.assessment.cost);
    EXPECT_GE(result.lowerBound, 12 + 2 * 6) << "the floor has the area of more than 17 discs";
}

TEST(Rated, ALimitThatTheFewestSensorsBreakIsSaidToBeOutOfReach) {
    Scenario site = threeRatedRooms();
    site.types[0].nuisancePerDay = 0.01;
    site.requirements.maxFalseAlarmsPerDay = 0.025;
    const Plan result = briefPlanOf(site);
    EXPECT_FALSE(result.assessment.feasible());
    EXPECT_TRUE(result.proven);
    EXPECT_EQ(result.sensors.size(), 3U);
    EXPECT_THAT(result.notes, testing::Contains(testing::HasSubstr(
                                  "at least 3 sensors, whose nuisance alone raises 0.03 ")));
}

TEST(Targets, DetectorsAndCameras) {
    // The costs are those of an integer programme on a lattice of poses.
    for (const auto& [name, cost] : {std::pair("clinic-pir", 385), {"shop", 910}}) {
        const Scenario site = test::example(name);
        const Plan result = plan(site, {.trials = 0});
        EXPECT_TRUE(result.assessment.feasible());
        EXPECT_LE(result.assessment.cost, cost);
        EXPECT_GE(result.lowerBound, 0.8 * result.assessment.cost);
        test::expectServedOnSite(site, result.sensors);
    }
}

} // namespace
} // namespace picket::wsn
