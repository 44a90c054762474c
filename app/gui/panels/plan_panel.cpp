#include "app/gui/panels/plan_panel.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"

#include <QAction>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace picket::gui {
namespace {

QPushButton* buttonFor(QAction* action, const QString& text) {
    QPushButton* made =
        button(action->objectName() + "Button", text, action, [action] { action->trigger(); });
    made->setIcon(action->icon());
    made->setToolTip(action->toolTip());
    made->setEnabled(action->isEnabled());
    QObject::connect(action, &QAction::enabledChanged, made, &QWidget::setEnabled);
    return made;
}

} // namespace

PlanPanel::PlanPanel(Planning& planning, const PlanActions& actions) {
    wsn::PlanOptions& options = planning.options();
    auto* form = new Form;
    form->layout()->setContentsMargins({});
    form->addGroup("Plan");
    const auto setCount = [&options](const Form::Number& count) { options.sensors = count; };
    form->addNumber(
        {"count", "Number of sensors",
         "Empty asks for the fewest, or the cheapest, that meet the requirements. A number asks for the best "
         "layout of that many, pinned ones included."},
        {{.low = 1, .high = wsn::maxSensors, .whole = true}, {}, "as needed"},
        {[&options] { return options.sensors; }, setCount});
    form->addNumber({"budget", "Budget",
                     "The most that the layout may cost, pinned sensors included. Without a catalogue, each "
                     "sensor costs 1."},
                    {wsn::rangeOf("budget"), {}, "no limit"}, bindTo<Form::Number>(options.budget));
    form->addChoice({"goal", "If that is too little",
                     "What to raise when the number or the budget cannot meet the requirements.",
                     [&options] { return options.sensors || options.budget; }, true},
                    {"serve the largest area", "raise the lowest detection"},
                    {[&options] { return static_cast<int>(options.goal.value_or(wsn::PlanGoal::Area)); },
                     [&options](int goal) { options.goal = static_cast<wsn::PlanGoal>(goal); }});
    form->foldRest("morePlan");
    form->addChoice({"method", "Method", "EDS finds the fewest sensors. The other two are for comparison."},
                    {"EDS", "EDS as published", "Greedy"}, bindTo<int>(options.method));
    form->addNumber({"timeLimit", "Time limit", "The search stops then, and keeps its best layout."},
                    {{0, 1e9, 60, true}, "s", "none"}, bindTo<Form::Number>(options.timeLimit));

    form->refresh();

    QLabel* status = plainLabel("planStatus");
    status->setWordWrap(false);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(8, 2, 8, 2);
    layout->setVerticalSpacing(3);
    layout->setAlignment(Qt::AlignTop);
    layout->addWidget(form, 0, 0, 1, 2);
    layout->addWidget(buttonFor(actions.plan, "Plan"), 1, 0);
    layout->addWidget(buttonFor(actions.stop, "Stop"), 1, 1);
    layout->addWidget(buttonFor(actions.keepImproving, "Keep Improving"), 2, 0, 1, 2);
    layout->addWidget(buttonFor(actions.alternatives, "Alternatives…"), 3, 0);
    layout->addWidget(buttonFor(actions.tradeOff, "Trade-off…"), 3, 1);
    layout->addWidget(status, 4, 0, 1, 2);

    connect(&planning, &Planning::started, status, [status] { status->setText("Starting…"); });
    connect(&planning, &Planning::progressed, status, [status](const wsn::PlanProgress& progress) {
        const QString best = progress.feasible ? QString(": %1 sensors").arg(progress.best.size()) : "";
        status->setText(QString("%1 s  %2%3")
                            .arg(progress.seconds, 0, 'f', 0)
                            .arg(QString::fromStdString(progress.stage), best));
    });
    connect(&planning, &Planning::ended, status, &QLabel::setText);
}

} // namespace picket::gui
