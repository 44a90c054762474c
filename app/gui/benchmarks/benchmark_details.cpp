#include "app/gui/benchmarks/benchmark_details.h"

#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"
#include "core/solver.h"

#include <QBoxLayout>
#include <QFontDatabase>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QTableWidget>

namespace picket::gui {
namespace {

QTableWidget* pairTable(const QString& name, const QStringList& titles) {
    auto* table = new QTableWidget(0, 2);
    table->setObjectName(name);
    table->setHorizontalHeaderLabels(titles);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setTabKeyNavigation(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    return table;
}

void fill(QTableWidget& table, const std::vector<std::string>& names, const std::vector<double>& values) {
    table.setRowCount(static_cast<int>(values.size()));
    for (int row = 0; row < table.rowCount(); ++row) {
        table.setItem(row, 0, new QTableWidgetItem(QString::fromStdString(names[row])));
        table.setItem(row, 1, new QTableWidgetItem(formatShown(values[row])));
    }
}

QWidget* page(QBoxLayout::Direction direction, QWidget* first, QWidget* second) {
    auto* widget = new QWidget;
    auto* layout = new QBoxLayout(direction, widget);
    layout->setContentsMargins(4, 4, 4, 4);
    layout->addWidget(first, direction == QBoxLayout::TopToBottom ? 1 : 0);
    layout->addWidget(second);
    return widget;
}

} // namespace

BenchmarkDetails::BenchmarkDetails()
    : m_statement(new QPlainTextEdit), m_point(pairTable("bestPoint", {"Variable", "Value"})),
      m_violations(pairTable("violations", {"Constraint", "Violation"})),
      m_convergence(new Chart("convergenceChart", {"Evaluations", Chart::Scale::Logarithmic}, {"Objective"},
                              {"Violation"})),
      m_multipliers(new Chart("multipliersChart", {"Constraint", Chart::Scale::Whole},
                              {"1 + multiplier", Chart::Scale::Logarithmic})),
      m_multipliersNote(plainLabel("multipliersNote")) {
    setObjectName("benchmarkDetails");
    m_statement->setObjectName("statement");
    m_statement->setReadOnly(true);
    m_statement->setPlaceholderText("Select a row of the table to see its problem.");
    m_statement->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    addTab(m_statement, "Statement");
    addTab(page(QBoxLayout::LeftToRight, m_point, m_violations), "Best point");
    addTab(m_convergence, "Convergence");
    addTab(page(QBoxLayout::TopToBottom, m_multipliers, m_multipliersNote), "Multipliers");
    connect(this, &QTabWidget::currentChanged, this, &BenchmarkDetails::compareMultipliers);
}

void BenchmarkDetails::present(const core::BenchmarkRow& row, std::uint64_t seed) {
    const core::Model& model = row.benchmark.model;
    if (!m_model || m_model->text() != model.text() || m_seed != seed) {
        m_model = model;
        m_seed = seed;
        m_compared = false;
        m_job.abandon();
        QString text;
        for (const std::string& warning : model.warnings())
            text += "# Warning: " + QString::fromStdString(warning) + "\n";
        constexpr std::size_t longest = 200'000; // Laying out more would hold up the window.
        m_statement->setPlainText(text + QString::fromStdString(model.text().substr(0, longest)) +
                                  (model.text().size() > longest ? "\n# The file goes on." : ""));
        compareMultipliers();
    }
    showBestRun(row);
}

void BenchmarkDetails::showBestRun(const core::BenchmarkRow& row) {
    const core::Result best =
        row.runs.empty() ? core::Result{} : row.runs[core::summarise(row).bestRun].result;
    fill(*m_point, row.benchmark.model.variableNames(), best.point);
    fill(*m_violations, row.benchmark.model.constraintNames(), best.violations);
    QList<Chart::Series> series{{"objective of the best point so far", {}},
                                {"its violation", {}, Chart::Style::Line, true}};
    std::vector<core::Improvement> trace = best.trace;
    if (!trace.empty())
        trace.push_back({best.seconds, best.evaluations, best.objective, best.violation});
    for (const core::Improvement& step : trace) {
        const double evaluations = std::max(1.0, static_cast<double>(step.evaluations));
        series[0].points << QPointF(evaluations, step.objective);
        series[1].points << QPointF(evaluations, step.violation);
    }
    if (const std::optional<double> known = row.benchmark.bestKnown; known && !trace.empty())
        series << Chart::Series{
            "best known",
            {{series[0].points.first().x(), *known}, {series[0].points.last().x(), *known}},
            Chart::Style::Dashes};
    m_convergence->plot(std::move(series));
}

void BenchmarkDetails::compareMultipliers() {
    if (!m_model || currentWidget() != m_multipliers->parentWidget() || std::exchange(m_compared, true))
        return;
    m_multipliers->plot({});
    m_multipliersNote->setText("Running eds-paper and l1-penalty…");
    const auto results = std::make_shared<std::array<core::Result, 2>>();
    const auto work = [results, model = *m_model, seed = m_seed](const Job::Context& context) {
        for (const bool shared : {false, true})
            results->at(shared ? 1 : 0) = core::minimise(
                model.problem(), {shared ? core::Method::L1Penalty : core::Method::EdsPaper, seed}, {},
                context.stop);
    };
    m_job.start(work, [this, results](const QString& error) {
        const auto& [each, shared] = *results;
        if (!error.isEmpty() || each.multipliers.empty() || shared.multipliers.empty())
            return m_multipliersNote->setText(
                error.isEmpty() ? "This problem has no constraints, and so no multipliers." : error);
        Chart::Series own{"eds-paper: one for each constraint", {}, Chart::Style::Dots};
        for (const double multiplier : each.multipliers)
            own.points << QPointF(static_cast<double>(own.points.size() + 1), 1 + multiplier);
        const double single = 1 + shared.multipliers[0];
        m_multipliers->plot({own,
                             {"l1-penalty: one for all",
                              {{0.6, single}, {own.points.last().x() + 0.4, single}},
                              Chart::Style::Dashes}});
        const auto below =
            std::ranges::count_if(own.points, [single](QPointF point) { return point.y() < single; });
        m_multipliersNote->setText(QString("The final multipliers of one run of each method, with seed %1: "
                                           "%2 of %3 end below the single one.")
                                       .arg(m_seed)
                                       .arg(below)
                                       .arg(own.points.size()));
    });
}

} // namespace picket::gui
