#include "core/base/text.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/formats/table.h"
#include "wsn/detail/site/site.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/live_map.h"

#include <hwy/targets.h>

namespace picket::wsn {
namespace {

using test::valueOf;

Assessment judged(const Scenario& site, const std::vector<Sensor>& sensors) {
    return assess(site, sensors, {.trials = 0});
}

std::set<std::string> violationsOf(const Assessment& assessment) {
    std::set<std::string> names;
    for (const Finding& finding : assessment.findings)
        names.emplace(nameOf(finding.violation));
    return names;
}

void expectCellsMatchReference(const Scenario& site, const std::vector<Sensor>& sensors,
                               const CellFigures& cells) {
    test::Reference reference(site);
    for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
        const test::Reference::Cell expected =
            site.kindOf(cell).watch ? reference.exact(positionsOf(sensors), cell) : test::Reference::Cell{};
        ASSERT_EQ(cells.voters[cell], expected.voters) << "cell " << cell;
        ASSERT_NEAR(cells.detection[cell], expected.detection, 1e-10) << "cell " << cell;
        ASSERT_NEAR(cells.falseAlarm(cell), expected.falseAlarm, 1e-10) << "cell " << cell;
    }
}

TEST(Exact, MatchesTheFiguresOfASeparateImplementation) {
    const std::string table = test::contentsOf(test::sourcePath("tests/data/reference/expected.csv"));
    TableReader reader(table, ',');
    TableRow row;
    reader.next(row);
    int rows = 0;
    for (; reader.next(row); ++rows) {
        SCOPED_TRACE(row.fields[0]);
        const Scenario site = parseScenario(
            test::contentsOf(test::sourcePath("tests/data/reference/" + row.fields[0])), row.fields[0]);
        const Assessment result = judged(site, site.enabledSensors());
        const auto number = [&row](std::size_t column) {
            return valueOf(core::parseFiniteNumber(row.fields[column]));
        };
        std::string names;
        for (const std::string& name : violationsOf(result))
            names += (names.empty() ? "" : " ") + name;
        EXPECT_EQ(result.sensors.size(), number(1));
        EXPECT_EQ(result.feasible(), row.fields[2] == "true");
        EXPECT_EQ(names, row.fields[3]);
        EXPECT_NEAR(result.minDetection, number(4), 1e-9);
        EXPECT_NEAR(result.meanDetection, number(5), 1e-9);
        EXPECT_NEAR(result.falseAlarm, number(6), 1e-9);
        EXPECT_NEAR(result.lowestFalseAlarm.value_or(-1), row.fields.size() > 7 ? number(7) : -1, 1e-6);
    }
    EXPECT_EQ(rows, 8);
}

TEST(Exact, OneSensorFollowsTheClosedForm) {
    // The amplitude at 5 m is 20 / 5. A metre of concrete takes 12 dB from the energy, so 6 from it.
    Scenario site = test::drawnSite({".......#."});
    site.fusion = {};
    site.signal.threshold = 2;
    const Assessment result = judged(site, {{"a", {0.5, 0.5}}});
    EXPECT_NEAR(result.cells.detection[5], test::upperTail(2 - 4), 1e-12);
    EXPECT_NEAR(result.cells.detection[8], test::upperTail(2 - 20.0 / 8 / std::pow(10, 0.6)), 1e-12);
    EXPECT_NEAR(result.falseAlarm, 0.022750131948179, 1e-12);
    EXPECT_EQ(result.worstCell, 8);
}

TEST(Exact, MatchesEnumerationOfEveryOutcome) {
    test::forRandomCases(25, [](std::mt19937_64& random) {
        const Scenario site = test::randomSite(random);
        const std::vector<Sensor> sensors =
            test::randomSensors(site.grid, static_cast<int>(random() % 10) + 1, random);
        const Assessment result = judged(site, sensors);
        test::Reference reference(site);
        for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
            const std::vector<double> votes =
                site.kindOf(cell).watch ? reference.votes(positionsOf(sensors), cell) : std::vector<double>();
            ASSERT_NEAR(result.cells.detection[cell],
                        test::atLeastByEnumeration(votes, reference.needed(static_cast<int>(votes.size()))),
                        1e-10);
        }
    });
}

TEST(Exact, EveryInstructionSetMatchesTheScalarReference) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        test::forRandomCases(12, [](std::mt19937_64& random) {
            const Scenario site = test::randomSite(random);
            std::vector<Sensor> sensors =
                test::randomSensors(site.grid, static_cast<int>(random() % 70), random);
            sensors.push_back({"off the grid", {site.grid.origin.x - 1.3, site.grid.middle().y + 0.123}});
            sensors.push_back({"on a centre", site.grid.centre(site.grid.cellCount() / 2)});
            expectCellsMatchReference(site, sensors, judged(site, sensors).cells);
        });
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Exact, FindsTheSameViolationsAsBruteForce) {
    std::set<std::string> seen;
    test::forRandomCases(150, [&seen](std::mt19937_64& random) {
        Scenario site = test::randomSite(random);
        std::vector<Sensor> sensors = test::randomSensors(site.grid, static_cast<int>(random() % 9), random);
        if (random() % 4 == 0 && !sensors.empty())
            site.candidates.assign(sensors.begin() + static_cast<int>(random() % 2), sensors.end());
        if (random() % 5 != 0)
            sensors.insert(sensors.end(), site.sensors.begin(), site.sensors.end());
        const std::set<std::string> expected = test::Reference(site).violations(positionsOf(sensors));
        EXPECT_EQ(violationsOf(judged(site, sensors)), expected);
        seen.insert(expected.begin(), expected.end());
    });
    EXPECT_EQ(seen.size(), 8U) << "some violation never came up";
}

TEST(Exact, CriticalityCountsTheCellsLostWithoutASensor) {
    test::forRandomCases(20, [](std::mt19937_64& random) {
        const Scenario site = test::randomSite(random);
        const std::vector<Sensor> sensors = test::randomSensors(site.grid, 5, random);
        const Assessment result = judged(site, sensors);
        test::Reference reference(site);
        const std::vector<Point> all = positionsOf(sensors);
        int lost = 0;
        for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
            const auto served = [&](std::span<const Point> by) {
                return reference.exact(by, cell).detection >= site.required(cell);
            };
            lost += site.kindOf(cell).watch && served(all) && !served(std::span(all).first(4)) ? 1 : 0;
        }
        EXPECT_EQ(result.sensors[4].criticality, lost);
    });
}

TEST(Exact, RoutesTakeTheFewestHops) {
    Scenario site{.grid = {20, 1}, .network = Network{5, 2, {{0, 0.5}}}};
    const Assessment result = judged(site, {{"far", {9, 0.5}}, {"near", {5, 0.5}}, {"cut off", {19, 0.5}}});
    EXPECT_EQ(std::pair(result.sensors[0].hops, result.sensors[0].nextHop), std::pair(2, 1));
    EXPECT_EQ(std::pair(result.sensors[1].hops, result.sensors[1].nextHop), std::pair(1, 0));
    EXPECT_EQ(result.sensors[2].hops, 0);
    EXPECT_THAT(violationsOf(result), testing::Contains("network"));
}

TEST(Exact, ARefinedGridShowsAGapBetweenCentres) {
    // The one centre lies under the sensor; a third of a cell away diagonally is 9.4 m, past the radius.
    const Scenario site{.grid = {1, 1, 20}, .fusion = {.radius = 8}};
    const std::vector<Sensor> sensors{{"a", {10, 10}}};
    EXPECT_TRUE(judged(site, sensors).feasible());
    EXPECT_EQ(judged(refined(site, 3), sensors).shortCells, 4);
}

TEST(Exact, RangeAndEnergyAreEachOthersInverse) {
    // One sensor needs an amplitude of z(0.95) + z(0.9) = 2.9264, and has 20 / d.
    const Scenario site;
    EXPECT_NEAR(valueOf(sensorRange(site)), 20 / (1.6448536270 + 1.2815515655), 1e-8);
    EXPECT_NEAR(valueOf(energyForRange(site, 2 * valueOf(sensorRange(site)))), 1600, 1e-6);
    EXPECT_NEAR(detectionAtDistance(site, 1, valueOf(sensorRange(site))), 0.9, 1e-9);
}

TEST(LiveMap, KeepsUpWithAnyRunOfEdits) {
    int cases = 0;
    test::forRandomCases(4, [&cases](std::mt19937_64& random) {
        Scenario site = test::building(30);
        if (++cases % 2 == 0)
            site.fusion = {};
        site.sensors = test::randomSensors(site.grid, 14, random);
        LiveMap live;
        for (int edit = 0; edit < 16; ++edit) { // Each sensor is changed four times running, as in a drag.
            Sensor& sensor = site.sensors[edit / 4];
            if (edit == 7)
                sensor.enabled = !sensor.enabled;
            else if (edit == 2 || edit == 12)
                paintCells(site, cellsOfLine(site.grid, static_cast<int>(random() % 900), 450),
                           site.kinds[random() % 6]);
            else if (edit == 10)
                site.signal.energy *= 1.2;
            else
                sensor.position = test::randomSensors(site.grid, 1, random)[0].position;
            expectCellsMatchReference(site, site.enabledSensors(), live.update(site).cells);
        }
    });
}

} // namespace
} // namespace picket::wsn
