#pragma once

#include "app/gui/document/workspace.h"

#include <QDialog>

class QLabel;
class QPushButton;

namespace picket::gui {

inline constexpr const char* measuredTableFilter =
    "Tables (*.csv *.tsv *.txt *.dat *.xlsx *.ods);;All files (*)";

/// Opens a survey, and charts it against the prediction. It stays beside the map, which shows the events.
class SurveyDialog : public QDialog {
public:
    SurveyDialog(QWidget* parent, Workspace& workspace);

    /// Shows it, and asks for a survey if none is open.
    void present();

private:
    class Chart;

    void load();
    void showCheck();

    Workspace& m_workspace;
    QWidget* m_chart;
    QLabel *m_error, *m_result, *m_notes;
    QPushButton *m_fit, *m_remove;
};

} // namespace picket::gui
