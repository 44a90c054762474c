#pragma once

#include "app/gui/document/workspace.h"
#include "app/shared/wording/headline.h"

#include <QWidget>

class QGridLayout;
class QLabel;
class QPushButton;

namespace picket::gui {

class FigureTile;
class Form;

/// The verdict on the design, its headline figures and what to do next, with the details folded.
class ResultPanel : public QWidget {
public:
    /// `upgrade` is offered with a verdict at cell centres, or on snapped walls.
    ResultPanel(Workspace& workspace, QAction* upgrade, std::function<void(wsn::Point)> showSpot);

protected:
    void changeEvent(QEvent* event) override;

private:
    [[nodiscard]] QWidget* makeTiles();
    [[nodiscard]] QWidget* makeDetails();
    void refresh();
    void showHeadline(const wsn::Scenario& scenario, const wsn::Assessment& assessment);
    void showNextSteps(const std::vector<app::NextStep>& steps);
    void goToFault();
    void showFigures(const wsn::Assessment& assessment);
    void showPending();
    void setRow(int row, const QString& label, const QString& value);

    Workspace& m_workspace;
    std::function<void(wsn::Point)> m_showSpot;
    std::optional<app::NextStep> m_fault; ///< The first that has a place on the map.
    QLabel* m_verdict;
    QLabel* m_advice;
    QLabel* m_reasons;
    QLabel* m_obstacles;
    QLabel* m_bill;
    QLabel* m_scope;
    QWidget* m_goTo;
    QPushButton* m_upgrade;
    FigureTile *m_served, *m_alarms, *m_count, *m_cost;
    QWidget* m_tiles;
    QWidget* m_figures;
    QGridLayout* m_grid;
    Form* m_details = nullptr;
};

} // namespace picket::gui
