#include "app/gui/dialogs/trade_off_dialog.h"

#include "app/gui/widgets/chart.h"
#include "app/gui/widgets/common.h"

#include "app/shared/alternatives.h"
#include "app/shared/wording/type_words.h"
#include "core/base/text.h"
#include "wsn/editing/editing.h"

#include <QGridLayout>
#include <QHideEvent>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace picket::gui {

TradeOffDialog::TradeOffDialog(QWidget* parent, Workspace& workspace)
    : QDialog(parent), m_workspace(workspace),
      m_chart(new Chart("tradeOffChart", {"Cost"}, {"Area served (%)", Chart::Scale::Linear, {{-3, 103}}})),
      m_list(new QListWidget), m_status(plainLabel("tradeOffStatus")),
      m_stop(button("stopTradeOff", "Stop", this,
                    [this] { stop("Stopped. Pick a point to compare or use its layout."); })) {
    setObjectName("tradeOffDialog");
    setWindowTitle("Trade-off: Area against Cost");
    m_list->setObjectName("tradeOffList");
    m_list->setAccessibleName("Layouts found");
    m_list->setMaximumWidth(44 * fontMetrics().averageCharWidth());
    auto* layout = new QGridLayout(this);
    layout->addWidget(m_chart, 0, 0, 3, 1);
    layout->addWidget(button("startTradeOff", "Start", this, [this] { start(); }), 0, 1);
    layout->addWidget(m_stop, 0, 2);
    layout->addWidget(m_list, 1, 1, 1, 2);
    QPushButton* compare = button("compareTradeOff", "Compare", this, [this] { compareChosen(); });
    compare->setToolTip("Keeps it as an alternative, and shows it beside the current layout.");
    QPushButton* use = button("useTradeOff", "Make Current", this, [this] { useChosen(); });
    use->setToolTip("The layout that it replaces is kept as an alternative.");
    for (int column = 1; QPushButton * onChosen : {compare, use}) {
        onChosen->setEnabled(false);
        connect(m_list, &QListWidget::currentRowChanged, onChosen,
                [onChosen](int row) { onChosen->setEnabled(row >= 0); });
        layout->addWidget(onChosen, 2, column++);
    }
    layout->addWidget(m_status, 3, 0, 1, 2);
    layout->addWidget(button("closeTradeOff", "Close", this, [this] { close(); }), 3, 2);
    layout->setColumnStretch(0, 1);
    layout->setRowStretch(1, 1);
    resize(820, 420);

    connect(m_chart, &Chart::pointClicked, this, [this](QPointF point) {
        const auto found = std::ranges::min_element(m_plans, {}, [point](const wsn::Plan& plan) {
            return std::abs(plan.assessment.cost - point.x());
        });
        m_list->setCurrentRow(static_cast<int>(found - m_plans.begin()));
    });
    connect(m_list, &QListWidget::itemDoubleClicked, this, &TradeOffDialog::compareChosen);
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
        stop("Stopped. Pick a point to compare or use its layout.");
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
    wsn::PlanOptions options = m_workspace.planning.options();
    options.sensors.reset();
    options.budget.reset();
    options.goal = wsn::PlanGoal::Area;
    options.effort *= 0.3; // There are ten plans to make.
    m_plans.clear();
    plot();
    m_stop->setEnabled(true);
    m_status->setText("Planning full coverage first, and then each smaller budget…");
    const auto work = [this, scenario = m_problem, options](const Job::Context& context) {
        wsn::floorByCost(
            *scenario, steps, options,
            [&](const wsn::Plan& plan) { context.post([this, plan] { add(plan); }); }, context.stop);
    };
    m_job.start(work, [this](const QString& error) {
        stop(!error.isEmpty()
                 ? error
                 : QString("Done. Each point is the largest area found for its cost; pick one to "
                           "compare or use its layout.") +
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
    const int chosen = m_list->currentRow();
    m_list->setCurrentRow(-1);
    m_list->clear();
    for (const wsn::Plan& plan : m_plans) {
        const wsn::Assessment& result = plan.assessment;
        const QPointF point(result.cost, app::percentServed(result));
        series[result.feasible() ? 2 : 1].points << point;
        series[0].points << point;
        m_list->addItem(QString::fromStdString(
            app::servedInWords(result) + " for " +
            app::costInWords(m_workspace.document.scenario(), result.cost) + " (" +
            core::counted(plan.sensors.size(), "sensor") + (result.feasible() ? "), met" : ")")));
    }
    m_list->setCurrentRow(chosen);
    m_chart->plot(std::move(series));
}

wsn::Alternative TradeOffDialog::layoutAt(int row) const {
    const wsn::Plan& plan = m_plans.at(row);
    return {"Cost " + app::costInWords(plan.assessment.cost), m_workspace.planning.layoutOf(plan)};
}

void TradeOffDialog::compareChosen() {
    const wsn::Scenario& design = m_workspace.document.scenario();
    const wsn::Alternative other = design.sensors.empty() ? layoutAt(m_list->count() - 1) // The dearest.
                                                          : wsn::Alternative{.sensors = design.sensors};
    m_workspace.planning.compare(other, layoutAt(m_list->currentRow()));
}

void TradeOffDialog::useChosen() {
    const wsn::Alternative chosen = layoutAt(m_list->currentRow());
    m_workspace.document.select({});
    m_workspace.notices.guard([&] {
        m_workspace.document.edit("Use Trade-off Layout", [&](wsn::Scenario& scenario) {
            app::switchLayout(scenario, chosen.sensors);
        });
    });
}

} // namespace picket::gui
