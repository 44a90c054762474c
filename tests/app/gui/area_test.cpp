#include "app/gui/widgets/chart.h"
#include "tests/app/gui/editor.h"
#include "wsn/import/starter.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QMenu>
#include <QPushButton>

namespace picket::test {
namespace {

wsn::Scenario hallAtCentres() {
    wsn::Scenario site = drawnSite({"........", "........", "........", "........"});
    site.sensors = {{"A", {3.5, 1.5}}};
    return site;
}

wsn::Scenario hallAsArea() {
    wsn::Scenario site = hallAtCentres();
    wsn::upgradeStarter(site);
    return site;
}

void pickChoice(QComboBox& box, const QString& text) {
    box.setCurrentIndex(box.findText(text));
    Q_EMIT box.activated(box.currentIndex());
}

TEST_F(Editor, TheMapIsMarkedAsAnEstimateUntilTheProofArrives) {
    gui::MapScene scene(workspace());
    open(hallAsArea());
    untilAssessed();
    until([this] { return workspace().figures.map() != nullptr; });
    scene.setHovered(wsn::Point{7.5, 3.5}, 0);
    EXPECT_THAT(scene.description().toStdString(), mentions("detection at least"));
    EXPECT_EQ(scene.heatMap().legend.title, "Detection");
    EXPECT_EQ(scene.heatMap().worstPoint, workspace().figures.assessment()->worstPoint);

    document().preview(std::make_shared<const wsn::Scenario>(hallAsArea()));
    EXPECT_EQ(scene.heatMap().legend.title, "Detection (estimate)");
    document().edit("Move", [](wsn::Scenario& site) { site.sensors[0].position.x = 4; });
    EXPECT_EQ(scene.heatMap().legend.title, "Detection (estimate)");
    EXPECT_THAT(scene.description().toStdString(), mentions("(estimate)"));
    untilAssessed();
    EXPECT_EQ(scene.heatMap().legend.title, "Detection");
}

TEST_F(Editor, EachChoiceKeepsTheDesignValidInOneUndoStep) {
    open(hallAsArea());
    pickChoice(child<QComboBox>("fusion.rule"), "k of n");
    EXPECT_EQ(scenario().fusion.k, 1);
    type(child("sensor.threshold"), "6");
    pickChoice(child<QComboBox>("fusion.rule"), "sum");
    EXPECT_EQ(scenario(), hallAsArea());
    pickChoice(child<QComboBox>("requirements.guarantee"), "centres");
    EXPECT_EQ(scenario().tolerance.position, 0);
    pickChoice(child<QComboBox>("falseAlarmRate"), "1 a week");
    EXPECT_EQ(scenario().requirements.maxFalseAlarmsPerDay, 1.0 / 7);
    pickChoice(child<QComboBox>("falseAlarmRate"), "no limit");
    EXPECT_DOUBLE_EQ(scenario().requirements.maxFalseAlarm, 1.0 / 7 / 86400 / 32);
    EXPECT_EQ(document().undoStack().count(), 6);
    type(child("requirements.max_false_alarm"), "");
    EXPECT_THAT(textOf("requirements.max_false_alarmError"), mentions("no limit at all"));
}

TEST_F(Editor, TheChartCrossesTheRequirementAtTheRange) {
    open(hallAsArea());
    type(child("sensorRange"), "5");
    const QList<QPointF> alone = child<gui::Chart>("reachChart").series()[0].points;
    const auto crossing = std::ranges::find_if(alone, [](QPointF point) { return point.y() < 0.9; });
    ASSERT_NE(crossing, alone.end());
    EXPECT_NEAR(crossing->x(), 5, 0.1);
}

TEST_F(Editor, ANewSiteCanBeBuiltAndHasTheRangeThatWasTyped) {
    EXPECT_EQ(scenario().fusion.combine, wsn::Combine::Sum);
    onDialog([this](QDialog& dialog) {
        pickChoice(child<QComboBox>("job", &dialog), "Sensors in noise, as in the paper");
        type(child("range", &dialog), "7");
        pickChoice(child<QComboBox>("sendsReadings", &dialog), "only yes or no");
        pickChoice(child<QComboBox>("falseAlarmRate", &dialog), "1 a year");
        click(*dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok));
    });
    key(Qt::CTRL | Qt::Key_N);
    EXPECT_EQ(scenario().requirements.guarantee, wsn::Guarantee::Area);
    EXPECT_EQ(scenario().requirements.maxFalseAlarmsPerDay, 1.0 / 365);
    EXPECT_TRUE(scenario().signal.threshold.has_value());
    EXPECT_NEAR(wsn::sensorRange(scenario()).value_or(0), 7, 1e-6);
    plan();
    EXPECT_THAT(textOf("verdict"), mentions("sensors cover every spot"));
}

TEST_F(Editor, AVerdictAtCentresOffersAnUpgradeThatCanBeUndone) {
    open(hallAtCentres());
    untilAssessed();
    EXPECT_THAT(textOf("verdict"), mentions("at cell centres only"));
    EXPECT_THAT(textOf("scope"), mentions("864 a day")); // One group at 0.01, in 86400 instants.
    click(child("upgradeButton"));
    untilAssessed();
    EXPECT_THAT(textOf("verdict"), testing::Not(mentions("centres")));
    EXPECT_FALSE(child("upgradeButton").isVisible());
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), hallAtCentres());
}

TEST_F(Editor, ABlankThresholdPointsToTheRulesFile) {
    open(hallAsArea());
    onFileDialog("sensors.csv");
    choose("exportPlacement");
    EXPECT_THAT(textOf("notice"), mentions("Rules File"));
    onFileDialog("rules.json");
    choose("exportRules");
    EXPECT_EQ(read("rules.json"), picket({"check", "site.json", "--rules", "-"}).out);
}

} // namespace
} // namespace picket::test
