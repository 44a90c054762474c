#include "app/gui/benchmarks/benchmark_menu.h"

#include "app/gui/benchmarks/benchmark_window.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/wording/benchmark_table.h"

namespace picket::gui {

BenchmarkMenu::BenchmarkMenu(QWidget* window, Notices& notices)
    : QMenu("&Benchmarks", window), m_notices(notices) {
    const auto addSuite = [this](const ActionSpec& spec, const std::string& suite) {
        addAction(makeAction(this, spec, [this, suite] { benchmarks().presentSuite(suite); }));
    };
    addSuite({"gSeries", "&G-series…"}, "g");
    addSuite({"floudasPardalos", "&Floudas-Pardalos…"}, "fp");
    addSuite({"paperExamples", "The Paper's &Examples…"}, "examples");
    addSeparator();
    addAction(makeAction(this, {"openModel", "Open &Model…"}, [this] {
        if (const QString path = askFileToOpen(parentWidget(), "Open Model", "AMPL models (*.mod)");
            !path.isEmpty())
            openModel(path);
    }));
}

BenchmarkWindow& BenchmarkMenu::benchmarks() {
    if (m_benchmarks == nullptr)
        m_benchmarks = new BenchmarkWindow(parentWidget());
    return *m_benchmarks;
}

void BenchmarkMenu::openModel(const QString& path) {
    std::optional<core::Benchmark> model;
    if (m_notices.passed(waitFor(parentWidget(), "Reading the model…",
                                 [&](const std::stop_token&) { model = app::loadModel(path); })) &&
        model)
        benchmarks().presentModel(std::move(*model), path);
}

} // namespace picket::gui
