#include "core/base/text.h"
#include "tests/support/expect.h"
#include "tests/support/installed.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/formats/table.h"
#include "wsn/editing/live_map.h"
#include "wsn/formats.h"
#include "wsn/import/starter.h"

#include <gmock/gmock.h>
#include <hwy/targets.h>

namespace picket::wsn {
namespace {

std::vector<std::vector<std::string>> referenceTable(const std::string& name) {
    const std::string text = test::contentsOf(test::sourcePath("tests/data/reference-2/" + name));
    TableReader reader(text, ',');
    std::vector<std::vector<std::string>> rows;
    for (TableRow row; reader.next(row);)
        rows.push_back(row.fields);
    return {rows.begin() + 1, rows.end()};
}

double numberIn(const std::string& field) {
    return test::valueOf(core::parseFiniteNumber(field));
}

/// Under the area guarantee the table holds the least of a dense sample, which is a little above the truth.
void expectReferenceCells(const std::string& name, const Scenario& site, const Assessment& result) {
    for (const std::vector<std::string>& row : referenceTable(name + ".cells.csv")) {
        SCOPED_TRACE(row[0] + ", " + row[1]);
        const int cell = site.grid.nearestCell({numberIn(row[0]), numberIn(row[1])});
        const double sample = numberIn(row[2]);
        const double detection = result.cells.detection[cell];
        if (site.requirements.guarantee == Guarantee::Centres) {
            EXPECT_NEAR(detection, sample, 1e-9);
            continue;
        }
        EXPECT_LE(detection, sample + 1e-6);
        EXPECT_TRUE(std::abs(sample - site.required(cell)) <= 0.005 ||
                    (detection >= site.required(cell)) == (sample >= site.required(cell)));
    }
}

TEST(Guarantee, MatchesTheFiguresOfASeparateImplementation) {
    const auto table = referenceTable("expected.csv");
    EXPECT_EQ(table.size(), 9U);
    for (const std::vector<std::string>& row : table) {
        SCOPED_TRACE(row[0]);
        const Scenario site = parseScenario(
            test::contentsOf(test::sourcePath("tests/data/reference-2/" + row[0] + ".json")), row[0]);
        const Assessment result = assess(site, site.enabledSensors(), {.trials = 0});
        std::string names;
        for (const Finding& finding : result.findings)
            names += (names.empty() ? "" : " ") + std::string(nameOf(finding.violation));
        EXPECT_EQ(result.cost, numberIn(row[2]));
        EXPECT_EQ(result.tests, numberIn(row[3]));
        EXPECT_NEAR(result.falseAlarm / numberIn(row[4]), 1, 1e-8);
        EXPECT_NEAR(result.falseAlarmsPerDay / numberIn(row[5]), 1, 1e-8);
        EXPECT_NEAR(result.minDetection, numberIn(row[6]), row[1] == "area" ? 0.01 : 1e-9);
        EXPECT_EQ(names, row.size() > 7 ? row[7] : "");
        EXPECT_EQ(result.undecidedCells, 0);
        expectReferenceCells(row[0], site, result);
    }
}

TEST(Guarantee, OneSensorIsWorstAtTheFarCornerFromItsFarMounting) {
    Scenario site{.grid = {4, 3},
                  .signal = {.energy = 100, .threshold = 2},
                  .requirements = {.guarantee = Guarantee::Area},
                  .tolerance = {0.25}};
    const Assessment result = assess(site, {{"a", {0.5, 0.5}}}, {.trials = 0});
    EXPECT_NEAR(result.minDetection, test::upperTail(2 - 10 / std::hypot(3.75, 2.75)), 1e-8);
    EXPECT_LT(distance(result.worstPoint, {4, 3}), 1e-5);
    // At the grid's edge it can only go inwards.
    EXPECT_NEAR(assess(site, {{"a", {0.1, 0.1}}}, {.trials = 0}).minDetection, test::upperTail(2 - 10 / 5.0),
                1e-8);
}

void expectSoundBounds(bool withTypes, bool withThinWalls) {
    int cells = 0;
    int loose = 0;
    int undecided = 0;
    // On the best instruction set. The others are far slower.
    int cases = test::slowCases(withThinWalls ? 25 : 40);
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        test::forRandomCases(std::exchange(cases, 2), [&](std::mt19937_64& random) {
            Scenario site = test::randomBuiltSite(random);
            std::vector<Sensor> sensors =
                test::randomSensors(site.grid, 1 + static_cast<int>(random() % 5), random);
            if (withThinWalls)
                test::addRandomWalls(site, random);
            if (withTypes) {
                test::addRandomTypes(site, random);
                test::pickTypes(site, sensors, random);
            }
            const Point centre = site.grid.centre(static_cast<int>(random() % site.grid.cellCount()));
            sensors[0].position = {centre.x + (random() % 2 == 0 ? 0.4999 : 0) * site.grid.cellSize,
                                   centre.y};
            const Assessment result = assess(site, sensors, {.trials = 0});
            test::Installed plain(site, sensors);
            ASSERT_EQ(result.tests, plain.tests());
            undecided += result.undecidedCells;
            for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
                const double least = plain.sampledLeast(cell, 6, random);
                ASSERT_LE(result.cells.detection[cell], least + 1e-9) << "cell " << cell << " of " << site;
                cells += least > 0.05 ? 1 : 0;
                loose += result.cells.detection[cell] < least - 0.02 ? 1 : 0;
            }
        });
    }
    hwy::SetSupportedTargetsForTest(0);
    EXPECT_GT(cells, test::tellingAbove(500)) << "too few cells say anything";
    // A bound of 0 would be sound too. Thin walls cast more narrow shadows, which so few samples miss.
    EXPECT_LT(loose, cells / (withThinWalls ? 5 : 10));
    // Only abutting shadows should be, as every slanted wall casts along its steps.
    EXPECT_LT(undecided, cells / (withThinWalls ? 20 : 100));
}

TEST(Guarantee, NoEventAndMountingFallsBelowTheBound) {
    expectSoundBounds(false, false);
}

TEST(Guarantee, NoEventMountingAndAimFallsBelowTheBound) {
    expectSoundBounds(true, false);
}

TEST(Guarantee, NothingFallsBelowTheBoundAmongThinWalls) {
    expectSoundBounds(false, true);
    expectSoundBounds(true, true);
}

TEST(Guarantee, ARayAlongTheSeamOfTwoWallsLosesOnlyOneOfThem) {
    // The sensor may be on either side of x = 2, where partition meets concrete.
    Scenario site = test::drawnSite({"....", "++##", "...."});
    site.signal = {.energy = 900, .threshold = 2};
    site.fusion = {};
    site.requirements.guarantee = Guarantee::Area;
    site.tolerance = {0.25};
    const std::vector<Sensor> sensors{{"a", {2, 0.5}}};
    const Assessment result = assess(site, sensors, {.trials = 0});
    std::mt19937_64 random(1);
    EXPECT_EQ(result.undecidedCells, 0);
    EXPECT_NEAR(result.cells.detection[10], test::Installed(site, sensors).sampledLeast(10, 100, random),
                0.01);
}

TEST(Guarantee, AtCentresEveryRuleMatchesThePlainModel) {
    test::forRandomCases(40, [](std::mt19937_64& random) {
        Scenario site = test::randomBuiltSite(random, Guarantee::Centres);
        std::vector<Sensor> sensors = test::randomSensors(site.grid, 5, random);
        if (random() % 2 == 0)
            test::addRandomWalls(site, random);
        if (random() % 2 == 0) {
            test::addRandomTypes(site, random);
            test::pickTypes(site, sensors, random);
        }
        const Assessment result = assess(site, sensors, {.trials = 0});
        test::Installed plain(site, sensors);
        int lost = 0;
        for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
            const double detection = plain.detection(cell, site.grid.centre(cell), sensors);
            ASSERT_NEAR(result.cells.detection[cell], detection, 1e-9);
            lost += detection >= site.required(cell) &&
                            plain.detection(cell, site.grid.centre(cell), sensors, 2) < site.required(cell)
                        ? 1
                        : 0;
        }
        EXPECT_EQ(result.sensors[2].criticality, lost);
    });
}

TEST(Guarantee, RefiningKeepsTheCellsTest) {
    test::forRandomCases(10, [](std::mt19937_64& random) {
        const Scenario site = test::randomBuiltSite(random, Guarantee::Centres);
        const std::vector<Sensor> sensors = test::randomSensors(site.grid, 4, random);
        const Assessment result = assess(site, sensors, {.trials = 0, .refine = 2});
        test::Installed plain(site, sensors);
        const double step = site.grid.cellSize / 4;
        for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
            const Point at = site.grid.centre(cell);
            double least = 1;
            for (const Point offset : {Point{step, step}, {step, -step}, {-step, step}, {-step, -step}})
                least = std::min(least, plain.detection(cell, {at.x + offset.x, at.y + offset.y}, sensors));
            ASSERT_NEAR(result.cells.detection[cell], least, 1e-9);
        }
    });
}

TEST(Guarantee, TheLowestLevelIsWhereTheProofStartsToHold) {
    Scenario site = test::drawnSite({"...+...", ".......", "...+..."});
    site.requirements.guarantee = Guarantee::Area;
    site.tolerance = {0.2};
    const std::vector<Sensor> sensors{{"a", {1.5, 1.5}}, {"b", {5.5, 1.5}}};
    const double lowest = test::valueOf(assess(site, sensors, {.trials = 0}).lowestFalseAlarm);
    for (const double factor : {1.02, 0.98}) {
        site.requirements.maxFalseAlarm = factor * lowest;
        EXPECT_EQ(assess(site, sensors, {.trials = 0}).feasible(), factor > 1);
    }
}

TEST(Guarantee, MonteCarloSimulatesEachCellsWorstPoint) {
    test::forRandomCases(10, [](std::mt19937_64& random) {
        const Scenario site =
            test::randomBuiltSite(random, random() % 3 == 0 ? Guarantee::Centres : Guarantee::Area);
        const Assessment result = assess(site, test::randomSensors(site.grid, 4, random),
                                         {Estimator::MonteCarlo, 10'000, random()});
        for (int cell = 0; cell < site.grid.cellCount();
             ++cell) { // Five standard errors, and the proof's gap.
            ASSERT_NEAR(result.monteCarlo.cellDetections[cell] / 1e4, result.cells.detection[cell], 0.027);
            ASSERT_NEAR(result.monteCarlo.cellFalseAlarms[cell] / 1e4, result.cells.falseAlarm(cell), 0.025);
        }
    });
}

TEST(Guarantee, TheLiveMapIsMarkedAsAnEstimateAndIsNeverBelowTheProof) {
    Scenario site = test::building(20);
    std::mt19937_64 random(1);
    site.sensors = test::randomSensors(site.grid, 9, random);
    EXPECT_FALSE(LiveMap().update(site).estimated);
    site.requirements.guarantee = Guarantee::Area;
    const LiveMap::Frame frame = LiveMap().update(site);
    EXPECT_TRUE(frame.estimated);
    EXPECT_THAT(assess(site, site.sensors, {.trials = 0}).cells.detection,
                testing::Pointwise(testing::Le(), frame.cells.detection));
}

TEST(Guarantee, AnUpgradeKeepsTheSensorAndAStarterKeepsItsRange) {
    const Scenario old = starterScenario({30, 20});
    Scenario site = old;
    upgrade(site);
    EXPECT_EQ(site.signal, old.signal);
    EXPECT_EQ(site.requirements, (Requirements{0.9, 1, 1, 0, 0.033, Guarantee::Area}));
    EXPECT_EQ(site.tolerance.position, 0.25);
    for (const bool readings : {true, false}) {
        site = old;
        upgradeStarter(site, readings);
        EXPECT_NEAR(test::valueOf(sensorRange(site)), test::valueOf(sensorRange(old)), 1e-9);
        EXPECT_TRUE(plan(site, {.trials = 0, .effort = 0.002}).assessment.feasible());
    }
}

} // namespace

} // namespace picket::wsn
