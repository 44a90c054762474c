#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "tests/wsn/served.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

constexpr PlanOptions brief{.trials = 0, .effort = 0.02};

/// Two rooms that nothing sees between, a ceiling sensor, and a cheaper one for a wall.
Scenario roomsWithTypes() {
    Scenario site = test::drawnSite({"#.....#.....#", "#.....#.....#", "#.....#.....#"});
    site.types = {
        {.name = "ceiling", .cost = 90, .lossFactor = 100},
        {.name = "wall", .cost = 60, .fieldOfViewDegrees = 170, .mount = Mount::Wall, .lossFactor = 100}};
    return site;
}

std::vector<Violation> violationsIn(const Scenario& site, const std::vector<Sensor>& sensors) {
    std::vector<Violation> list;
    for (const Finding& finding : assess(site, sensors, {.trials = 0}).findings)
        if (finding.violation != Violation::Detection)
            list.push_back(finding.violation);
    return list;
}

TEST(Catalogue, OpensFromVersion2AndSavesWhole) {
    const Scenario site =
        parseScenario(test::contentsOf(test::sourcePath("tests/data/version-2/types.json")), "types.json");
    EXPECT_THAT(site.types,
                testing::ElementsAre(
                    SensorType{"plain", 1, 400},
                    SensorType{"wide", 60.5, 16000, 2.2, 2, 0.5, {}, 12, 110, Mount::Wall, 100, 20}));
    EXPECT_THAT(site.sensors, testing::ElementsAre(Sensor{"S1", {1.1, 2}, true, true, "wide", 90}));
    EXPECT_THAT(site.candidates, testing::ElementsAre(Sensor{"C1", {3, 1}, false, true, "plain"},
                                                      Sensor{"C2", {2, 2}, false, true, "", 45}));
    EXPECT_EQ(parseScenario(writeScenario(site), "again.json"), site);
    EXPECT_EQ(parseTypeLibrary(writeTypeLibrary(site), "types.json")[1], site.types[1]);
    EXPECT_THAT(parseTypeLibrary(writeTypeLibrary({}), "empty.json"), testing::IsEmpty());
    const std::string csv = placementAsCsv(site, site.sensors, assess(site, site.sensors, {.trials = 0}));
    EXPECT_EQ(parsePositions(csv, "sensors.csv", &site).sensors, site.sensors);
    EXPECT_EQ(billAsCsv(site, {site.sensors[0], site.sensors[0]}),
              "type,count,unit_cost,cost\nwide,2,60.5,121\n");
}

TEST(Catalogue, BadEntriesAreNamedWithARemedy) {
    const auto refusalAfter = [](const std::function<void(Scenario&)>& edit) {
        Scenario site = roomsWithTypes();
        edit(site);
        return test::refusalOf([&] { return plan(site, brief); });
    };
    EXPECT_THAT(refusalAfter([](Scenario& s) { s.sensors = {{.id = "S1", .type = "wal"}}; }),
                test::mentions("sensors[0].type", "\"wal\"", "\"wall\""));
    EXPECT_THAT(refusalAfter([](Scenario& s) { s.types[1].name = "ceiling"; }),
                test::mentions("sensor_types[1].name", "two types"));
    EXPECT_THAT(refusalAfter([](Scenario& s) { s.types[0].cost = -1; }),
                test::mentions("sensor_types[0].cost", "-1"));
    EXPECT_THAT(refusalAfter([](Scenario& s) { s.types[1].threshold = 3; }),
                test::mentions("sensor_types[1].threshold", "all numbers"));
    EXPECT_THAT(refusalAfter([](Scenario& s) {
                    s.cells.clear();
                    s.types.erase(s.types.begin());
                }),
                test::mentions("\"wall\"", "Draw the walls"));
    EXPECT_THAT(test::refusalOf([] { return plan(roomsWithTypes(), {PlanMethod::EdsPaper}); }),
                test::mentions("eds-paper", "types"));
}

TEST(Catalogue, WallsStockPinsAndCandidatesAreHardRules) {
    Scenario site = roomsWithTypes();
    const Sensor onWall{"a", {1.25, 1}, false, true, "wall", 90};
    EXPECT_THAT(violationsIn(site, {onWall}), testing::IsEmpty());
    EXPECT_THAT(violationsIn(site, {{"a", {1.26, 1}, false, true, "wall"}}),
                testing::ElementsAre(Violation::Mount));
    site.types[1].stock = 1;
    EXPECT_THAT(violationsIn(site, {onWall, onWall}), testing::ElementsAre(Violation::Stock));
    site.candidates = {{"c", onWall.position, false, true, "", 80}};
    EXPECT_THAT(violationsIn(site, {onWall}), testing::ElementsAre(Violation::Candidates));
    site.sensors = {{"a", onWall.position, true, true, "ceiling"}};
    EXPECT_THAT(violationsIn(site, {onWall}), testing::ElementsAre(Violation::Pinned));
}

TEST(Catalogue, ThePlanTakesTheCheaperTypeWhileItsStockLasts) {
    Scenario site = roomsWithTypes();
    EXPECT_EQ(plan(site, brief).assessment.cost, 120);
    site.types[1].stock = 1;
    const Plan result = plan(site, brief);
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_EQ(result.assessment.cost, 150);
    EXPECT_TRUE(plan(site, {PlanMethod::Greedy}).assessment.feasible());
    site.types[1].cost = 0;
    EXPECT_EQ(plan(site, brief).assessment.cost, 90);
}

TEST(Catalogue, SaysWhichCellsNoTypeCanServe) {
    Scenario site = test::drawnSite({"#......"});
    site.types = {{.name = "wall", .radius = 4, .mount = Mount::Wall}};
    const Plan result = plan(site, brief);
    ASSERT_EQ(result.obstacles.size(), 1U);
    EXPECT_THAT(result.obstacles[0].cells, testing::Contains(6));
    EXPECT_THAT(result.obstacles[0].cause, testing::HasSubstr("No sensor type"));
}

TEST(Catalogue, WhateverIsCalledFeasibleHoldsOnSite) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(24), [&feasible](std::mt19937_64& random) {
        Scenario site =
            test::randomBuiltSite(random, random() % 2 == 0 ? Guarantee::Area : Guarantee::Centres);
        test::addRandomTypes(site, random);
        const Plan result = plan(site, {.trials = 0, .seed = random(), .effort = 0.002});
        if (result.assessment.feasible())
            test::expectServed(site, result.sensors);
        feasible += result.assessment.feasible() ? 1 : 0;
    });
    EXPECT_GT(feasible, test::tellingAbove(12)) << "too few cases say anything";
}

/// Tries every type, or none, at every candidate.
std::optional<double> cheapestByEnumeration(const Scenario& site, std::vector<Sensor>& chosen,
                                            std::size_t next, double cost, std::optional<double> best) {
    if (best && cost >= *best)
        return best;
    if (next == site.candidates.size())
        return assess(site, chosen, {.trials = 0, .threads = 1}).feasible() ? cost : best;
    best = cheapestByEnumeration(site, chosen, next + 1, cost, best);
    for (const SensorType& type : site.types) {
        chosen.emplace_back(site.candidates[next]).type = type.name;
        best = cheapestByEnumeration(site, chosen, next + 1, cost + type.cost, best);
        chosen.pop_back();
    }
    return best;
}

TEST(Targets, TheCostAmongFewCandidatesIsEnumerations) {
    int feasible = 0;
    test::forRandomCases(100, [&feasible](std::mt19937_64& random) {
        Scenario site = test::randomBuiltSite(random, Guarantee::Centres);
        site.signal.energy *= 2;
        site.sensors.clear();
        test::addRandomTypes(site, random);
        site.candidates = test::randomSensors(site.grid, 5, random);
        for (Sensor& candidate : site.candidates)
            candidate.heading = std::round(bearing(candidate.position, site.grid.middle()));
        std::vector<Sensor> chosen;
        const std::optional<double> cheapest = cheapestByEnumeration(site, chosen, 0, 0, {});
        const Plan result = plan(site, brief);
        EXPECT_EQ(result.assessment.feasible() ? std::optional(result.assessment.cost) : std::nullopt,
                  cheapest)
            << site;
        EXPECT_TRUE(result.proven || !cheapest);
        feasible += cheapest ? 1 : 0;
    });
    EXPECT_GT(feasible, 40) << "too few cases say anything";
}

TEST(Targets, OfficeWithThreeTypes) {
    const Scenario site = test::example("office-types");
    const Plan result = plan(site, {.trials = 0, .effort = 0.2});
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_LE(result.assessment.cost, 2460); // The best known from another search.
    test::expectServed(site, result.sensors);
}

TEST(Budget, BuysTheLargerRoomWhenItIsTooLittleForBoth) {
    Scenario site = test::drawnSite({"...##......", "...##......"});
    site.types = {{.name = "any", .cost = 50}};
    PlanOptions options = brief;
    options.budget = 99;
    const Plan result = plan(site, options);
    EXPECT_EQ(result.assessment.cost, 50);
    EXPECT_EQ(result.assessment.shortCells, 6);
    options.budget = 1e6;
    EXPECT_EQ(plan(site, options).assessment.cost, 100) << "what is not needed is not spent";
    site.sensors = {{"pin", {1, 1}, true}};
    options.budget = 49;
    EXPECT_THAT(test::refusalOf([&] { return plan(site, options); }),
                test::mentions("pinned", "at least 50"));
}

TEST(Budget, TheFloorServedRisesFromNothingToAll) {
    std::vector<Assessment> curve;
    floorByCost(test::building(24), 6, brief,
                [&curve](const Plan& result) { curve.push_back(result.assessment); });
    ASSERT_EQ(curve.size(), 7U);
    EXPECT_EQ(curve.front().shortCells, curve.front().watchedCells);
    EXPECT_TRUE(curve.back().feasible());
    EXPECT_TRUE(std::ranges::is_sorted(curve, std::greater(), &Assessment::shortCells));
    EXPECT_LT(curve[3].shortCells, curve[3].watchedCells / 2) << "the first sensors serve most";
}

TEST(Targets, EightSensorsServeTheMostOfTheOffice) {
    const Assessment result =
        plan(test::example("office"), {.sensors = 8, .trials = 0, .goal = PlanGoal::Area}).assessment;
    EXPECT_GE(result.watchedCells - result.shortCells, 768); // The best known from another search.
}

} // namespace

} // namespace picket::wsn
