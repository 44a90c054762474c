#pragma once

#include "app/gui/document/document.h"
#include "app/gui/document/job.h"
#include "wsn/assess.h"

#include <QTimer>
#include <QWidget>

class QLabel;

namespace picket::gui {

class SitePicture;

/// The map, verdict and figures of one layout, judged in the background.
class LayoutPane : public QWidget {
public:
    LayoutPane();

    /// Shows `site` with its own sensors. Figures that no longer hold go at once.
    void display(Snapshot site);
    /// Drops the layout, and any work on it.
    void clear();

private:
    void judge();
    void showFigures();

    Snapshot m_site;
    std::shared_ptr<const wsn::Assessment> m_assessment;
    SitePicture* m_picture;
    QLabel* m_verdict;
    QLabel* m_served;
    QLabel* m_falseAlarms;
    QLabel* m_sensors;
    QLabel* m_cost;
    QTimer m_pause;
    Job m_job;
};

} // namespace picket::gui
