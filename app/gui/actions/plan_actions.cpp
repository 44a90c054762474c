#include "app/gui/actions/plan_actions.h"

#include "app/gui/dialogs/alternative_prompts.h"
#include "app/gui/dialogs/alternatives_dialog.h"
#include "app/gui/dialogs/calibration_dialog.h"
#include "app/gui/dialogs/survey_dialog.h"
#include "app/gui/dialogs/trade_off_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/form.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/wording/geometry_words.h"
#include "app/shared/wording/promise.h"
#include "app/shared/wording/units.h"
#include "wsn/import/starter.h"
#include "wsn/model/model_version.h"

namespace picket::gui {

PlanActions::PlanActions(QWidget* window, Workspace& workspace)
    : QMenu("&Plan", window),
      plan(
          addCommitting({"plan", "&Plan", Qt::Key_F5, "Keeps the pinned sensors and places the others anew."},
                        [this] { m_workspace.planning.start(); })),
      keepImproving(addCommitting({"keepImproving", "&Keep Improving", Qt::CTRL | Qt::Key_F5,
                                   "Goes on from this layout, for twice as long as last time."},
                                  [this] { m_workspace.planning.keepImproving(); })),
      stop(makeAction(this,
                      {"stop", "&Stop", Qt::SHIFT | Qt::Key_F5, "Ends the search and keeps its best layout."},
                      [this] { m_workspace.planning.stop(); })),
      alternatives(addCommitting({"alternatives", "A&lternatives…", Qt::Key_F6,
                                  "Keeps several layouts of this site, and compares two side by side."},
                                 [this] { alternativesDialog().present(); })),
      forBudget(
          addCommitting({"planForBudget",
                         "Plan for a Bu&dget…",
                         {},
                         "Finds the largest area for less money, and compares that with the current layout."},
                        [this] { askToPlanForBudget(parentWidget(), m_workspace); })),
      compare(addCommitting({"compare",
                             "Compare with &Greedy",
                             {},
                             "Plans with each method, and shows the two as alternatives."},
                            [this] { m_workspace.planning.compareWithGreedy(); })),
      tradeOff(
          addCommitting({"tradeOff", "&Trade-off…", {}, "Charts the share of the area served against cost."},
                        [this] { showTradeOff(); })),
      upgrade(addCommitting(
          {"upgrade",
           "&Upgrade to Every Spot",
           {},
           "Has walls act where they are drawn, with the floor ending at them. It also asks for detection at "
           "every spot, a mounting tolerance and one false alarm a month, if the design does not yet."},
          [this] { upgradeDesign(); })),
      m_workspace(workspace) {
    insertAction(alternatives, stop);
    insertSeparator(alternatives);
    insertSeparator(upgrade);
    connect(&workspace.planning, &Planning::comparisonWanted, this,
            [this](int left, int right) { alternativesDialog().compare(left, right); });
    QAction* refine =
        addCommitting({"refine", "Check &Between Cell Centres"}, [this] { checkBetweenCentres(); });
    addCommitting({"calibrate", "C&alibrate…", {}, "Fits the sensor and the walls to measured readings."},
                  [this] { CalibrationDialog(parentWidget(), m_workspace).exec(); });
    addCommitting({"survey",
                   "Check Against a Sur&vey…",
                   {},
                   "Lays measured events over the map, and compares them with the prediction."},
                  [this] { showSurvey(); });
    connect(&workspace.document, &Document::changed, this, [this, refine] {
        const wsn::Scenario& scenario = m_workspace.document.scenario();
        const bool everySpot = app::guaranteesArea(scenario);
        refine->setEnabled(!everySpot);
        upgrade->setEnabled(!everySpot || !app::isDrawn(scenario));
        upgrade->setText(everySpot ? "&Upgrade to Drawn Walls" : "&Upgrade to Every Spot");
    });
    connect(&workspace.document, &Document::changed, this, &PlanActions::followPlanning);
    connect(&workspace.planning, &Planning::started, this, &PlanActions::followPlanning);
    connect(&workspace.planning, &Planning::ended, this, &PlanActions::followPlanning);
    followPlanning();
}

QAction* PlanActions::addCommitting(const ActionSpec& spec, const std::function<void()>& work) {
    QAction* action = makeAction(this, spec, [this, work] {
        if (Form::commitAll(*parentWidget()))
            work();
    });
    addAction(action);
    return action;
}

void PlanActions::followPlanning() {
    const bool running = m_workspace.planning.running();
    plan->setEnabled(!running);
    keepImproving->setEnabled(!running && !m_workspace.document.scenario().sensors.empty());
    forBudget->setEnabled(!running);
    compare->setEnabled(!running);
    stop->setEnabled(running);
}

AlternativesDialog& PlanActions::alternativesDialog() {
    if (m_alternatives == nullptr)
        m_alternatives = new AlternativesDialog(parentWidget(), m_workspace);
    return *m_alternatives;
}

void PlanActions::showTradeOff() {
    if (m_tradeOff == nullptr)
        m_tradeOff = new TradeOffDialog(parentWidget(), m_workspace);
    m_tradeOff->present();
}

void PlanActions::showSurvey() {
    if (m_survey == nullptr)
        m_survey = new SurveyDialog(parentWidget(), m_workspace);
    m_survey->present();
}

void PlanActions::upgradeDesign() {
    Document& document = m_workspace.document;
    const Snapshot before = document.snapshot();
    if (m_workspace.notices.guard([&] { document.edit("Upgrade", wsn::upgradeToDrawn); }))
        m_workspace.notices.inform(
            QString::fromStdString("The design is upgraded. " + app::upgradeInWords(document.scenario()) +
                                   " " + app::upgradeChangesInWords(*before, document.scenario()) +
                                   ". Check the result, or plan again.")
                .simplified());
}

void PlanActions::checkBetweenCentres() {
    QString text;
    bool gaps = false;
    const double unit = app::plainLengthUnit(m_workspace.document.units()).size;
    const auto work = [&, scenario = m_workspace.document.snapshot()](const std::stop_token& stopping) {
        const bool splits = wsn::modelVersion(*scenario) == 1; // As `picket check --refine` does.
        const wsn::Scenario fine = splits ? wsn::refined(*scenario, 3) : *scenario;
        const wsn::Assessment result =
            wsn::assess(fine, fine.enabledSensors(), {.trials = 0, .refine = splits ? 1 : 3}, stopping);
        const wsn::Point worst = result.worstPoint;
        gaps = result.shortCells > 0;
        text = QString("At 3 × 3 points in each cell, %1 of %2 fall short. The worst, at (%3, %4), has "
                       "detection %5.%6")
                   .arg(result.shortCells)
                   .arg(result.watchedCells)
                   .arg(worst.x / unit, 0, 'f', 2)
                   .arg(worst.y / unit, 0, 'f', 2)
                   .arg(result.cells.detection[result.worstCell], 0, 'f', 4)
                   .arg(gaps ? " Upgrade, and a plan will close such gaps." : "");
    };
    if (m_workspace.notices.passed(waitFor(parentWidget(), "Checking between cell centres…", work)))
        gaps ? m_workspace.notices.warn(text) : m_workspace.notices.inform(text);
}

} // namespace picket::gui
