#pragma once

#include "app/gui/document/workspace.h"

#include <QMenu>

namespace picket::gui {

class AlternativesDialog;
class SurveyDialog;
class TradeOffDialog;

/// The Plan menu, whose actions the toolbar and the Plan panel share.
class PlanActions : public QMenu {
public:
    PlanActions(QWidget* window, Workspace& workspace);

    QAction* const plan;
    QAction* const keepImproving;
    QAction* const stop;
    QAction* const alternatives;
    QAction* const forBudget;
    QAction* const compare;
    QAction* const tradeOff;
    QAction* const upgrade;

private:
    /// An action that first takes in whatever is still being typed.
    QAction* addCommitting(const struct ActionSpec& spec, const std::function<void()>& work);
    [[nodiscard]] AlternativesDialog& alternativesDialog();
    void showTradeOff();
    void showSurvey();
    void checkBetweenCentres();
    void upgradeDesign();
    void followPlanning();

    Workspace& m_workspace;
    AlternativesDialog* m_alternatives = nullptr;
    TradeOffDialog* m_tradeOff = nullptr;
    SurveyDialog* m_survey = nullptr;
};

} // namespace picket::gui
