#include "app/gui/widgets/chart.h"
#include "app/shared/files/files.h"
#include "tests/app/gui/editor.h"
#include "wsn/model/zones.h"

#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QListWidget>
#include <QPushButton>
#include <QTabBar>
#include <QTableWidget>
#include <QTest>

namespace picket::test {
namespace {

using testing::HasSubstr;

TEST_F(Editor, GoesFromANewSiteToAnExportThatCheckConfirms) {
    onDialog([this](QDialog& dialog) {
        QTest::keyClick(&child("job", &dialog), Qt::Key_End);
        type(child("width", &dialog), "24");
        type(child("height", &dialog), "16");
        click(*dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok));
    });
    key(Qt::CTRL | Qt::Key_N);
    const wsn::Scenario start = scenario();
    ASSERT_EQ(start.grid, (wsn::Grid{24, 16}));

    chooseKind("concrete");
    key(Qt::Key_R);
    drag({2.5, 2.5}, {9.5, 8.5});
    key(Qt::Key_L);
    drag({14.5, 15.5}, {18.5, 7.5});
    chooseKind("critical");
    key(Qt::Key_F);
    clickMap({5.5, 5.5});
    const auto cellsOf = [this](const char* name) {
        return std::ranges::count(wsn::kindsAtCentres(scenario()), name,
                                  [this](int kind) { return scenario().kinds[kind].name; });
    };
    EXPECT_EQ(cellsOf("concrete"), (8 * 7 - 6 * 5) + (4 + 8 + 1));
    EXPECT_EQ(cellsOf("critical"), 6 * 5);

    plan();
    EXPECT_THAT(textOf("verdict"), HasSubstr("sensors cover every spot"));
    EXPECT_THAT(textOf("reasons"), HasSubstr("fewest found"));
    EXPECT_THAT(textOf("reasons"), HasSubstr("found; at least"));
    key(Qt::Key_V);
    drag(scenario().sensors[0].position, {21, 3});
    key(Qt::Key_P);
    const wsn::Sensor pinned = scenario().sensors[0];
    EXPECT_TRUE(pinned.pinned);
    EXPECT_LT(wsn::distance(pinned.position, {21, 3}), 0.2);
    plan();
    EXPECT_EQ(scenario().sensors[0], pinned);
    const wsn::Scenario end = scenario();

    constexpr int steps = 7; // Room, line, fill, plan, drag, pin, plan.
    EXPECT_EQ(document().undoStack().count(), steps);
    for (int step = 0; step < steps; ++step)
        key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), start);
    EXPECT_FALSE(window().isWindowModified());
    for (int step = 0; step < steps; ++step)
        key(Qt::CTRL | Qt::SHIFT | Qt::Key_Z);
    EXPECT_EQ(scenario(), end);
    EXPECT_TRUE(window().isWindowModified());

    onFileDialog("hall.json");
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_FALSE(window().isWindowModified());
    EXPECT_THAT(window().windowTitle().toStdString(), HasSubstr("hall.json"));
    restart();
    onFileDialog("hall.json");
    key(Qt::CTRL | Qt::Key_O);
    EXPECT_EQ(scenario(), end);

    onFileDialog("hall.csv");
    key(Qt::CTRL | Qt::Key_E);
    EXPECT_EQ(app::loadPositions(path("hall.csv"), &end).sensors, end.sensors);
    const Outcome check = picket({"check", "hall.json", "--placement", "hall.csv"});
    EXPECT_EQ(check.status, 0) << check.out;
}

TEST_F(Editor, PlansAnExampleAndWritesEveryExport) {
    open(example("field-30"));
    type(child("count"), "15");
    plan();
    EXPECT_EQ(scenario().sensors.size(), 15U);
    for (const auto& [action, start] : {std::pair("exportPlacement", "id,x,y,pinned"),
                                        {"exportCells", "x,y,required"},
                                        {"exportPng", "\x89PNG"},
                                        {"exportSvg", "<?xml"},
                                        {"exportReport", "%PDF"}}) {
        const QString name = action + QString(action == std::string("exportSvg") ? ".svg" : ".out");
        if (action == std::string("exportReport"))
            onDialog([](QDialog& titleBlock) { titleBlock.accept(); });
        onFileDialog(name);
        choose(action);
        EXPECT_THAT(read(name), testing::StartsWith(start)) << action;
    }
}

TEST_F(Editor, LoadsALayoutFromTheTradeOffChart) {
    open(drawnSite({"....##....", "....##...."}));
    click(child("tradeOffButton"));
    until([this] { return textOf("tradeOffStatus").starts_with("Done"); });
    auto& chart = child<gui::Chart>("tradeOffChart");
    // Each sensor serves one of the two rooms.
    EXPECT_EQ(chart.series()[0].points, (QList<QPointF>{{0, 0}, {1, 50}, {2, 100}}));
    const QPointF point(1, 50);
    ASSERT_TRUE(QTest::qWaitForWindowExposed(chart.window()));
    QCoreApplication::processEvents(); // A new plot has its points in place only after its layout event.
    click(chart, chart.placeOf(point));
    until([this] { return child("useTradeOff").isEnabled(); });
    click(child("useTradeOff"));
    EXPECT_EQ(scenario().sensors.size(), point.x());
    EXPECT_EQ(document().undoStack().count(), 1);
}

TEST_F(Editor, RunsABenchmarkFromTheMenuAndExportsIt) {
    choose("paperExamples");
    QWidget& benchmarks = child("benchmarkWindow");
    type(child("runs", &benchmarks), "2");
    click(child("runBenchmarks"));
    until([this] { return textOf("benchmarkStatus") == "Done: 6 of 6 runs."; });
    auto& table = child<QTableWidget>("benchmarkTable");
    click(*table.viewport(), table.visualItemRect(table.item(2, 0)).center());
    EXPECT_EQ(table.item(2, 8)->text(), "100%");
    EXPECT_NEAR(child<QTableWidget>("bestPoint").item(0, 1)->text().toDouble(), 5, 1e-4);
    QTabBar& tabs = *child<QTabWidget>("benchmarkDetails").tabBar();
    click(tabs, tabs.tabRect(3).center());
    until([this] { return !child<gui::Chart>("multipliersChart").series().empty(); });
    EXPECT_EQ(child<gui::Chart>("multipliersChart").series()[0].points.size(), 2);

    onFileDialog("table.csv");
    click(child("exportBenchmarks"));
    EXPECT_THAT(read("table.csv"), mentions("problem,method,", "\nexample3_3,eds,2,2,"));
}

TEST_F(Editor, StopsALongBenchmark) {
    choose("gSeries");
    type(child("runs", &child("benchmarkWindow")), "100000");
    click(child("runBenchmarks"));
    click(child("stopBenchmarks"));
    until([this] { return child("runBenchmarks").isEnabled(); });
    EXPECT_THAT(textOf("benchmarkStatus"), testing::StartsWith("Stopped"));
}

TEST_F(Editor, PlanThenStopKeepsALayoutNoDearerThanThePassingOne) {
    choose("example-clinic");
    untilAssessed();
    ASSERT_TRUE(workspace().figures.assessment()->feasible());
    const double cost = workspace().figures.assessment()->cost;
    workspace().planning.options().effort = 1000;
    key(Qt::Key_F5);
    until([this] { return document().previewing(); });
    click(child("stopButton"));
    until([this] { return !workspace().planning.running(); });
    untilAssessed();
    EXPECT_TRUE(workspace().figures.assessment()->feasible());
    EXPECT_LE(workspace().figures.assessment()->cost, cost);
}

TEST_F(Editor, AShortcutArrivesAfterAWindowHasTakenTheFocusAndGone) {
    { // As a dialog does that is answered before Qt has heard of its focus.
        QWindow brief;
        brief.show();
        ASSERT_TRUE(QTest::qWaitForWindowExposed(&brief));
        brief.requestActivate();
    }
    QGuiApplication::sync();
    QTest::qSleep(500); // Longer than Qt waits before it believes that the focus has gone.
    open(drawnSite({"..#.."}));
}

/// With a plan under way that would take hours, and its best layout on the map.
class WhilePlanning : public Editor {
protected:
    WhilePlanning() {
        open(building(30));
        workspace().planning.options().effort = 1000;
        key(Qt::Key_F5);
        until([this] {
            return child("planStatus").property("text").toString().contains(": ") && document().previewing();
        });
    }

    /// Waits for the abandoned search to wind down, so that anything stale has had its chance to arrive.
    void expectNothingArrives() {
        ASSERT_FALSE(workspace().planning.running());
        const gui::Snapshot now = document().snapshot();
        workspace().planning.waitUntilIdle();
        QCoreApplication::sendPostedEvents();
        EXPECT_EQ(document().shown(), now);
    }
};

TEST_F(WhilePlanning, StopKeepsTheBestAsOneUndoStep) {
    EXPECT_FALSE(child<gui::Chart>("countsChart").series().empty());
    click(child("stopButton"));
    until([this] { return !workspace().planning.running(); });
    untilAssessed();
    EXPECT_TRUE(workspace().figures.assessment()->feasible());
    EXPECT_THAT(textOf("reasons"), HasSubstr("stopped early"));
    EXPECT_EQ(document().undoStack().count(), 1);
}

TEST_F(WhilePlanning, AnEditIsNeverReplacedByTheResult) {
    key(Qt::Key_S);
    clickMap({5, 5});
    expectNothingArrives();
    EXPECT_EQ(scenario().sensors.size(), 1U);
    EXPECT_THAT(textOf("notice"), HasSubstr("the design changed"));
}

TEST_F(WhilePlanning, AReportIsRefusedAndThePlanGoesOn) {
    choose("exportReport");
    EXPECT_THAT(textOf("notice"), HasSubstr("planning is under way"));
    EXPECT_TRUE(workspace().planning.running());
    workspace().planning.abandon();
}

TEST_F(WhilePlanning, AnotherFileOpensUntouched) {
    const wsn::Scenario other = drawnSite({"..#.."});
    write("other.json", wsn::writeScenario(other));
    onFileDialog("other.json");
    onQuestion("Discard");
    key(Qt::CTRL | Qt::Key_O);
    expectNothingArrives();
    EXPECT_EQ(scenario(), other);
}

TEST_F(WhilePlanning, ClosingWithSaveKeepsTheBestLayout) {
    const std::size_t shown = document().shown()->sensors.size();
    onQuestion("Save");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_FALSE(window().isVisible());
    const wsn::Scenario saved = app::loadScenario(path("site.json"));
    EXPECT_LE(saved.sensors.size(), shown);
    EXPECT_EQ(saved.sensors, document().shown()->sensors);
    EXPECT_EQ(picket({"check", "site.json"}).status, 0);
}

TEST_F(WhilePlanning, LeavingAComparisonOrABudgetRunAsksFirst) {
    gui::Planning& planning = workspace().planning;
    planning.abandon();
    planning.compareWithGreedy();
    write("other.json", wsn::writeScenario(drawnSite({"..#.."})));
    onFileDialog("other.json");
    onQuestion("Cancel");
    key(Qt::CTRL | Qt::Key_O);
    ASSERT_TRUE(planning.running());

    planning.abandon();
    bool hasLayout = false;
    const QObject listener;
    QObject::connect(&planning, &gui::Planning::progressed, &listener,
                     [&](const wsn::PlanProgress& progress) { hasLayout = !progress.sensors.empty(); });
    planning.planAlternative(100);
    until([&] { return hasLayout; });
    onQuestion("Save");
    window().close();
    EXPECT_FALSE(window().isVisible());
    const wsn::Scenario saved = app::loadScenario(path("site.json"));
    ASSERT_EQ(saved.alternatives.size(), 1U);
    EXPECT_EQ(saved.alternatives[0].name, "Budget 100, stopped early");
    EXPECT_FALSE(saved.alternatives[0].sensors.empty());
}

TEST_F(WhilePlanning, ClosingCanBeCancelledAndThePlanGoesOn) {
    onQuestion("Cancel");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_TRUE(window().isVisible());
    EXPECT_TRUE(workspace().planning.running());
}

TEST_F(WhilePlanning, SaveSaysThatTheLayoutIsNotInTheFileYet) {
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_THAT(textOf("notice"), HasSubstr("without the layout on the map"));
    EXPECT_TRUE(workspace().planning.running());
}

TEST_F(WhilePlanning, ClosingWithDiscardLeavesTheFile) {
    onQuestion("Discard");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_FALSE(window().isVisible());
    expectNothingArrives();
    EXPECT_EQ(read("site.json"), wsn::writeScenario(building(30)));
}

} // namespace
} // namespace picket::test
