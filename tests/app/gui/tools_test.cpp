#include "tests/app/gui/editor.h"

#include <QApplication>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QTableView>
#include <QTest>

namespace picket::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

wsn::Scenario yard() {
    wsn::Scenario site = drawnSite(std::vector<std::string>(12, std::string(20, '.')));
    site.sensors = {{"A", {3.5, 3.5}}, {"<b>B</b>", {6.5, 4.5}}, {"C", {15.5, 8.5}}};
    return site;
}

TEST_F(Editor, ABrushStrokeIsOneStepAndTheEraserTakesItBack) {
    open(yard());
    chooseKind("partition");
    drag({1.5, 10.5}, {9.5, 10.5});
    EXPECT_EQ(std::ranges::count(scenario().cells, 1), 9);
    EXPECT_EQ(document().undoStack().count(), 1);
    key(Qt::Key_E);
    drag({0.5, 10.5}, {12.5, 10.5});
    EXPECT_EQ(scenario(), yard());
}

TEST_F(Editor, SelectedSensorsCanBeNudgedDuplicatedSwitchedOffAndDeleted) {
    open(yard());
    drag({1, 1}, {8, 6});
    EXPECT_THAT(document().selection(), ElementsAre(0, 1));
    key(Qt::Key_Right);
    key(Qt::SHIFT | Qt::Key_Up);
    EXPECT_EQ(scenario().sensors[1].position, (wsn::Point{6.6, 5.5}));
    key(Qt::Key_D);
    EXPECT_THAT(document().selection(), ElementsAre(3, 4));
    key(Qt::Key_O);
    EXPECT_EQ(scenario().enabledSensors().size(), 3U);
    key(Qt::Key_Delete);
    EXPECT_EQ(scenario().sensors.size(), 3U);
}

TEST_F(Editor, TheHeatMapFollowsADragAndEscapeTakesItBack) {
    open(yard());
    drag({15.5, 8.5}, {18.5, 0.5}, Qt::LeftButton, [this] {
        until([this] {
            return workspace().figures.map() != nullptr &&
                   workspace().figures.map()->of == document().snapshot();
        });
        EXPECT_GT(workspace().figures.map()->frame.cells.detection[19], 0.999);
        key(Qt::Key_Escape);
    });
    EXPECT_EQ(scenario(), yard());
    EXPECT_EQ(document().undoStack().count(), 0);
}

TEST_F(Editor, PlacesCandidatesAndGatewaysWithSnap) {
    open(yard());
    key(Qt::Key_N);
    key(Qt::Key_C);
    clickMap({10.2, 2.8});
    key(Qt::Key_G);
    clickMap({0.8, 0.7});
    EXPECT_THAT(scenario().candidates, ElementsAre(wsn::Sensor{"C1", {10.5, 2.5}}));
    EXPECT_THAT(valueOf(scenario().network).gateways, ElementsAre(wsn::Point{0.5, 0.5}));
    clickMap({0.5, 0.5}, Qt::RightButton);
    EXPECT_FALSE(scenario().network);
}

TEST_F(Editor, DrawsByKeyboardAlone) {
    key(Qt::Key_L);
    key(Qt::Key_Up);
    for (int step = 0; step < 3; ++step)
        QTest::keyPress(&map(), Qt::Key_Right, Qt::ShiftModifier);
    QTest::keyRelease(&map(), Qt::Key_Shift);
    key(Qt::Key_S);
    key(Qt::Key_Up);
    key(Qt::Key_Return);
    EXPECT_EQ(std::ranges::count(scenario().cells, 2), 4);
    EXPECT_THAT(scenario().sensors, ElementsAre(wsn::Sensor{"S1", {3.5, 2.5}}));
}

TEST_F(Editor, ZoomsAtThePointerPansAndFits) {
    const QPoint at = placeOf({10, 10});
    const double whole = map().viewport().perMetre;
    const QPointF local = map().mapFrom(&window(), at);
    QWheelEvent wheel(local, map().mapToGlobal(local), {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&map(), &wheel);
    EXPECT_GT(map().viewport().perMetre, 1.5 * whole);
    EXPECT_LE((placeOf({10, 10}) - at).manhattanLength(), 2);
    const QPoint target = placeOf({14, 12});
    drag({10, 10}, {14, 12}, Qt::MiddleButton);
    EXPECT_EQ(placeOf({10, 10}), target);
    key(Qt::Key_0);
    EXPECT_EQ(placeOf({10, 10}), at);
}

TEST_F(Editor, HoveringGivesACellsFiguresAndShowsMarkupLiterally) {
    open(yard());
    untilAssessed();
    clickMap({6.5, 4.5});
    EXPECT_THAT(textOf("hover"), mentions("(6.5, 4.5)", "needs 0.9", "voters: 2", "sensor <b>B</b>"));
    EXPECT_EQ(child<QLabel>("hover").textFormat(), Qt::PlainText);
}

TEST_F(Editor, ExplainsARejectedValueUnderItsField) {
    open(yard());
    type(child("requirements.min_detection"), "190");
    EXPECT_TRUE(child("requirements.min_detectionError").isVisible());
    EXPECT_THAT(textOf("requirements.min_detectionError"), mentions("190", "below 100%"));
    key(Qt::Key_F5);
    EXPECT_FALSE(workspace().planning.running());
    type(child("requirements.min_detection"), "0,95");
    EXPECT_EQ(scenario().requirements.minDetection, 0.95);
    type(child("grid.width"), "4000000");
    EXPECT_THAT(textOf("grid.widthError"), HasSubstr("4,000,000"));
    EXPECT_EQ(document().undoStack().count(), 1);
}

TEST_F(Editor, ARangeSetsTheEnergy) {
    open(yard());
    type(child("sensorRange"), "10");
    // The amplitude at 10 m must be z(0.99) + z(0.9).
    EXPECT_NEAR(scenario().signal.energy, std::pow(10 * (2.3263478740 + 1.2815515655), 2), 1e-5);
    EXPECT_NEAR(scenario().signal.energy, 1301.695, 0.005);
    EXPECT_EQ(textOf("signal.energy"), "1302");
}

TEST_F(Editor, EditsAKind) {
    chooseKind("partition");
    onDialog([this](QDialog& dialog) {
        type(child("loss", &dialog), "4.5");
        click(*dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok));
    });
    click(child("editKind"));
    EXPECT_EQ(scenario().kinds[1].lossDbPerM, 4.5);
}

TEST_F(Editor, TheTableSharesItsSelectionAndTheClipboard) {
    open(yard());
    showPanel("Sensors");
    auto& table = child<QTableView>("positions");
    clickMap({15.5, 8.5});
    EXPECT_TRUE(table.selectionModel()->isRowSelected(2));
    click(*table.viewport(), table.visualRect(table.model()->index(0, 1)).center());
    EXPECT_THAT(document().selection(), ElementsAre(0));
    key(Qt::Key_F2);
    type(*QApplication::focusWidget(), "4.25", Qt::Key_Return);
    until([this] { return scenario().sensors[0].position.x == 4.25; });
    key(Qt::CTRL | Qt::Key_C);
    EXPECT_EQ(QApplication::clipboard()->text(), "id\tx\ty\tpinned\tenabled\nA\t4.25\t3.5\tfalse\ttrue\n");
    QApplication::clipboard()->setText("id\tx\ty\nA\t1\t2\nD\t9\t9\n");
    key(Qt::CTRL | Qt::Key_V);
    EXPECT_EQ(scenario().sensors[0], (wsn::Sensor{"A", {1, 2}}));
    EXPECT_EQ(scenario().sensors.back(), (wsn::Sensor{"D", {9, 9}}));
}

TEST_F(Editor, StaysReadableWhenThePaletteTurnsDark) {
    open(yard());
    untilAssessed();
    const QPalette usual = QApplication::palette();
    QApplication::setPalette(QPalette(QColor(60, 60, 64), QColor(45, 45, 48)));
    QApplication::processEvents();
    EXPECT_GT(child("verdict").palette().color(QPalette::WindowText).lightness(), 150);
    EXPECT_LT(map().grab().toImage().pixelColor(1, map().height() - 1).lightness(), 100);
    QApplication::setPalette(usual);
}

TEST_F(Editor, FitsASmallScreen) {
    open(example("perimeter"));
    untilAssessed();
    EXPECT_EQ(window().size(), QSize(1280, 720));
    EXPECT_GE(map().width(), 540);
}

} // namespace
} // namespace picket::test
