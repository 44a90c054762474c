#include "app/shared/wording/assumptions.h"
#include "app/shared/wording/summary.h"
#include "tests/support/drawn_sites.h"
#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "wsn/editing/coverage_outline.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/dips.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/wall_editing.h"
#include "wsn/formats.h"
#include "wsn/handover/exports.h"
#include "wsn/handover/setting_out.h"
#include "wsn/handover/walk_test.h"
#include "wsn/import/starter.h"

#include <QPainterPath>

#include <fmt/format.h>

#include <numbers>

namespace picket::test {
namespace {

wsn::SensorType wallDetector() {
    return {.name = "detector",
            .fieldOfViewDegrees = 90,
            .mount = wsn::Mount::Wall,
            .range = 12,
            .detection = 0.95,
            .height = 2.3,
            .tiltDegrees = 38,
            .verticalViewDegrees = 76};
}

/// The detector looks east from (1.02, 6), over a shelf at x = 5 whose top is halfway down to the events.
wsn::Scenario roomWithShelf() {
    wsn::Scenario site = drawnRoom(20, 10);
    site.signal.eventHeight = 1;
    site.types = {wallDetector()};
    site.materials.push_back({.name = "shelf", .lossDb = 20, .height = 1.65});
    site.walls.push_back({"shelf", {{5, 5}, {5, 7}}});
    site.walls.push_back({"glass", {{11, 1}, {11, 11}}});
    site.sensors = {{.id = "A", .position = {1.02, 6}, .type = "detector", .heading = 90}};
    return site;
}

bool outlineHolds(const wsn::CoverageOutline& outline, wsn::Point at) {
    QPainterPath path;
    for (const std::vector<wsn::Point>& line : outline) {
        QPolygonF polygon;
        for (const wsn::Point corner : line)
            polygon << QPointF(corner.x, corner.y);
        path.addPolygon(polygon);
        path.closeSubpath();
    }
    return path.contains(QPointF(at.x, at.y));
}

std::string allAssumptionsOf(const wsn::Scenario& site) {
    std::string text;
    for (const app::Assumption& assumption : app::assumptionsOf(site))
        text.append(assumption.words).append("\n");
    return text;
}

std::string scopeInOneLine(const wsn::Scenario& site, const wsn::Assessment& assessment) {
    return fmt::format("{}", fmt::join(app::scopeOf(site, assessment), " "));
}

TEST(CoverageOutline, LeavesOutTheBlindSpotAndTheShadowOfALowWall) {
    const double blind = 1.3 / std::tan(76 * std::numbers::pi / 180);
    for (const bool throughGlass : {false, true}) {
        wsn::Scenario site = roomWithShelf();
        if (throughGlass)
            site.types[0].passes = {"glass"};
        const auto seen = [&](double east, double north) {
            const bool shaded = east > 3.98 && east < 2 * 3.98 && std::abs(north) < east / 3.98;
            const double metres = std::hypot(east, north);
            return std::abs(north) < std::min(east, 5.0) && metres > blind && metres < 12 && !shaded &&
                   (throughGlass || east < 9.98);
        };
        const wsn::CoverageOutline outline = wsn::coverageOutline(site, site.sensors[0]);
        for (int column = -3; column < 140; ++column) {
            for (int row = -55; row <= 55; ++row) {
                const double east = column / 10.0;
                const double north = row / 10.0;
                const bool expected = seen(east, north);
                const bool nearEdge =
                    seen(east - 0.01, north) != expected || seen(east + 0.01, north) != expected ||
                    seen(east, north - 0.01) != expected || seen(east, north + 0.01) != expected;
                ASSERT_TRUE(nearEdge || outlineHolds(outline, {1.02 + east, 6 + north}) == expected)
                    << east << ", " << north;
            }
        }
    }
}

TEST(CoverageOutline, OfATypeThatSeesAllRoundIsARing) {
    wsn::Scenario site = roomWithShelf();
    // From 1 m above the events, 15° to 45° down is 3.73 to 1 m away.
    site.types = {{.name = "ring",
                   .range = 10,
                   .detection = 1,
                   .height = 2,
                   .tiltDegrees = 30,
                   .verticalViewDegrees = 30}};
    const wsn::CoverageOutline outline = wsn::coverageOutline(site, {.position = {16, 6}});
    ASSERT_EQ(outline.size(), 2U);
    EXPECT_NEAR(wsn::distance(outline[0][7], {16, 6}), 1, 0.01);
    EXPECT_NEAR(wsn::distance(outline[1][7], {16, 6}), 2 + std::sqrt(3), 0.01);
}

TEST(Datasheet, ADipNamesTheBlindSpotOrTheShelf) {
    EXPECT_EQ(wsn::dipAt(roomWithShelf(), {1.2, 6}).cause, wsn::Dip::Cause::BlindSpot);
    EXPECT_EQ(wsn::dipAt(roomWithShelf(), {7, 6}).obstacle, "shelf");
    EXPECT_EQ(wsn::dipAt(roomWithShelf(), {15, 6}).cause, wsn::Dip::Cause::TooFar);
}

TEST(Datasheet, ALowWallHoldsNoHigherSensorAndStopsNoTape) {
    wsn::Scenario site = roomWithShelf();
    EXPECT_NEAR(wsn::droppedAt(site, {}, {4.5, 6}, 0, false).position.x, 4.5, 1e-9);
    EXPECT_EQ(wsn::tapeMeasuresOf(site, {4.5, 6}, 2.3)[0].name, "brick");
    site.types[0].height = 1.5;
    EXPECT_NEAR(wsn::droppedAt(site, {}, {4.5, 6}, 0, false).position.x, 5, 0.02);
    EXPECT_EQ(wsn::tapeMeasuresOf(site, {4.5, 6}, 1.5)[0].name, "shelf");
}

TEST(Datasheet, TheWalkTestStartsAtTheEndOfTheRange) {
    const wsn::Scenario site = roomWithShelf();
    const wsn::WalkTest test = wsn::walkTestOf(site, wsn::assess(site, site.sensors, {.trials = 0}));
    EXPECT_GT(wsn::distance(test.spots.at(0).position, site.sensors[0].position), 9);
}

TEST(Datasheet, ExportsGiveTheHeightAndThePlacementReadsBack) {
    wsn::Scenario site = roomWithShelf();
    site.geoOrigin = {48, 16};
    EXPECT_THAT(wsn::placementAsDxf(site, site.sensors), mentions("A detector, 2.3 m high, tilt 38 deg"));
    EXPECT_THAT(wsn::placementAsKml(site, site.sensors), mentions(R"("tilt_deg"><value>38<)"));
    const std::string csv =
        wsn::placementAsCsv(site, site.sensors, wsn::assess(site, site.sensors, {.trials = 0}));
    ASSERT_THAT(csv, mentions("height,tilt_deg"));
    const wsn::PositionList list = wsn::parsePositions(csv, "p.csv", &site);
    EXPECT_EQ(list.sensors, site.sensors);
    EXPECT_THAT(list.notes, testing::IsEmpty());
}

TEST(Datasheet, TheFirstRatedTypeReplacesTheSensorExceptWhereThatIsInstalled) {
    wsn::Scenario site = example("office-sum");
    site.sensors = {{.id = "new", .position = {3, 3}}};
    wsn::Scenario installed = site;
    wsn::addType(site, wallDetector());
    wsn::validate(site);
    EXPECT_EQ(site.types, std::vector{wallDetector()});
    EXPECT_EQ(site.fusion.k, 1);
    EXPECT_GT(site.tolerance.aimDegrees, 0);

    installed.sensors.push_back({.id = "old", .position = {5, 5}, .pinned = true});
    wsn::addType(installed, wallDetector());
    wsn::validate(installed);
    EXPECT_TRUE(wsn::isRated(wsn::typeOf(installed, installed.sensors[0])));
    EXPECT_FALSE(wsn::isRated(wsn::typeOf(installed, installed.sensors[1])));
    EXPECT_EQ(installed.types[0].stock, 1);
}

TEST(Datasheet, WhatATypeSeesThroughFollowsItsMaterial) {
    wsn::Scenario site = roomWithShelf();
    site.types[0].passes = {"glass", "shelf"};
    wsn::replaceMaterial(site, "glass", {"pane", 7});
    wsn::removeMaterial(site, "shelf");
    EXPECT_EQ(site.types[0].passes, std::vector<std::string>{"pane"});
}

TEST(Datasheet, FalseAlarmsAreNotAssessedWithoutANuisanceRate) {
    wsn::Scenario site = roomWithShelf();
    wsn::Assessment assessment = wsn::assess(site, site.sensors, {.trials = 0});
    EXPECT_THAT(scopeInOneLine(site, assessment),
                mentions("not assessed", "“detector” has no nuisance rate"));
    EXPECT_EQ(app::figuresOf(site, assessment).back().exact, "not assessed");
    site.types[0].nuisancePerDay = 0.01;
    assessment = wsn::assess(site, site.sensors, {.trials = 0});
    EXPECT_THAT(scopeInOneLine(site, assessment), mentions("at most one in 100 days"));
    assessment.falseAlarmsPerDayIfShared = 0.1;
    EXPECT_THAT(scopeInOneLine(site, assessment), mentions("If causes are shared", "one in 10 days"));
}

TEST(Datasheet, TheAssumptionsGiveHeightsAndNoSignal) {
    const std::string text = allAssumptionsOf(roomWithShelf());
    EXPECT_THAT(text, mentions("Events are 1 m above", "from 0.32 to 12 m", "shelf up to 1.65 m"));
    for (const char* word : {"not modelled", "Energy", "Gaussian", "threshold"})
        EXPECT_THAT(text, testing::Not(mentions(word)));
}

TEST(Levels, AreGivenInTheirUnitWithFadingAndStartingValuesMarked) {
    wsn::Scenario site = drawnRoom(4, 4);
    site.signal = {.energy = 1e-4, .noiseSigma = 1e-5, .threshold = 1e-4, .fadingDb = 6};
    site.levelUnit = "dBm";
    site.startingValues.noiseSigma = true;
    EXPECT_THAT(allAssumptionsOf(site),
                mentions("-40 dBm at 1 m,", "-100 dBm (a starting value)", "Fixed at -80 dBm"));
    EXPECT_THAT(scopeInOneLine(site, wsn::assess(site, {}, {.trials = 0})),
                mentions("average over like places", "noise level is only a starting value"));
}

} // namespace
} // namespace picket::test
