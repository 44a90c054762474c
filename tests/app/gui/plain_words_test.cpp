#include "app/gui/panels/position_table.h"
#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/typed_quantity.h"
#include "tests/app/gui/editor.h"
#include "wsn/editing/wall_editing.h"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QTableView>
#include <QTest>
#include <QToolBar>

namespace picket::test {
namespace {

using PlainEditor = Editor;

TEST(TypedQuantity, TakesSharesAndLengthsAsPeopleWriteThem) {
    const gui::TypedQuantity share{wsn::rangeOf("coverage"), "%"};
    for (const char* text : {"80%", "80 %", "80", "0.8"})
        EXPECT_EQ(share.parse(text), 0.8) << text;
    EXPECT_EQ(share.parse("0.5%"), 0.005);
    EXPECT_EQ(share.parse("most"), std::nullopt);
    EXPECT_EQ(share.text(0.95, false), "95%");
    const gui::TypedQuantity length{wsn::rangeOf("range"), "m", wsn::Units::Imperial};
    EXPECT_EQ(length.parse("100"), 30.48);
    EXPECT_EQ(length.parse("6 in"), 0.1524);
    EXPECT_EQ(length.parse("25cm"), 0.25);
    EXPECT_EQ(length.text(30.48, false), "100");
}

TEST_F(PlainEditor, ABuildingStartsWithDetectorsForAPersonWalking) {
    onDialog([this](QDialog& dialog) {
        EXPECT_TRUE(child("sendsReadings", &dialog).isHidden());
        type(child("jobCurrency", &dialog), "$");
        dialog.accept();
    });
    key(Qt::CTRL | Qt::Key_N);
    EXPECT_EQ(scenario().types.size(), 2U);
    EXPECT_EQ(scenario().fusion.k, 1);
    EXPECT_EQ(scenario().requirements.clearance, 0.4);
    EXPECT_EQ(scenario().currency, "$");
    EXPECT_TRUE(child("sensorRange").isHidden());
}

TEST_F(PlainEditor, RecordersHaveNoAlarmsAndNoDrywall) {
    onDialog([this](QDialog& dialog) {
        QTest::keyClick(&child("job", &dialog), Qt::Key_Down);
        type(child("outdoorRange", &dialog), "300");
        dialog.accept();
    });
    key(Qt::CTRL | Qt::Key_N);
    ASSERT_TRUE(scenario().recordsOnly);
    EXPECT_EQ(std::ranges::count(wsn::materialPaletteOf(scenario()), "drywall", &wsn::Material::name), 0);
    // The corners of 400 × 300 m are 250 m from the middle.
    document().edit("Place", [](wsn::Scenario& s) { s.sensors = {{"A", {200, 150}}}; });
    untilAssessed();
    EXPECT_EQ(textOf("verdict"), "1 recorder covers every spot of the ground.");
    EXPECT_EQ(textOf("floorServedNote"), "12 of 12 ha");
    for (const char* part : {"falseAlarms", "falseAlarmRate", "fusion.k", "scope"})
        EXPECT_FALSE(child(part).isVisible()) << part;
    EXPECT_THAT(textOf("scope"), testing::Not(mentions("alarm")));
    for (const QLabel* label : window().findChildren<QLabel*>())
        EXPECT_FALSE(label->text().contains("floor", Qt::CaseInsensitive)) << label->text().toStdString();
}

TEST_F(PlainEditor, UnitsBelongToADrawnDesignAndOtherwiseToTheUser) {
    choose("imperialUnits");
    EXPECT_EQ(scenario().units, wsn::Units::Imperial);
    type(child("placement.tolerance"), "1");
    EXPECT_EQ(scenario().tolerance.position, 0.3048);
    const wsn::Scenario older = drawnSite({"....", "...."});
    document().open(older);
    EXPECT_EQ(textOf("grid.cell_size"), "3.281");
    choose("imperialUnits");
    EXPECT_EQ(textOf("grid.cell_size"), "1");
    EXPECT_EQ(scenario(), older);
}

TEST_F(PlainEditor, TheTableAndTheChartFollowImperialUnits) {
    wsn::Scenario site = drawnSite({"....", "...."});
    site.sensors = {{"A", {3.048, 1}}};
    open(site);
    const auto plotted = [this] { return child<gui::Chart>("reachChart").series().at(0).points.last().x(); };
    const double metres = plotted();
    choose("imperialUnits");
    EXPECT_DOUBLE_EQ(plotted(), metres / 0.3048);
    QAbstractItemModel& table = *child<QTableView>("positions").model();
    const QModelIndex x = table.index(0, gui::PositionTable::X);
    const QModelIndex y = table.index(0, gui::PositionTable::Y);
    EXPECT_EQ(table.headerData(x.column(), Qt::Horizontal), "x (ft)");
    EXPECT_EQ(x.data(), "10.00");
    EXPECT_TRUE(table.setData(x, "5"));
    EXPECT_TRUE(table.setData(y, y.data(Qt::EditRole)));
    EXPECT_EQ(scenario().sensors[0].position, (wsn::Point{1.524, 1}));
    choose("imperialUnits");
}

TEST_F(PlainEditor, KeepImprovingDoublesTheEffortAndLosesNothing) {
    open(drawnSite({"....##....", "....##...."}));
    EXPECT_FALSE(child("keepImprovingButton").isEnabled());
    plan();
    const std::size_t count = scenario().sensors.size();
    for (const int times : {2, 4}) {
        click(child("keepImprovingButton"));
        until([this] { return !workspace().planning.running(); });
        const gui::Planning::Outcome* outcome = workspace().planning.outcomeInPlace();
        ASSERT_NE(outcome, nullptr);
        EXPECT_EQ(outcome->options.effort, times * workspace().planning.options().effort);
        EXPECT_TRUE(outcome->options.improve);
        EXPECT_TRUE(outcome->plan.assessment.feasible());
        EXPECT_LE(scenario().sensors.size(), count);
    }
}

TEST_F(PlainEditor, ShortcutsWorkFromAField) {
    type(child("requirements.coverage"), "80%", Qt::Key_Return);
    EXPECT_EQ(scenario().requirements.coverage, 0.8);
    onDialog([](QDialog& dialog) { dialog.reject(); });
    key(Qt::CTRL | Qt::Key_E);
    click(child("requirements.coverage"));
    key(Qt::Key_M);
    EXPECT_TRUE(child<QAction>("measure").isChecked());
    EXPECT_EQ(textOf("requirements.coverage"), "80%");
}

TEST_F(PlainEditor, ASmallWindowIsMostlyMapAndKeepsStopInView) {
    window().resize(1024, 640);
    until([this] { return window().width() == 1024 && map().width() > 600; });
    EXPECT_GT(2 * map().width() * map().height(), 1024 * 640);
    const QSize halved(720, 400); // 1440 × 900 at scale 2, less the title bar.
    window().resize(halved);
    until([&] { return window().size() == halved; });
    const QWidget* stop = child<QToolBar>("toolbar").widgetForAction(&child<QAction>("stop"));
    EXPECT_TRUE(stop->isVisible());
    EXPECT_TRUE(window().rect().contains(stop->mapTo(&window(), stop->rect().bottomRight())));
}

} // namespace
} // namespace picket::test
