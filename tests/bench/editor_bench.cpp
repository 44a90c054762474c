#include "app/gui/document/examples.h"
#include "app/gui/main_window.h"
#include "tests/support/sites.h"

#include <QApplication>
#include <QTest>
#include <benchmark/benchmark.h>

// The real window at 1280 × 720. A frame runs from the mouse event to the end of painting.
namespace picket::test {
namespace {

class Bench {
public:
    /// The site gains that many sensors at random, and one in the middle to drag.
    Bench(wsn::Scenario site, int sensors) {
        std::mt19937_64 random(1);
        std::ranges::move(randomSensors(site.grid, sensors, random), std::back_inserter(site.sensors));
        site.sensors.push_back({"held", site.grid.middle()});
        m_window.setWindowState({});
        m_window.resize(1280, 720);
        m_window.show();
        m_workspace.document.open(std::move(site));
        std::ignore = QTest::qWaitFor(
            [this] { return m_workspace.figures.assessment() != nullptr && current(); }, 600'000);
    }

    /// With `waitForFigures`, a frame lasts until the heat map of that very position is on screen.
    void drag(benchmark::State& state, const char* tool, Qt::MouseButton button, bool waitForFigures) {
        m_window.findChild<QAction*>(tool)->trigger();
        const auto* map = m_window.findChild<gui::MapView*>();
        const QPoint start = map->mapTo(
            &m_window, map->viewport().toDevice(m_workspace.document.scenario().grid.middle()).toPoint());
        QTest::mousePress(m_window.windowHandle(), button, {}, start);
        for (int frame = 0; state.KeepRunning(); ++frame) {
            QTest::mouseMove(m_window.windowHandle(),
                             start + QPoint(5 + std::abs(frame % 80 - 40) * 3, 5 + frame / 40 % 100));
            while (waitForFigures && !current())
                QApplication::processEvents(QEventLoop::WaitForMoreEvents);
            QApplication::processEvents();
        }
        QTest::mouseRelease(m_window.windowHandle(), button, {}, start);
    }

private:
    [[nodiscard]] bool current() const {
        return m_workspace.figures.map() != nullptr &&
               m_workspace.figures.map()->of == m_workspace.document.snapshot();
    }

    gui::Workspace m_workspace;
    gui::MainWindow m_window{m_workspace};
};

const bool editorRegistered = [] {
    const auto add = [](const char* name, void (*run)(benchmark::State&)) {
        benchmark::RegisterBenchmark(name, run)
            ->Iterations(200)
            ->Unit(benchmark::kMillisecond)
            ->UseRealTime();
    };
    add("editor/drag/field-120", [](benchmark::State& state) {
        Bench(example("field-120"), 200).drag(state, "select", Qt::LeftButton, true);
    });
    add("editor/drag/plant", [](benchmark::State& state) {
        Bench(example("plant"), 320).drag(state, "select", Qt::LeftButton, true);
    });
    add("editor/drag/clinic-turned", [](benchmark::State& state) {
        const std::vector<gui::Example> examples = gui::shippedExamples();
        Bench(gui::plannedExample(*std::ranges::find(examples, "clinic-turned", &gui::Example::file)), 0)
            .drag(state, "select", Qt::LeftButton, true);
    });
    add("editor/pan/building-1000", [](benchmark::State& state) {
        Bench(building(1000), 15'000).drag(state, "select", Qt::MiddleButton, false);
    });
    add("editor/brush/building-1000", [](benchmark::State& state) {
        Bench(building(1000), 15'000).drag(state, "brush", Qt::LeftButton, false);
    });
    return true;
}();

} // namespace
} // namespace picket::test
