#pragma once

#include "app/gui/document/workspace.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPushButton;

namespace picket::gui {

/// Fits a sensor's constants to tables of readings or to a survey, and gives them to the scenario or to one
/// of its types. It starts with the open survey, if there is one.
class CalibrationDialog : public QDialog {
public:
    CalibrationDialog(QWidget* parent, Workspace& workspace);

    void accept() override;

private:
    class Plot;
    struct Measured {
        wsn::Readings readings{}, quiet{};
        std::shared_ptr<const wsn::Survey> survey{}; ///< If there is one, `readings` come from it.
        wsn::Calibration fit{};
    };

    [[nodiscard]] QWidget* makeFindings();
    [[nodiscard]] QWidget* makeSources();
    using Loader = std::function<void(Measured&, const QString& path)>;
    void load(const QString& title, const Loader& read);
    void refit(const std::function<void(Measured&)>& change = {});
    /// Empty for the scenario.
    [[nodiscard]] std::string chosenType() const;
    void showFit();

    Workspace& m_workspace;
    Measured m_measured;
    QWidget* m_plot;
    QLabel *m_readingsName, *m_surveyName, *m_quietName, *m_error, *m_constants, *m_warnings, *m_notes;
    QComboBox* m_target;
    QPushButton* m_apply = nullptr;
};

} // namespace picket::gui
