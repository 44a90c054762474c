#pragma once

#include "app/gui/document/workspace.h"

#include <QWidget>

class QGridLayout;
class QLabel;

namespace picket::gui {

/// The verdict on the design, with its reasons and its exact and simulated figures.
class ResultPanel : public QWidget {
public:
    /// `upgrade` is offered with a verdict at cell centres.
    ResultPanel(Workspace& workspace, QAction* upgrade);

protected:
    void changeEvent(QEvent* event) override;

private:
    [[nodiscard]] QWidget* makeSettings();
    void refresh();
    void showFigures(const wsn::Assessment& assessment);
    void showPending();
    void setRow(int row, const QString& label, const QString& value);

    Workspace& m_workspace;
    QLabel* m_verdict;
    QLabel* m_reasons;
    QLabel* m_bill;
    QLabel* m_scope;
    QWidget* m_upgrade;
    QWidget* m_figures;
    QGridLayout* m_grid;
};

} // namespace picket::gui
