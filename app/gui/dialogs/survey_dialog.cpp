#include "app/gui/dialogs/survey_dialog.h"

#include "app/gui/dialogs/calibration_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/readings.h"
#include "app/shared/painting/survey_painter.h"
#include "app/shared/wording/survey_words.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>

namespace picket::gui {

class SurveyDialog::Chart : public QWidget {
public:
    explicit Chart(const Surveying& surveying) : m_surveying(surveying) {
        setAccessibleName("Events detected against their predicted chance");
        setMinimumSize(300, 220);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), palette().base());
        if (const wsn::SurveyCheck* check = m_surveying.check())
            app::paintSurveyChart(painter, rect(), *check, palette().color(QPalette::Text));
    }

private:
    const Surveying& m_surveying;
};

SurveyDialog::SurveyDialog(QWidget* parent, Workspace& workspace)
    : QDialog(parent), m_workspace(workspace), m_chart(new Chart(workspace.surveying)),
      m_error(plainLabel("surveyError")), m_result(plainLabel("surveyResult")),
      m_notes(plainLabel("surveyNotes")),
      m_fit(button("fitSurvey", "&Fit…", this, [this] { CalibrationDialog(this, m_workspace).exec(); })),
      m_remove(button("removeSurvey", "&Remove", this, [this] { m_workspace.surveying.open(nullptr); })) {
    setObjectName("surveyDialog");
    setTone(*m_error, Tone::Bad);
    m_result->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_fit->setToolTip(plainTip("Fits the sensor's constants and the walls' losses to this survey."));
    m_remove->setToolTip(plainTip("Takes the survey off the map and out of the report."));
    auto* words = new QWidget;
    auto* column = new QVBoxLayout(words);
    for (QLabel* label : {m_error, m_result, m_notes})
        column->addWidget(label);
    column->addStretch();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    for (QPushButton* action : {button("openSurvey", "&Open…", this, [this] { load(); }), m_fit, m_remove})
        buttons->addButton(action, QDialogButtonBox::ActionRole);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_chart, 1);
    layout->addWidget(scrolling(words), 1);
    layout->addWidget(buttons);
    fitToScreen(*this, {360, 620});
    // At the side of the window, so that it leaves the map in view.
    move(parent->mapToGlobal(
        QPoint(std::max(0, parent->width() - width()), std::max(0, (parent->height() - height()) / 2))));
    connect(&workspace.surveying, &Surveying::changed, this, &SurveyDialog::showCheck);
    showCheck();
}

void SurveyDialog::present() {
    show();
    raise();
    activateWindow();
    if (!m_workspace.surveying.survey())
        load();
}

void SurveyDialog::load() {
    const QString path = askFileToOpen(this, "Open Survey", measuredTableFilter);
    if (path.isEmpty())
        return;
    std::shared_ptr<const wsn::Survey> survey;
    const QString error = waitFor(this, "Reading the survey…",
                                  [&, site = m_workspace.document.snapshot()](const std::stop_token&) {
                                      survey = std::make_shared<wsn::Survey>(app::loadSurvey(path, *site));
                                  });
    if (error.isEmpty())
        return m_workspace.surveying.open(std::move(survey));
    m_error->setText(error);
    m_error->show();
}

void SurveyDialog::showCheck() {
    const Surveying& surveying = m_workspace.surveying;
    const wsn::Survey* survey = surveying.survey().get();
    setWindowTitle(survey != nullptr ? "Survey: " + QFileInfo(QString::fromStdString(survey->file)).fileName()
                                     : "Survey");
    m_error->setText(surveying.error());
    m_error->setVisible(!surveying.error().isEmpty());
    QStringList notes;
    if (const wsn::SurveyCheck* check = surveying.check()) {
        m_result->setText(
            QString::fromStdString(app::surveyInWords(*check) + " " + app::weakSpotsInWords(*check)));
        for (const std::vector<std::string>* list : {&surveying.survey()->notes, &check->notes})
            for (const std::string& note : *list)
                notes << QString::fromStdString(note) + ".";
        notes << app::surveyChartInWords << app::surveyMarksInWords;
    } else if (survey == nullptr) {
        m_result->setText(
            "A survey is a table with a row for each event: x, y, and a column for each sensor, "
            "headed by its id and any unit, as in R1 (dBm).");
    } else {
        m_result->setText(surveying.error().isEmpty() ? "Checking…" : "");
    }
    m_notes->setText(notes.join("\n\n"));
    m_fit->setEnabled(survey != nullptr);
    m_remove->setEnabled(survey != nullptr);
    m_chart->update();
}

} // namespace picket::gui
