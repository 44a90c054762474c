#pragma once

#include "app/gui/document/workspace.h"

#include <QDialog>

class QLabel;
class QListWidget;

namespace picket::gui {

class Chart;

/// Charts the share of the floor served against cost, and offers the layout of any point as an alternative.
class TradeOffDialog : public QDialog {
public:
    TradeOffDialog(QWidget* parent, Workspace& workspace);

    /// Starts a run, unless there are results for the design as it stands.
    void present();

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void start();
    void stop(const QString& status);
    void add(wsn::Plan plan);
    void plot();
    [[nodiscard]] wsn::Alternative layoutAt(int row) const;
    void compareChosen();
    void useChosen();
    void followDesign();

    Workspace& m_workspace;
    Snapshot m_problem;
    std::vector<wsn::Plan> m_plans;
    Chart* m_chart;
    QListWidget* m_list;
    QLabel* m_status;
    QPushButton* m_stop;
    Job m_job;
};

} // namespace picket::gui
