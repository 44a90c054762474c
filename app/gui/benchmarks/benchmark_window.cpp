#include "app/gui/benchmarks/benchmark_window.h"

#include "app/gui/benchmarks/benchmark_details.h"
#include "app/gui/benchmarks/benchmark_results.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/files.h"
#include "app/shared/wording/benchmark_table.h"

#include <QBoxLayout>
#include <QHideEvent>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QSplitter>

namespace picket::gui {
namespace {

constexpr const char* benchmarksPurpose =
    "This window tests Picket's optimiser on standard mathematical problems. A sensor design does not need "
    "it. “The paper” is Y. Chen and M. Chen, Extended duality for nonlinear programming (2008), whose method "
    "is the one called eds here. A result can be slightly better than the best known value, because the "
    "tolerance lets each constraint give a little.";

void addChoice(QListWidget& list, std::string_view name, bool checked) {
    auto* item = new QListWidgetItem(QString::fromStdString(std::string(name)), &list);
    item->setCheckState(checked ? Qt::Checked : Qt::Unchecked);
}

std::vector<int> checkedRows(const QListWidget& list) {
    std::vector<int> rows;
    for (int row = 0; row < list.count(); ++row)
        if (list.item(row)->checkState() == Qt::Checked)
            rows.push_back(row);
    return rows;
}

} // namespace

BenchmarkWindow::BenchmarkWindow(QWidget* parent)
    : QDialog(parent, Qt::Window), m_problemList(new QListWidget), m_methodList(new QListWidget),
      m_results(new BenchmarkResults), m_details(new BenchmarkDetails),
      m_status(plainLabel("benchmarkStatus")), m_run(button("runBenchmarks", "Run", this, [this] { run(); })),
      m_stop(button("stopBenchmarks", "Stop", this, [this] { m_job.stop(); })),
      m_export(button("exportBenchmarks", "Export CSV…", this, [this] { exportTable(); })) {
    setObjectName("benchmarkWindow");
    setWindowTitle("Benchmarks");

    auto* results = new QSplitter(Qt::Vertical);
    results->addWidget(m_results);
    results->addWidget(m_details);
    results->setSizes({290, 310});
    auto* buttons = new QHBoxLayout;
    for (QWidget* part : {m_run, m_stop, m_export})
        buttons->addWidget(part);
    buttons->addWidget(m_status, 1);
    auto* layout = new QGridLayout(this);
    layout->addWidget(plainLabel("benchmarkPurpose", benchmarksPurpose), 0, 0, 1, 2);
    layout->addWidget(makeChoices(), 1, 0, 2, 1);
    layout->addLayout(buttons, 1, 1);
    layout->addWidget(results, 2, 1);
    layout->setRowStretch(2, 1);
    fitToScreen(*this, {1180, 700});

    m_refresh.setInterval(150);
    connect(&m_refresh, &QTimer::timeout, this, &BenchmarkWindow::showRows);
    connect(m_results, &BenchmarkResults::rowChosen, this, &BenchmarkWindow::showDetails);
    setRunning(false);
}

QWidget* BenchmarkWindow::makeChoices() {
    m_problemList->setObjectName("problems");
    m_methodList->setObjectName("methods");
    for (const core::Benchmark& problem : m_problems)
        addChoice(*m_problemList, problem.name, false);
    for (const std::string_view method : core::methodNames)
        addChoice(*m_methodList, method, method == core::nameOf(core::Method::Eds));
    m_methodList->setFixedHeight(m_methodList->count() * m_methodList->sizeHintForRow(0) + 6);
    auto* form = new Form;
    form->layout()->setContentsMargins({});
    form->addNumber({"runs", "Runs", "Of each method on each problem."},
                    {{.low = 1, .high = 1e5, .whole = true}}, bindTo<Form::Number>(m_options.runs));
    form->addNumber({"seed", "Seed", "Of the first run; the others count up from it."},
                    {{.low = 0, .high = 1e9, .whole = true}}, bindTo<Form::Number>(m_options.seed));
    form->addNumber(
        {"benchmarkTolerance", "Tolerance", "The largest violation of a constraint that counts as feasible."},
        {{.low = 0, .high = 1e6, .example = 1e-4}}, bindTo<Form::Number>(m_options.tolerance));
    auto* choices = new QWidget;
    choices->setFixedWidth(std::max(26 * fontMetrics().averageCharWidth(), form->minimumSizeHint().width()));
    auto* layout = new QVBoxLayout(choices);
    layout->setContentsMargins({});
    layout->addWidget(new QLabel("Problems"));
    layout->addWidget(m_problemList, 1);
    layout->addWidget(new QLabel("Methods"));
    layout->addWidget(m_methodList);
    layout->addWidget(form);
    return choices;
}

void BenchmarkWindow::present(const std::function<bool(std::size_t)>& chosen) {
    show(); // First, since the list must have its size to scroll to a problem.
    for (int row = m_problemList->count() - 1; row >= 0; --row) {
        m_problemList->item(row)->setCheckState(chosen(row) ? Qt::Checked : Qt::Unchecked);
        if (chosen(row))
            m_problemList->scrollToItem(m_problemList->item(row), QAbstractItemView::PositionAtTop);
    }
    if (!m_job.running())
        m_status->setText("Choose problems and methods, and press Run.");
    raise();
    m_run->setFocus();
}

void BenchmarkWindow::presentSuite(const std::string& suite) {
    present([&](std::size_t row) { return m_problems[row].suite == suite; });
}

void BenchmarkWindow::presentModel(core::Benchmark model, const QString& path) {
    const std::vector<std::string> warnings = model.model.warnings();
    addChoice(*m_problemList, model.name, true);
    m_problems.push_back(std::move(model));
    m_modelPaths << path;
    present([this](std::size_t row) { return row + 1 == m_problems.size(); });
    if (!warnings.empty())
        m_status->setText(QString::fromStdString(warnings[0]) +
                          (warnings.size() > 1 ? " The statement lists more warnings." : ""));
}

void BenchmarkWindow::hideEvent(QHideEvent* event) {
    if (!event->spontaneous())
        m_job.stop();
}

void BenchmarkWindow::setRunning(bool running) {
    m_run->setEnabled(!running);
    m_stop->setEnabled(running);
    m_export->setEnabled(!running && !m_rows.empty());
    running ? m_refresh.start() : m_refresh.stop();
}

void BenchmarkWindow::run() {
    if (!Form::commitAll(*this))
        return;
    std::vector<core::Benchmark> problems;
    for (const int row : checkedRows(*m_problemList))
        problems.push_back(m_problems[row]);
    m_options.methods.clear();
    for (const int row : checkedRows(*m_methodList))
        m_options.methods.push_back(static_cast<core::Method>(row));
    if (problems.empty() || m_options.methods.empty())
        return m_status->setText("Tick at least one problem and one method.");

    m_optionsRun = m_options;
    m_rows.clear();
    for (const core::Benchmark& problem : problems)
        for (const core::Method method : m_options.methods)
            m_rows.push_back({.benchmark = problem, .method = method, .tolerance = m_options.tolerance});
    m_results->start(m_rows);
    const auto work = [this, problems, options = m_options](const Job::Context& context) {
        const auto onRun = [&](std::size_t row, const core::BenchmarkRun& run) {
            context.post([this, row, run] { record(row, run); });
        };
        std::ignore = core::runBenchmarks(problems, options, onRun, context.stop);
    };
    m_job.start(work, [this](const QString& error) {
        showRows();
        setRunning(false);
        m_status->setText(error.isEmpty() ? (m_job.stopping() ? "Stopped: " : "Done: ") + m_status->text()
                                          : error);
    });
    setRunning(true);
    showRows();
}

void BenchmarkWindow::record(std::size_t row, const core::BenchmarkRun& run) {
    std::vector<core::BenchmarkRun>& runs = m_rows[row].runs;
    runs.insert(std::ranges::upper_bound(runs, run.seed, {}, &core::BenchmarkRun::seed), run);
}

void BenchmarkWindow::showRows() {
    const std::vector<int> changed = m_results->catchUp(m_rows);
    const auto methods = std::ssize(m_optionsRun.methods);
    if (std::ranges::any_of(changed,
                            [&](int row) { return row / methods == m_results->chosenRow() / methods; }))
        showDetails();
    std::size_t done = 0;
    for (const core::BenchmarkRow& row : m_rows)
        done += row.runs.size();
    m_status->setText(QString("%1 of %2 runs.").arg(done).arg(m_rows.size() * m_optionsRun.runs));
}

void BenchmarkWindow::showDetails() {
    const int row = m_results->chosenRow();
    if (row < 0 || row >= std::ssize(m_rows))
        return;
    const std::size_t methods = m_optionsRun.methods.size();
    m_details->present(m_rows[row], std::span(m_rows).subspan(row - row % methods, methods),
                       m_optionsRun.seed);
}

void BenchmarkWindow::exportTable() {
    QString filter = csvFilters;
    const QString path = askFileToSave(this, "Export Benchmarks", "benchmarks.csv", filter);
    if (path.isEmpty())
        return;
    const QString error = errorOf([&] {
        app::requireWritable({path}, m_modelPaths);
        app::writeCsv(path, core::benchmarksAsCsv(m_rows, wantsSemicolons(filter)));
    });
    m_status->setText(error.isEmpty() ? "Wrote " + path + "." : error);
}

} // namespace picket::gui
