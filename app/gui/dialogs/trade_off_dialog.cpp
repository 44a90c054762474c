#include "app/gui/dialogs/trade_off_dialog.h"

#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "wsn/toolkit/editing.h"

#include <QGridLayout>
#include <QHideEvent>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace picket::gui {
namespace {

/// About ten counts from `from` to `to`, with `usual` among them if it lies between.
std::vector<int> countsBetween(int from, int to, int usual) {
    std::vector<int> counts{std::clamp(usual, from, to)};
    for (int step = 0; step <= 8; ++step)
        counts.push_back(from + (to - from) * step / 8);
    std::ranges::sort(counts);
    counts.erase(std::ranges::unique(counts).begin(), counts.end());
    return counts;
}

} // namespace

TradeOffDialog::TradeOffDialog(QWidget* parent, Workspace& workspace)
    : QDialog(parent), m_workspace(workspace),
      m_chart(new Chart("tradeOffChart", {"Sensors", Chart::Scale::Whole}, {"Lowest detection"})),
      m_list(new QListWidget), m_status(plainLabel("tradeOffStatus")),
      m_stop(button("stopTradeOff", "Stop", this,
                    [this] { stop("Stopped. Click a point to load its layout."); })) {
    setObjectName("tradeOffDialog");
    setWindowTitle("Trade-off: Detection against Count");
    auto* form = new Form;
    const Form::Quantity count{{.low = 1, .high = wsn::maxSensors, .whole = true}, {}, "automatic"};
    form->addNumber({"from", "From", "The fewest sensors to try."}, count, bindTo<Form::Number>(m_from));
    form->addNumber({"to", "To", "The most sensors to try."}, count, bindTo<Form::Number>(m_to));
    m_list->setObjectName("tradeOffList");
    m_list->setAccessibleName("Layouts found");
    m_list->setMaximumWidth(36 * fontMetrics().averageCharWidth());
    auto* layout = new QGridLayout(this);
    layout->addWidget(m_chart, 0, 0, 3, 1);
    layout->addWidget(form, 0, 1, 1, 2);
    layout->addWidget(button("startTradeOff", "Start", this, [this] { start(); }), 1, 1);
    layout->addWidget(m_stop, 1, 2);
    layout->addWidget(m_list, 2, 1, 1, 2);
    layout->addWidget(m_status, 3, 0, 1, 2);
    layout->addWidget(button("closeTradeOff", "Close", this, [this] { close(); }), 3, 2);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(2, 1);
    resize(760, 420);

    connect(m_chart, &Chart::pointClicked, this, [this](QPointF point) {
        const auto found = std::ranges::find(m_plans, std::lround(point.x()),
                                             [](const wsn::Plan& plan) { return std::ssize(plan.sensors); });
        load(static_cast<int>(found - m_plans.begin()));
    });
    for (const auto chosen : {&QListWidget::itemClicked, &QListWidget::itemActivated})
        connect(m_list, chosen, this, [this] { load(m_list->currentRow()); });
    connect(&workspace.document, &Document::changed, this, &TradeOffDialog::followDesign);
}

void TradeOffDialog::present() {
    show();
    raise();
    if (m_plans.empty() && !m_job.running())
        start();
}

void TradeOffDialog::hideEvent(QHideEvent* event) {
    if (!event->spontaneous() && m_job.running())
        stop("Stopped. Click a point to load its layout.");
}

void TradeOffDialog::stop(const QString& status) {
    m_job.abandon();
    m_stop->setEnabled(false);
    m_status->setText(status);
}

void TradeOffDialog::followDesign() {
    if (!m_problem || wsn::sameProblem(*m_problem, m_workspace.document.scenario()))
        return;
    stop("The design has changed. Press Start to chart it.");
    m_plans.clear();
    plot();
    m_problem.reset();
}

void TradeOffDialog::start() {
    if (!Form::commitAll(*this))
        return;
    if (m_from && m_to && *m_from > *m_to)
        return stop("From is above To. Swap them, or leave one empty.");
    m_problem = m_workspace.document.snapshot();
    m_options = m_workspace.planning.options();
    m_options.sensors.reset();
    m_options.effort = 0.3; // There are ten plans to make.
    m_plans.clear();
    plot();
    m_stop->setEnabled(true);
    m_status->setText("Planning each count… Click a point to load its layout.");
    const auto work = [this, scenario = m_problem, options = m_options, from = m_from,
                       to = m_to](const Job::Context& context) {
        auto usual = static_cast<int>(scenario->enabledSensors().size());
        if (!(from && to) && usual == std::ssize(scenario->pinnedSensors()))
            usual = static_cast<int>(wsn::plan(*scenario, options, {}, context.stop).sensors.size());
        const auto low =
            static_cast<int>(from.value_or(std::clamp(usual * 0.6, 1.0, to.value_or(wsn::maxSensors))));
        const auto high = static_cast<int>(to.value_or(std::max(usual * 1.3, low + 4.0)));
        wsn::tradeOff(
            *scenario, countsBetween(low, high, usual), options,
            [&](const wsn::Plan& plan) { context.post([this, plan] { add(plan); }); }, context.stop);
    };
    m_job.start(work, [this](const QString& error) {
        stop(!error.isEmpty()  ? error
             : m_plans.empty() ? "The design allows none of these counts."
                               : "Done. Click a point to load its layout.");
    });
}

void TradeOffDialog::add(wsn::Plan plan) {
    plan.assessment.cells = {}; // Large, and worked out again when the layout is loaded.
    m_plans.push_back(std::move(plan));
    plot();
}

void TradeOffDialog::plot() {
    QList<Chart::Series> series{{"meets the requirements", {}, Chart::Style::Dots},
                                {"does not", {}, Chart::Style::Squares},
                                {"required", {}, Chart::Style::Dashes}};
    m_list->clear();
    for (const wsn::Plan& plan : m_plans) {
        const auto count = static_cast<double>(plan.sensors.size());
        const bool met = plan.assessment.feasible();
        series[met ? 0 : 1].points << QPointF(count, plan.assessment.minDetection);
        series[2].points << QPointF(count, m_problem->requirements.minDetection);
        m_list->addItem(QString("%1 sensors: %2%3")
                            .arg(count)
                            .arg(plan.assessment.minDetection, 0, 'f', 4)
                            .arg(met ? ", met" : ""));
    }
    m_chart->plot(std::move(series));
}

void TradeOffDialog::load(int row) {
    if (row < 0 || row >= std::ssize(m_plans))
        return;
    m_list->setCurrentRow(row);
    wsn::PlanOptions options = m_options;
    options.sensors = static_cast<int>(m_plans[row].sensors.size());
    m_workspace.planning.adopt(m_plans[row], options, false);
}

} // namespace picket::gui
