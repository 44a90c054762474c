#include "app/gui/dialogs/trade_off_dialog.h"

#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"

#include "app/shared/type_words.h"
#include "core/toolkit/text.h"
#include "wsn/toolkit/editing.h"

#include <QGridLayout>
#include <QHideEvent>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace picket::gui {

TradeOffDialog::TradeOffDialog(QWidget* parent, Workspace& workspace)
    : QDialog(parent), m_workspace(workspace),
      m_chart(new Chart("tradeOffChart", {"Cost"}, {"Floor served (%)", Chart::Scale::Linear, {{-3, 103}}})),
      m_list(new QListWidget), m_status(plainLabel("tradeOffStatus")),
      m_stop(button("stopTradeOff", "Stop", this,
                    [this] { stop("Stopped. Click a point to load its layout."); })) {
    setObjectName("tradeOffDialog");
    setWindowTitle("Trade-off: Floor against Cost");
    m_list->setObjectName("tradeOffList");
    m_list->setAccessibleName("Layouts found");
    m_list->setMaximumWidth(44 * fontMetrics().averageCharWidth());
    auto* layout = new QGridLayout(this);
    layout->addWidget(m_chart, 0, 0, 2, 1);

    layout->addWidget(button("startTradeOff", "Start", this, [this] { start(); }), 0, 1);
    layout->addWidget(m_stop, 0, 2);
    layout->addWidget(m_list, 1, 1, 1, 2);
    layout->addWidget(m_status, 2, 0, 1, 2);
    layout->addWidget(button("closeTradeOff", "Close", this, [this] { close(); }), 2, 2);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(1, 1);
    resize(820, 420);

    connect(m_chart, &Chart::pointClicked, this, [this](QPointF point) {
        const auto found = std::ranges::min_element(m_plans, {}, [point](const wsn::Plan& plan) {
            return std::abs(plan.assessment.cost - point.x());
        });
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
    constexpr int steps = 10;
    m_problem = m_workspace.document.snapshot();
    m_options = m_workspace.planning.options();
    m_options.sensors.reset();
    m_options.budget.reset();
    m_options.goal = wsn::PlanGoal::Area;
    m_options.effort *= 0.3; // There are ten plans to make.
    m_plans.clear();
    plot();
    m_stop->setEnabled(true);
    m_status->setText("Planning full coverage first, and then each smaller budget…");
    const auto work = [this, scenario = m_problem, options = m_options](const Job::Context& context) {
        wsn::floorByCost(
            *scenario, steps, options,
            [&](const wsn::Plan& plan) { context.post([this, plan] { add(plan); }); }, context.stop);
    };
    m_job.start(work, [this](const QString& error) {
        stop(!error.isEmpty() ? error
                              : QString("Done. Each point is the most floor found for its cost; click one to "
                                        "load its layout.") +
                                    (m_problem->types.empty() ? " Each sensor costs 1." : ""));
    });
}

void TradeOffDialog::add(wsn::Plan plan) {
    plan.assessment.cells = {}; // Large, and worked out again when the layout is loaded.
    if (!m_plans.empty() && m_plans.back().assessment.cost == plan.assessment.cost)
        m_plans.pop_back(); // A larger budget that bought no more.
    m_plans.push_back(std::move(plan));
    plot();
}

void TradeOffDialog::plot() {
    // The line comes first, or it would take the clicks meant for the points.
    QList<Chart::Series> series{{{}, {}, Chart::Style::Dashes},
                                {"falls short", {}, Chart::Style::Squares},
                                {"meets the requirements", {}, Chart::Style::Dots}};
    m_list->clear();
    for (const wsn::Plan& plan : m_plans) {
        const wsn::Assessment& result = plan.assessment;
        const QPointF point(result.cost, app::percentServed(result));
        series[result.feasible() ? 2 : 1].points << point;
        series[0].points << point;
        m_list->addItem(QString::fromStdString(
            app::servedInWords(result) + " for " + app::costInWords(result.cost) + " (" +
            core::counted(plan.sensors.size(), "sensor") + (result.feasible() ? "), met" : ")")));
    }
    m_chart->plot(std::move(series));
}

void TradeOffDialog::load(int row) {
    if (row < 0 || row >= std::ssize(m_plans))
        return;
    m_list->setCurrentRow(row);
    wsn::PlanOptions options = m_options;
    options.budget = m_plans[row].assessment.cost;
    m_workspace.planning.adopt(m_plans[row], options, false);
}

} // namespace picket::gui
