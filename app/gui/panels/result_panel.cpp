#include "app/gui/panels/result_panel.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/figure_tile.h"
#include "app/gui/widgets/form.h"
#include "app/shared/wording/false_alarm_words.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"

#include <QAction>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

namespace picket::gui {
namespace {

QString joinedBy(QChar separator, const std::vector<std::string>& sentences) {
    QStringList parts;
    std::ranges::transform(sentences, std::back_inserter(parts), QString::fromStdString);
    return parts.join(separator);
}

/// For a shortfall that a plan has left, which planning the same again would not mend.
std::string remedyAfter(const Planning::Outcome& outcome) {
    if (!outcome.plan.obstacles.empty())
        return std::ranges::all_of(outcome.plan.obstacles, &wsn::Obstacle::proved)
                   ? "Some of the area cannot be served, for the reasons below."
                   : "The plan leaves out some of the area, for the reasons below.";
    if (outcome.plan.stopped)
        return "Plan again, and let it finish.";
    if (outcome.options.budget || outcome.options.sensors)
        return "Raise the budget or the number of sensors, and plan again.";
    return "Add a sensor there, or ask for less detection.";
}

/// For a layout that meets the requirements.
QString stepAfterSuccess(const wsn::Scenario& scenario, const Planning::Outcome* outcome) {
    if (!app::guaranteesArea(scenario))
        return "There may be gaps between the centres. Upgrade, and plan again.";
    if (scenario.startingValues.energy && scenario.types.empty())
        return "The sensor's range is only a starting value. Type your own under Parameters, and plan again.";
    if (outcome != nullptr && outcome->plan.proven)
        return "No layout costs less. Press Report to hand this one over.";
    return QString("%1Press Report to hand it over, or Keep Improving to look for %2.")
        .arg(outcome != nullptr && outcome->plan.stopped ? "The search was stopped early. " : "",
             scenario.types.empty() ? "a layout with fewer" : "a cheaper layout");
}

} // namespace

ResultPanel::ResultPanel(Workspace& workspace, QAction* upgrade, std::function<void(wsn::Point)> showSpot)
    : m_workspace(workspace), m_showSpot(std::move(showSpot)), m_verdict(plainLabel("verdict")),
      m_advice(plainLabel("advice")), m_reasons(plainLabel("reasons")), m_obstacles(plainLabel("obstacles")),
      m_bill(plainLabel("bill")), m_scope(plainLabel("scope")),
      m_goTo(button("showSpot", "Show on the Map", this, [this] { goToFault(); })),
      m_upgrade(button("upgradeButton", "Upgrade to Every Spot", upgrade, [upgrade] { upgrade->trigger(); })),
      m_served(new FigureTile("floorServed", "Area served")),
      m_alarms(new FigureTile("falseAlarms", "False alarms")),
      m_count(new FigureTile("sensorCount", "Sensors")), m_cost(new FigureTile("totalCost", "Cost")),
      m_tiles(makeTiles()), m_figures(new QWidget), m_grid(new QGridLayout(m_figures)) {
    m_verdict->setFont(emphasised(font(), 1.15));
    m_upgrade->setToolTip(upgrade->toolTip());
    connect(upgrade, &QAction::changed, this,
            [this, upgrade] { m_upgrade->setText(upgrade->text().remove('&')); });
    m_figures->setObjectName("figures");
    m_grid->setContentsMargins({});
    m_grid->setVerticalSpacing(1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 8, 8, 0);
    for (QWidget* part : std::initializer_list<QWidget*>{m_verdict, m_advice, m_goTo, m_upgrade, m_obstacles,
                                                         m_tiles, m_bill, makeDetails()})
        layout->addWidget(part);
    layout->addStretch();
    for (QWidget* part : std::initializer_list<QWidget*>{m_tiles, m_advice, m_goTo, m_obstacles})
        part->hide();
    connect(&workspace.figures, &Figures::assessmentChanged, this, &ResultPanel::refresh);
    connect(&workspace.document, &Document::shownChanged, this, &ResultPanel::refresh);
    connect(&workspace.planning, &Planning::ended, this, &ResultPanel::refresh);
    refresh();
}

QWidget* ResultPanel::makeTiles() {
    auto* tiles = new QWidget;
    auto* grid = new QGridLayout(tiles);
    grid->setContentsMargins({});
    for (int place = 0; FigureTile * tile : {m_count, m_cost, m_served, m_alarms}) {
        grid->addWidget(tile, place / 2, place % 2);
        grid->setColumnStretch(place++ % 2, 1);
    }
    m_served->setToolTip("The watched area in which detection meets its requirement");
    m_alarms->setToolTip("An upper bound for the whole site, in 30 days");
    return tiles;
}

QWidget* ResultPanel::makeDetails() {
    wsn::PlanOptions& options = m_workspace.planning.options();
    auto* form = new Form;
    form->layout()->setContentsMargins(0, 4, 0, 4);
    form->addGroup("Fine print");
    form->foldRest("moreFinePrint");
    form->addWide(m_reasons, [this] { return !m_reasons->text().isEmpty(); });
    form->addWide(m_scope);
    form->addGroup("Exact and simulated figures");
    form->foldRest("moreResult");
    form->addWide(m_figures);
    form->addChoice(
        {"estimator", "Estimator",
         "What guides the search, and whose figures the cell CSV gives. The verdict is always exact."},
        {"Exact", "Monte Carlo"}, bindTo<int>(options.estimator));
    form->addNumber(
        {"trials", "Trials", "Of the Monte Carlo simulation. Four times as many halve its intervals."},
        {{.low = 1, .high = wsn::maxTrials, .whole = true}}, bindTo<Form::Number>(options.trials));
    form->addNumber({"seed", "Seed", "The same seed gives the same plan and the same simulation."},
                    {{.low = 0, .high = 1e9, .whole = true}}, bindTo<Form::Number>(options.seed));
    m_details = form;
    connect(form, &Form::edited, this, [this, &options] {
        m_workspace.figures.setOptions({options.estimator, options.trials, options.seed});
    });
    return form;
}

void ResultPanel::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange)
        refresh();
}

// The old figures stay, greyed out, so that the panel does not jump during a drag.
void ResultPanel::showPending() {
    const bool planning = m_workspace.document.previewing();
    const QString remark = planning ? QString() : m_workspace.figures.remark();
    m_verdict->setText(!remark.isEmpty() ? remark : planning ? "Planning…" : "Checking…");
    setTone(*m_verdict, remark.isEmpty() ? Tone::Plain : Tone::Warning);
}

void ResultPanel::refresh() {
    const Snapshot design = m_workspace.document.inShownUnits();
    const wsn::Scenario& scenario = *design;
    // The verdict on the design is not one on the layout that a running plan shows.
    const auto assessment = m_workspace.document.previewing() ? nullptr : m_workspace.figures.assessment();
    for (QWidget* part : std::initializer_list<QWidget*>{m_tiles, m_advice, m_goTo, m_figures, m_reasons,
                                                         m_obstacles, m_bill, m_scope})
        part->setEnabled(assessment != nullptr);
    m_upgrade->setVisible(!app::guaranteesArea(scenario) ||
                          (!app::isDrawn(scenario) && !scenario.walls.empty()));
    if (!assessment)
        return showPending();
    const Planning::Outcome* outcome = m_workspace.planning.outcomeInPlace();
    const bool untouched = assessment->sensors.empty() && outcome == nullptr && !assessment->feasible();
    std::vector<std::string> lines;
    std::vector<std::string> obstacles;
    if (outcome != nullptr) {
        lines.push_back(app::claimOf(*outcome->planned, outcome->plan, outcome->options));
        std::ranges::transform(outcome->plan.obstacles, std::back_inserter(obstacles), app::sentenceOf);
        std::ranges::copy(app::notesOf(outcome->plan), std::back_inserter(lines));
    }

    m_verdict->setText(untouched ? "No sensors yet"
                                 : QString::fromStdString(app::plainVerdictOf(scenario, *assessment)));
    const Tone met = app::guaranteesArea(scenario) ? Tone::Good : Tone::Warning;
    setTone(*m_verdict, untouched ? Tone::Plain : assessment->feasible() ? met : Tone::Bad);
    m_reasons->setText(joinedBy('\n', lines));
    m_obstacles->setText(joinedBy('\n', obstacles));
    m_obstacles->setVisible(!obstacles.empty());
    m_scope->setText(joinedBy(' ', m_workspace.figures.scope()));
    // Without its first line, the total, which has a tile.
    m_bill->setText(joinedBy('\n', app::billInWords(scenario, scenario.enabledSensors())).section('\n', 1));
    m_bill->setVisible(!untouched && !scenario.types.empty());
    m_details->setVisible(!untouched);
    if (m_reasons->isHidden() != lines.empty())
        m_details->refresh();
    m_tiles->setVisible(!untouched);
    showHeadline(scenario, *assessment);
    showNextSteps(untouched ? std::vector<app::NextStep>() : app::nextStepsOf(scenario, *assessment));
    if (untouched)
        m_advice->setText(QString("Press Plan to find the %1, or place your own.")
                              .arg(scenario.types.empty() ? "fewest" : "cheapest layout"));
    else if (assessment->feasible())
        m_advice->setText(stepAfterSuccess(scenario, outcome));
    m_advice->show();
    showFigures(*assessment);
}

void ResultPanel::showHeadline(const wsn::Scenario& scenario, const wsn::Assessment& assessment) {
    const QString area = QString::fromStdString(app::servedAreaOf(scenario, assessment));
    m_served->present(QString::fromStdString(app::servedInWords(assessment)),
                      app::guaranteesArea(scenario) ? area : area + ", judged at cell centres");
    m_alarms->setVisible(!scenario.recordsOnly);
    if (!assessment.falseAlarmsAssessed)
        m_alarms->present(app::notAssessed, QString::fromStdString(app::lackForFalseAlarms(scenario)));
    else
        m_alarms->present(QString::fromStdString(app::monthlyBoundOf(assessment.falseAlarmsPerDay)),
                          "a month");
    const auto pinned = std::ranges::count(assessment.sensors, true, &wsn::SensorFigures::pinned);
    m_count->present(QString::number(assessment.sensors.size()),
                     pinned > 0 ? QString("%1 pinned").arg(pinned) : "");
    if (scenario.types.empty())
        m_cost->present("–", "no prices yet");
    else
        m_cost->present(QString::fromStdString(app::costInWords(scenario, assessment.cost)), "installed");
}

void ResultPanel::showNextSteps(const std::vector<app::NextStep>& steps) {
    const Planning::Outcome* outcome = m_workspace.planning.outcomeInPlace();
    std::vector<std::string> lines;
    m_fault.reset();
    for (const app::NextStep& step : steps) {
        const bool shortfall = step.violation == wsn::Violation::Detection;
        lines.push_back(step.fault + " " +
                        (shortfall && outcome != nullptr ? remedyAfter(*outcome) : step.remedy));
        if (!m_fault && step.spot)
            m_fault = step;
    }
    m_advice->setText(joinedBy('\n', lines));

    m_goTo->setVisible(m_fault.has_value());
}

void ResultPanel::goToFault() {
    const app::NextStep fault = m_fault.value();
    if (fault.sensor)
        m_workspace.document.select({*fault.sensor});
    m_showSpot(fault.spot.value());
}

void ResultPanel::setRow(int row, const QString& label, const QString& value) {
    if (m_grid->itemAtPosition(row, 0) == nullptr) {
        auto* name = new QLabel;
        auto* figure = new QLabel;
        figure->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
        figure->setTextInteractionFlags(Qt::TextSelectableByMouse);
        auto* line = new QHBoxLayout;
        line->addWidget(name);
        line->addWidget(figure, 1);
        m_grid->addLayout(line, row, 0);
    }
    const QLayout* line = m_grid->itemAtPosition(row, 0)->layout();
    auto* name = static_cast<QLabel*>(line->itemAt(0)->widget());
    auto* figure = static_cast<QLabel*>(line->itemAt(1)->widget());
    const bool heading = value.isEmpty();
    name->setFont(heading ? emphasised(font()) : font());
    name->setContentsMargins(0, heading ? 4 : 0, 0, 0);
    name->setText(label);
    figure->setText(value);
    name->setVisible(!label.isEmpty());
    figure->setVisible(!label.isEmpty());
}

void ResultPanel::showFigures(const wsn::Assessment& assessment) {
    const std::vector<app::Figure> figures = app::figuresOf(m_workspace.document.scenario(), assessment);
    const QString exact = QString::fromStdString(app::exactTitleOf(m_workspace.document.scenario()));
    int row = 0;
    for (const auto column : {&app::Figure::exact, &app::Figure::simulated}) {
        setRow(row++, column == &app::Figure::exact ? exact : "Monte Carlo, with 95% intervals", {});
        for (const app::Figure& figure : figures)
            if (!(figure.*column).empty())
                setRow(row++, QString::fromStdString(figure.label), QString::fromStdString(figure.*column));
    }
    for (; row < m_grid->rowCount(); ++row) // Left from a longer list.
        setRow(row, {}, {});
}

} // namespace picket::gui
