#include "tests/app/gui/editor.h"
#include "tests/support/drawn_sites.h"
#include "wsn/editing/datasheet.h"

#include <QAction>
#include <QTest>

namespace picket::test {
namespace {

using DatasheetEditor = Editor;

TEST_F(DatasheetEditor, ANewSiteTakesADatasheetInOneUndoStep) {
    const wsn::Scenario before = scenario();
    ASSERT_EQ(before.startingValues, (wsn::StartingValues{true, true}));
    showPanel("Catalogue");
    onQuestion("From a Datasheet");
    onDialog([this](QDialog& dialog) {
        type(child("range", &dialog), "1", Qt::Key_8);                     // Not yet entered.
        EXPECT_THAT(textOf("viewInWords"), mentions("from 0.32 to 18 m")); // 1.3 m / tan 76°
        QTest::keyClick(&child("range", &dialog), Qt::Key_Tab);
        QTest::keyClick(&child("rangeIs", &dialog), Qt::Key_Down);
        click(child("moreDatasheet", &dialog));
        click(child("passes.glass", &dialog), QPoint(8, 8));
        dialog.accept();
    });
    click(child("addType"));
    ASSERT_EQ(scenario().types.size(), 1U);
    EXPECT_EQ(scenario().types[0].range, 9);
    EXPECT_EQ(scenario().types[0].passes, std::vector<std::string>{"glass"});
    EXPECT_THAT(scenario().types[0].note, mentions("Starting values", "vertical view, tilt, chance"));
    EXPECT_EQ(scenario().signal.eventHeight, 1);
    EXPECT_EQ(scenario().requirements.clearance, 0.4);
    EXPECT_THAT(textOf("notice"), mentions("Any one sensor", "clearance of 0.4 m", "2° off their aim"));
    for (const char* field : {"sensorRange", "fusion.rule", "moreSensor", "agreementWindow"})
        EXPECT_TRUE(child(field).isHidden()) << field;
    document().undoStack().undo();
    EXPECT_EQ(scenario(), before);
}

TEST_F(DatasheetEditor, ADrawingThatIsOpenedGoesToTheImport) {
    onDialog([](QDialog& dialog) {
        EXPECT_THAT(dialog.windowTitle().toStdString(), mentions("Import"));
        dialog.reject();
    });
    window().open(write("plan.dxf", "0\nSECTION\n2\nENTITIES\n0\nENDSEC\n0\nEOF\n"));
    EXPECT_THAT(textOf("notice"), testing::Not(mentions("JSON")));
}

TEST_F(DatasheetEditor, AnExampleUpgradesASnappedDesignAndSaysSo) {
    open(drawnSite({"..#.."}));
    onDialog([this](QDialog& dialog) {
        EXPECT_TRUE(child("upgradeNote", &dialog).isVisible());
        dialog.accept();
    });
    child<QAction>("example presence radar").trigger();
    EXPECT_EQ(scenario().geometry, wsn::Geometry::Drawn);
    EXPECT_THAT(textOf("notice"), mentions("presence radar", "upgraded"));
}

TEST_F(DatasheetEditor, TwoVotesAskForAWindowAndANuisanceRateGivesAFigure) {
    wsn::Scenario site = drawnRoom(4, 4);
    site.types = {wsn::exampleTypes()[1]};
    site.sensors = {{"A", {3, 3}}};
    open(site);
    untilAssessed();
    EXPECT_EQ(textOf("falseAlarms"), "not assessed");
    type(child("sensor.nuisance_per_day"), "0.01");
    untilAssessed();
    EXPECT_EQ(textOf("falseAlarms"), "≤ 0.3");
    type(child("fusion.k"), "2");
    type(child("agreementWindow"), "20");
    EXPECT_EQ(scenario().signal.decisionsPerSecond, 0.05);
}

TEST_F(DatasheetEditor, TypingAValueClearsItsMarkAlone) {
    type(child("requirements.min_detection"), "0.95"); // The energy follows, to hold the range.
    EXPECT_EQ(scenario().startingValues, (wsn::StartingValues{true, true}));
    type(child("sensor.noise_sigma"), "1");
    EXPECT_EQ(scenario().startingValues, (wsn::StartingValues{true, false}));
    type(child("sensorRange"), "7");
    EXPECT_EQ(scenario().startingValues, wsn::StartingValues{});
}

TEST_F(DatasheetEditor, LevelsAreTypedInDecibelsOnceThereIsAUnit) {
    open(drawnRoom(4, 4));
    type(child("signal.unit"), "dBm");
    EXPECT_TRUE(child("signal.energy").isHidden());
    type(child("sensor.noise_sigma.level"), "-100");
    type(child("sensor.threshold.level"), "-80");
    type(child("signal.energy.level"), "-40");
    EXPECT_DOUBLE_EQ(scenario().signal.noiseSigma, 1e-5);
    EXPECT_DOUBLE_EQ(scenario().signal.threshold.value_or(0), 1e-4);
    EXPECT_DOUBLE_EQ(scenario().signal.energy, 1e-4);
    EXPECT_EQ(textOf("signal.energy.level"), "-40");
}

TEST_F(DatasheetEditor, TheMapShowsFootprintsOnRequest) {
    wsn::Scenario site = drawnRoom(12, 4);
    site.types = {wsn::exampleTypes()[1]};
    site.sensors = {{"A", {3, 3}}};
    open(site);
    untilAssessed();
    const auto colourAt = [this](wsn::Point at) {
        return map().grab().toImage().pixel(map().viewport().toDevice(at).toPoint());
    };
    const QRgb inRange = colourAt({5.5, 2.5});
    const QRgb beyond = colourAt({10.5, 2.5});
    choose("showFootprints");
    EXPECT_NE(colourAt({5.5, 2.5}), inRange);
    EXPECT_EQ(colourAt({10.5, 2.5}), beyond);
}

} // namespace
} // namespace picket::test
