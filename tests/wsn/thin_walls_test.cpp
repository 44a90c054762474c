#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "tests/wsn/served.h"
#include "wsn/detail/site/site.h"
#include "wsn/editing/site_queries.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/materials.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// Two rooms of 3 m by 2, and a door in the southern half of the wall between them.
Scenario twoThinRooms() {
    return {.grid = {6, 2},
            .materials = standardMaterials(),
            .walls = {{"drywall", {{3.3, 0}, {3.3, 2}}}, {"door", {{3.3, 0}, {3.3, 1}}}}};
}

TEST(ThinWalls, TheLastWallOnAnEdgeCountsAndActsAtThatEdge) {
    const Scenario site = twoThinRooms();
    EXPECT_EQ(lossAlong(site, {2.9, 0.5}, {3.1, 0.5}), 5);
    EXPECT_EQ(lossAlong(site, {2.9, 1.5}, {3.1, 1.5}), 9);
    EXPECT_EQ(lossAlong(site, {3.1, 1.5}, {5, 1.5}), 0);
    EXPECT_EQ(lossAlong(site, {2, 0}, {4, 2}), 5) << "through their joint, it takes the lesser";
    EXPECT_EQ(lossAlong(site, {3, 1.5}, {5, 1.5}), 0) << "a mark on an edge is in the cell to the east";
    EXPECT_EQ(lossAlong(site, {3, 1.5}, {1, 1.5}), 9);
}

TEST(ThinWalls, LossesMatchThePlainModelBetweenAnyTwoCentres) {
    test::forRandomCases(30, [](std::mt19937_64& random) {
        Scenario scenario = test::randomSite(random);
        test::addRandomWalls(scenario, random);
        const Site site(scenario);
        const test::Reference plain(scenario);
        const Point from = scenario.grid.centre(static_cast<int>(random() % scenario.grid.cellCount()));
        const Assessment result = assess(scenario, {{"a", from}}, {.trials = 0});
        test::Installed installed(scenario, {{"a", from}});
        for (int cell = 0; cell < scenario.grid.cellCount(); ++cell) {
            const Point to = scenario.grid.centre(cell);
            ASSERT_NEAR(site.signalLoss(from, to), plain.loss(from, to, &CellKind::lossDbPerM), 1e-9);
            ASSERT_NEAR(result.cells.detection[cell], installed.detection(cell, to, {{{"a", from}}}), 1e-9);
        }
    });
}

TEST(ThinWalls, AMarkMustBeOnItsCellsSideOfTheDrawnWall) {
    const Scenario site = twoThinRooms();
    EXPECT_TRUE(mayMountAt(site, {2.9, 1.5}));
    EXPECT_TRUE(mayMountAt(site, {3.4, 1.5}));
    EXPECT_THAT(assess(site, {{"a", {3.1, 1.5}}}, {.trials = 0}).findings,
                testing::Contains(testing::Field(&Finding::violation, Violation::Mount)));
    EXPECT_TRUE(isOnWall(site, {2.8, 1.5}));
    EXPECT_FALSE(isOnWall(site, {2.8, 0.5})) << "nothing hangs on a door";
}

TEST(ThinWalls, AToleranceDoesNotCarryASensorThroughAWall) {
    Scenario site = twoThinRooms();
    site.signal = {.energy = 100, .threshold = 2};
    site.requirements.guarantee = Guarantee::Area;
    site.tolerance = {0.3};
    // It gets no further east than the wall's edge at x = 3, nor further south than 1.2.
    EXPECT_NEAR(assess(site, {{"a", {2.9, 1.5}}}, {.trials = 0}).cells.detection[6],
                test::upperTail(2 - 10 / std::hypot(3, 0.8)), 1e-6);
}

TEST(ThinWalls, OpenFromVersion2AndNameTheirFaults) {
    Scenario site =
        parseScenario(test::contentsOf(test::sourcePath("tests/data/version-2/walls.json")), "walls.json");
    EXPECT_THAT(site.materials,
                testing::ElementsAre(Material{"drywall", 9, 3}, Material{"door", 5, 0, false}));
    EXPECT_THAT(site.walls, testing::ElementsAre(WallLine{"drywall", {{0, 3}, {4, 3}, {4, 0}}},
                                                 WallLine{"door", {{1, 3}, {2.5, 3}}}));
    EXPECT_EQ(parseScenario(writeScenario(site), "again.json"), site);
    site.walls[1].material = "dor";
    EXPECT_THAT(test::refusalOf([&] { return parseScenario(writeScenario(site), "site.json"); }),
                test::mentions("walls[1].material", "dor"));
}

TEST(ThinWalls, WhateverIsCalledFeasibleHoldsOnSite) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(12), [&feasible](std::mt19937_64& random) {
        Scenario site = test::randomBuiltSite(random);
        site.requirements.tolerateFailures = 0;
        test::addRandomWalls(site, random);
        const Plan result = plan(site, {.trials = 0, .seed = random(), .effort = 0.002});
        if (result.assessment.feasible())
            test::expectServed(site, result.sensors);
        feasible += result.assessment.feasible() ? 1 : 0;
    });
    EXPECT_GT(feasible, test::tellingAbove(6)) << "too few cases say anything";
}

TEST(Targets, Clinic) {
    const Scenario site = test::example("clinic");
    const Plan result = plan(site, {.trials = 0});
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_LE(result.assessment.cost, 860); // The best known from another search.
    test::expectServed(site, result.sensors);
}

} // namespace

} // namespace picket::wsn
