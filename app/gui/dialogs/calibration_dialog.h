#pragma once

#include "app/gui/document/document.h"
#include "wsn/calibrate.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;

namespace picket::gui {

/// Fits a sensor's constants to tables of readings, and gives them to the scenario or to one of its types.
class CalibrationDialog : public QDialog {
public:
    CalibrationDialog(QWidget* parent, Document& document);

    void accept() override;

private:
    class Plot;
    struct Measured {
        wsn::Readings readings{}, quiet{};
        wsn::Calibration fit{};
    };

    [[nodiscard]] QWidget* makeFindings();
    void load(const QString& title, wsn::Readings Measured::*table, wsn::Readings (*read)(const QString&));
    void showFit();

    Document& m_document;
    Measured m_measured;
    QWidget* m_plot;
    QLabel *m_readingsName, *m_quietName, *m_error, *m_constants, *m_warnings, *m_notes;
    QComboBox* m_target;
    QPushButton* m_apply = nullptr;
};

} // namespace picket::gui
