#include "tests/support/drawn_sites.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "tests/wsn/drawn_model.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/formats/table.h"
#include "wsn/formats.h"
#include "wsn/model/plane.h"

#include <gmock/gmock.h>
#include <hwy/targets.h>
#include <numbers>

namespace picket::wsn {
namespace {

std::string violationsIn(const Assessment& result) {
    std::string names;
    for (const Finding& finding : result.findings)
        names += (names.empty() ? "" : " ") + std::string(nameOf(finding.violation));
    return names;
}

TEST(Drawn, MatchesTheDenseSamplesOfASeparateImplementation) {
    const std::string table = test::contentsOf(test::sourcePath("tests/data/reference-3/expected.csv"));
    TableReader reader(table, ',');
    TableRow row;
    int cases = 0;
    for (reader.next(row); reader.next(row); ++cases) {
        SCOPED_TRACE(row.fields[0]);
        const Scenario site = parseScenario(
            test::contentsOf(test::sourcePath("tests/data/reference-3/" + row.fields[0] + ".json")),
            row.fields[0]);
        const Assessment result = assess(site, site.sensors, {.trials = 0});
        EXPECT_EQ(violationsIn(result), row.fields[1]);
        EXPECT_LE(result.minDetection, std::stod(row.fields[2]) + 1e-6);
        EXPECT_GE(result.minDetection, std::stod(row.fields[2]) - 0.015);
        EXPECT_LE(result.coveredShare, std::stod(row.fields[3]) + 0.005);
        EXPECT_GE(result.coveredShare, std::stod(row.fields[3]) - 0.2);
        EXPECT_NEAR(result.falseAlarmsPerDay, std::stod(row.fields[4]), 1e-5 * std::stod(row.fields[4]));
        EXPECT_EQ(parseScenario(writeScenario(site), "again.json"), site);
    }
    EXPECT_GE(cases, 13);
}

bool outlineHolds(const std::vector<Point>& outline, Point point) {
    for (std::size_t i = 0; i < outline.size(); ++i)
        if (cross(outline[(i + 1) % outline.size()] - outline[i], point - outline[i]) < 0)
            return false;
    return true;
}

/// What is proved and what is required there; absent if the point is not judged.
std::optional<std::pair<double, double>> figuresAt(const Scenario& site, const CellFigures& cells,
                                                   Point point) {
    const int cell = site.grid.nearestCell(point);
    bool isListed = false;
    for (std::size_t i = 0; i < cells.pieces->size(); ++i) {
        const FloorPiece& piece = (*cells.pieces)[i];
        const auto holds = [point](const std::vector<Point>& outline) {
            return outlineHolds(outline, point);
        };
        if (piece.cell == cell && (piece.outlines.empty() || std::ranges::any_of(piece.outlines, holds)))
            return std::pair(cells.pieceDetection[i], piece.required);
        isListed = isListed || piece.cell == cell;
    }
    return isListed || cells.required[cell] == 0
               ? std::nullopt
               : std::optional(std::pair(cells.detection[cell], cells.required[cell]));
}

/// `cases` are on the best instruction set. The others are far slower, and get two.
void expectSoundAndDecided(int cases, double slack,
                           const std::function<Scenario(std::mt19937_64&)>& randomSite) {
    const int enoughTelling = 25 * cases;
    int pieces = 0;
    int undecided = 0;
    int telling = 0;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        test::forRandomCases(std::exchange(cases, 2), [&](std::mt19937_64& random) {
            Scenario site = randomSite(random);
            site.sensors = test::randomMountedSensors(site, 1 + static_cast<int>(random() % 4), random);
            const Assessment result = assess(site, site.sensors, {.trials = 0});
            const test::DrawnModel plain(site, site.sensors);
            pieces += result.pieces;
            undecided += result.undecidedPieces;
            for (const Point event : plain.events(250, random)) {
                const auto figures = figuresAt(site, result.cells, event);
                ASSERT_TRUE(figures) << event.x << ", " << event.y << " is not judged in " << site;
                ASSERT_LE(figures->first, plain.detection(event) + slack)
                    << event.x << ", " << event.y << " of " << site;
                ASSERT_EQ(figures->second, plain.required(event));
                telling += figures->first > 0.05 && figures->first < 0.999 ? 1 : 0;
            }
        });
    }
    hwy::SetSupportedTargetsForTest(0);
    testing::Test::RecordProperty("pieces", pieces);
    testing::Test::RecordProperty("undecided", undecided);
    EXPECT_GT(telling, enoughTelling) << "too few cases say anything";
    EXPECT_LT(undecided, 0.001 * pieces);
}

TEST(Drawn, NoSampleFallsBelowTheBoundAndNearlyEveryPieceIsDecided) {
    expectSoundAndDecided(80, 1e-9, test::randomDrawnSite);
}

TEST(Drawn, TheProofHoldsWithHeightsBlindSpotsAndLowWalls) {
    expectSoundAndDecided(40, 1e-9, [](std::mt19937_64& random) {
        return test::withHeights(test::randomDrawnSite(random), random);
    });
}

TEST(Drawn, TheProofHoldsWithRatedTypes) {
    expectSoundAndDecided(60, 1e-9, test::randomRatedSite);
}

TEST(Drawn, TheProofHoldsWithFading) {
    expectSoundAndDecided(16, 1e-6, test::randomFadingSite);
}

TEST(Drawn, TurningABuildingOrChangingItsCellsKeepsItsFigures) {
    Scenario upright = test::drawnRoom(8, 5);
    upright.walls[0].thickness = 0.2;
    upright.requirements.clearance = 0.4;
    upright.sensors = {{"a", {3, 3}}};
    for (const double degrees : {0.0, 1.0, 30.0, 45.0}) {
        upright.grid.cellSize = degrees == 30 ? 0.37 : 1;
        const Scenario site = test::turned(upright, degrees, {100.3, -7.1});
        const Assessment result = assess(site, site.sensors, {.trials = 0});
        EXPECT_NEAR(result.watchedArea, 7.8 * 4.8, 1e-5);
        EXPECT_NEAR(result.judgedArea, 7 * 4, 1e-5);
        // The far corner of the judged floor is at (8.5, 5.5).
        EXPECT_NEAR(result.minDetection,
                    test::upperTail(5 - std::sqrt(site.signal.energy) / std::hypot(5.5, 2.5)), 1e-6);
    }
}

TEST(Drawn, AClearanceRoundAWallsEndIsNeverWiderThanItsCircle) {
    Scenario site = test::drawnRoom(8, 8);
    site.walls = {{"brick", {{4, 4}, {6, 5}}}};
    site.requirements.clearance = 0.5;
    const double excused = 64 - assess(site, {}, {.trials = 0}).judgedArea;
    const double capsule = std::sqrt(5) + std::numbers::pi / 4;
    EXPECT_LE(excused, capsule);
    EXPECT_GT(excused, 0.995 * capsule);
}

TEST(Drawn, MarksKeepACentimetreFromEachFaceAndWallTypesStayOnIt) {
    Scenario site = test::drawnRoom(4, 4);
    site.walls[0].thickness = 0.2;
    site.walls.push_back({"glass", {{2, 5}, {4, 5}}, 0.2});
    site.types = {{.name = "free"}, {.name = "hung", .mount = Mount::Wall}};
    const auto violationsAt = [&site](const std::string& type, Point at) {
        return violationsIn(assess(site, {{.id = "a", .position = at, .type = type}}, {.trials = 0}));
    };
    EXPECT_EQ(violationsAt("free", {1.11, 3}), "");
    EXPECT_EQ(violationsAt("free", {1.105, 3}), "mount");
    EXPECT_EQ(violationsAt("hung", {1.12, 3}), "");
    EXPECT_EQ(violationsAt("hung", {1.15, 3}), "mount");
    EXPECT_EQ(violationsAt("hung", {3, 4.885}), "mount") << "nothing hangs on glass";
    site.tolerance.position = 0.1;
    EXPECT_EQ(violationsAt("hung", {1.15, 3}), "");
    site.sensors = {{.id = "a", .position = {1.05, 3}, .pinned = true}};
    EXPECT_THAT(violationsAt("free", {1.05, 3}), testing::HasSubstr("mount")) << "a pin is no exception";
}

TEST(Drawn, CoverageIsAShareOfTheArea) {
    // The sensor serves the 4 × 3.5 m on its side of the wall, and none of the 4 × 0.5 m beyond it.
    Scenario site = test::drawnRoom(4, 4);
    site.walls.push_back({"concrete", {{4.5, 1}, {4.5, 5}}});
    for (const double coverage : {0.87, 0.88}) {
        site.requirements.coverage = coverage;
        const Assessment result = assess(site, {{"a", {2, 3}}}, {.trials = 0});
        EXPECT_NEAR(result.coveredShare, 0.875, 1e-6);
        EXPECT_EQ(result.feasible(), coverage < 0.875);
    }
}

TEST(Drawn, AtCentresTheCentresOnTheFloorAreJudged) {
    Scenario site = test::drawnRoom(4.2, 3.7);
    site.requirements.guarantee = Guarantee::Centres;
    const Assessment result = assess(site, {{"a", {1.5, 1.5}}}, {.trials = 0});
    EXPECT_EQ(result.watchedCells, 4 * 4);
    EXPECT_NEAR(result.watchedArea, 4.2 * 3.7, 1e-6);
    EXPECT_NEAR(result.minDetection, test::upperTail(5 - std::sqrt(site.signal.energy / 18)), 1e-9);
}

TEST(Drawn, ItsKeysAreRefusedWhereTheyWouldMeanNothing) {
    const auto refusal = [](const std::function<void(Scenario&)>& spoil) {
        Scenario site = test::drawnRoom(4, 4);
        spoil(site);
        return test::refusalOf([&] { return parseScenario(writeScenario(site), "site.json"); });
    };
    EXPECT_THAT(refusal([](Scenario& s) { s.geometry = Geometry::Snapped; }),
                test::mentions("site.json", "zones", "drawn"));
    EXPECT_THAT(refusal([](Scenario& s) { s.kinds[1].lossDbPerM = 3; }),
                test::mentions("zones[0].kind", "Draw a wall round it, or paint cells"));
    EXPECT_THAT(refusal([](Scenario& s) { s.zones[0].kind = "q"; }),
                test::mentions("zones[0].kind", "legend"));
    EXPECT_THAT(refusal([](Scenario& s) { s.zones[0].points.resize(2); }),
                test::mentions("zones[0].points", "three"));
    EXPECT_THAT(refusal([](Scenario& s) { s.requirements = {.clearance = 0.3}; }),
                test::mentions("clearance", "area"));
}

TEST(Drawn, WhateverIsCalledFeasibleHoldsOnSiteAndIsNotBelowTheBound) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(12), [&feasible](std::mt19937_64& random) {
        const Scenario site = test::randomDrawnSite(random);
        const Plan result = plan(site, {.trials = 0, .seed = random(), .effort = 0.002});
        if (!result.assessment.feasible())
            return;
        ++feasible;
        test::expectServedOnSite(site, result.sensors);
        EXPECT_LE(result.lowerBound, result.assessment.cost) << site;
    });
    EXPECT_GT(feasible, test::tellingAbove(8)) << "too few cases say anything";
}

/// A room that one sensor serves, and a cupboard in it in which none may be mounted.
Scenario roomWithCupboard() {
    Scenario site = test::drawnRoom(6, 5);
    const std::vector<Point> cupboard{{2, 2}, {3, 2.2}, {2.8, 3.2}, {1.8, 3}, {2, 2}};
    site.kinds.push_back({"~", "no mounting", true, false});
    site.materials.push_back({"steel", 60});
    site.walls.push_back({"steel", cupboard});
    site.zones.push_back({"~", cupboard});
    site.minSpacing = 0.5;
    return site;
}

TEST(Drawn, GroundThatCannotBeServedIsNamedAndTheRestIsServedCheaply) {
    for (const bool provable : {true, false}) {
        Scenario site = roomWithCupboard();
        site.signal.threshold.reset();
        site.fusion = {.radius = provable ? 9 : 9000, .combine = Combine::Sum};
        const Plan result = plan(site, {.trials = 0, .effort = 0.05});
        ASSERT_EQ(result.obstacles.size(), 1U);
        EXPECT_EQ(result.obstacles[0].proved, provable);
        EXPECT_THAT(result.obstacles[0].cells, testing::Contains(site.grid.nearestCell({2.4, 2.6})));
        EXPECT_THAT(result.obstacles[0].remedy, test::mentions("mounting", "stop watching"));
        EXPECT_EQ(violationsIn(result.assessment), "detection");
        EXPECT_NEAR(result.assessment.coveredShare, 1 - 1.04 / 30, 1e-6);
        EXPECT_LE(result.sensors.size(), 3U) << "three see all round a convex obstacle in a small room";
    }
}

TEST(Targets, ClinicTurned) {
    const Scenario site = test::example("clinic-turned");
    const Plan result = plan(site, {.trials = 0});
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_LE(result.assessment.cost, 780); // Upright, with snapped walls, the best known is 735.
    test::expectServedOnSite(site, result.sensors);
}

} // namespace
} // namespace picket::wsn
