#include "app/gui/widgets/common.h"
#include "app/shared/wording/headline.h"
#include "tests/app/gui/editor.h"

#include <QDockWidget>
#include <QScrollArea>
#include <QScrollBar>
#include <QTest>

namespace picket::test {
namespace {

/// Two rooms of 8 m², of which a sensor serves only its own.
wsn::Scenario halfServedRooms() {
    wsn::Scenario site = drawnSite({"....##....", "....##...."});
    site.sensors = {{"A", {2, 1}}};
    return site;
}

TEST(Headline, RoundsAgainstTheDesign) {
    wsn::Scenario site;
    site.grid.cellSize = 0.1;
    // 99.99 of 100 m², and then 100.02 of 100.03.
    EXPECT_EQ(app::servedAreaOf(site, {.watchedCells = 10'000, .shortCells = 1}), "99 of 100 m²");
    EXPECT_EQ(app::servedAreaOf(site, {.watchedCells = 10'003, .shortCells = 1}), "99 of 100 m²");
    EXPECT_EQ(app::servedAreaOf(site, {.watchedCells = 10'003}), "100 of 100 m²");
    EXPECT_EQ(app::monthlyBoundOf(0.033), "≤ 0.99");
    EXPECT_EQ(app::monthlyBoundOf(1.0 / 7), "≤ 4.3"); // 4.29
    EXPECT_EQ(app::monthlyBoundOf(1e-20), "≤ 0.01");
    EXPECT_EQ(gui::formatRounded(0.9999999), "0.9999999");
}

TEST_F(Editor, AShortfallIsMeasuredAndShownOnTheMap) {
    wsn::Scenario site = halfServedRooms();
    site.rooms = {{"<b>Lab", {8, 1}}};
    open(site);
    untilAssessed();
    EXPECT_EQ(textOf("floorServed"), "50%");
    EXPECT_THAT(textOf("floorServedNote"), mentions("8 of 16 m²"));
    EXPECT_EQ(textOf("sensorCount"), "1");
    EXPECT_THAT(textOf("advice"), mentions("in <b>Lab", "Add or move a sensor"));
    EXPECT_FALSE(child("figures").isVisible());
    click(child("showSpot"));
    const QPointF spot = map().viewport().toDevice(workspace().figures.assessment()->worstPoint);
    EXPECT_NEAR(spot.x(), map().width() / 2.0, 30);
    click(child("moreResult"));
    EXPECT_TRUE(child("figures").isVisible());
}

TEST_F(Editor, ASensorAtFaultIsSelectedFromTheResult) {
    wsn::Scenario site = drawnSite({"....", "...."});
    site.sensors = {{"A", {2, 1}}, {"B", {9, 1}}}; // B is off the grid.
    open(site);
    untilAssessed();
    click(child("showSpot"));
    EXPECT_EQ(document().selection(), std::vector{1});
}

TEST(Headline, TellsApartSensorsWhoseIdsASentenceCutsShort) {
    const std::string stem(60, 'x');
    wsn::Scenario site = drawnSite({"....", "...."});
    site.sensors = {{.id = "off", .enabled = false}, {stem + "1", {2, 1}}, {stem + "2", {9, 1}}};
    const std::vector<app::NextStep> steps =
        app::nextStepsOf(site, wsn::assess(site, site.enabledSensors(), {.trials = 0}));
    ASSERT_FALSE(steps.empty());
    EXPECT_EQ(steps.back().sensor, 2); // It is off the grid.
    EXPECT_EQ(steps.back().spot, (wsn::Point{9, 1}));
}

TEST_F(Editor, ARoundedFieldKeepsItsValueUntilItIsEdited) {
    wsn::Scenario site = halfServedRooms();
    site.signal.energy = 468.6097812;
    open(site);
    click(child("signal.energy"));
    EXPECT_EQ(textOf("signal.energy"), "468.6");
    key(Qt::Key_Return);
    key(Qt::Key_Tab);
    EXPECT_EQ(scenario(), site);
    type(child("signal.energy"), "468.6");
    EXPECT_EQ(scenario().signal.energy, 468.6);
}

TEST_F(Editor, TheMainParametersNeedNoScrolling) {
    QCoreApplication::processEvents();
    EXPECT_EQ(child("Parameters").findChild<QScrollArea*>()->verticalScrollBar()->maximum(), 0);
}

TEST_F(Editor, AnErrorGoesWhenTheNextTrySucceeds) {
    workspace().notices.passed("The disk is full.");
    QTest::mouseMove(window().windowHandle(), placeOf({5, 5}));
    EXPECT_EQ(textOf("notice"), "The disk is full.");
    workspace().notices.guard([] {});
    EXPECT_THAT(textOf("notice"), testing::Not(mentions("disk")));
}

} // namespace
} // namespace picket::test
