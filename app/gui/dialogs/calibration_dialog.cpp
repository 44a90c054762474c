#include "app/gui/dialogs/calibration_dialog.h"

#include "app/gui/dialogs/survey_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/readings.h"
#include "app/shared/painting/calibration_plot.h"
#include "app/shared/wording/calibration.h"
#include "core/input_error.h"
#include "wsn/model/catalogue.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace picket::gui {
namespace {

QString tableName(const std::string& file, const QString& otherwise) {
    return file.empty() ? otherwise : QFileInfo(QString::fromStdString(file)).fileName();
}

void showParagraphs(QLabel& label, const QStringList& paragraphs) {
    label.setText(paragraphs.join("\n\n").trimmed());
    label.setVisible(!label.text().isEmpty());
}

} // namespace

class CalibrationDialog::Plot : public QWidget {
public:
    explicit Plot(const Measured& measured) : m_shown(measured) {
        setAccessibleName("Readings against distance");
        setMinimumSize(380, 260);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.fillRect(rect(), palette().base());
        if (m_shown.readings.values.empty())
            painter.drawText(rect(), Qt::AlignCenter, "Open readings or a survey to see the fit.");
        app::paintCalibration(painter, rect(), m_shown.readings, m_shown.fit,
                              palette().color(QPalette::Text));
    }

private:
    const Measured& m_shown;
};

CalibrationDialog::CalibrationDialog(QWidget* parent, Workspace& workspace)
    : QDialog(parent), m_workspace(workspace), m_plot(new Plot(m_measured)),
      m_readingsName(plainLabel("readingsName")), m_surveyName(plainLabel("surveyName")),
      m_quietName(plainLabel("quietName")), m_error(plainLabel("calibrationError")),
      m_constants(plainLabel("calibrationConstants")), m_warnings(plainLabel("calibrationWarnings")),
      m_notes(plainLabel("calibrationNotes")), m_target(new QComboBox) {
    setObjectName("calibrationDialog");
    setWindowTitle("Calibrate from Readings");
    m_target->setObjectName("calibrationTarget");
    m_target->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    const wsn::Scenario& scenario = workspace.document.scenario();
    m_target->addItem(scenario.types.empty() ? "The scenario" : "The scenario, for types without their own");
    for (const wsn::SensorType& type : scenario.types)
        if (!wsn::isRated(type))
            m_target->addItem(QString::fromStdString(type.name));
    connect(m_target, &QComboBox::activated, this, [this] { refit(); });
    auto* targetLabel = new QLabel("Apply &to");
    targetLabel->setBuddy(m_target);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_apply = buttons->addButton("&Apply", QDialogButtonBox::AcceptRole);
    m_apply->setObjectName("applyCalibration");
    connect(buttons, &QDialogButtonBox::accepted, this, &CalibrationDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QGridLayout(this);
    layout->addWidget(makeSources(), 0, 0, 1, 3);
    layout->addWidget(m_plot, 1, 0, 1, 2);
    layout->addWidget(makeFindings(), 1, 2);
    layout->addWidget(targetLabel, 2, 0, Qt::AlignRight);
    layout->addWidget(m_target, 2, 1);
    layout->addWidget(buttons, 2, 2);
    layout->setColumnStretch(1, 1);
    layout->setColumnMinimumWidth(2, 60 * fontMetrics().averageCharWidth());
    layout->setRowStretch(1, 1);
    fitToScreen(*this, {960, 560});
    m_measured.survey = workspace.surveying.survey();
    showFit();
    if (m_measured.survey)
        refit();
}

QWidget* CalibrationDialog::makeSources() {
    auto* sources = new QWidget;
    auto* rows = new QGridLayout(sources);
    rows->setContentsMargins({});
    rows->setColumnStretch(1, 1);
    const auto add = [&](const QString& name, const QString& text, QLabel* label, const Loader& read) {
        const QString title = "Open " + QString(text).remove('&');
        const int row = rows->count() / 2;
        rows->addWidget(button(name, text + "…", this, [this, title, read] { load(title, read); }), row, 0);
        rows->addWidget(label, row, 1);
    };
    add("openReadings", "&Readings", m_readingsName, [](Measured& measured, const QString& path) {
        measured.readings = app::loadReadings(path);
        measured.survey.reset();
    });
    add("openSurveyToFit", "&Survey", m_surveyName,
        [site = m_workspace.document.snapshot()](Measured& measured, const QString& path) {
            measured.survey = std::make_shared<wsn::Survey>(app::loadSurvey(path, *site));
            measured.readings = {};
        });
    add("openQuiet", "&Quiet Readings", m_quietName,
        [](Measured& measured, const QString& path) { measured.quiet = app::loadQuietReadings(path); });
    return sources;
}

QWidget* CalibrationDialog::makeFindings() {
    auto* findings = new QWidget;
    auto* column = new QVBoxLayout(findings);
    for (QLabel* label : {m_error, m_constants, m_warnings, m_notes})
        column->addWidget(label);
    column->addStretch();
    setTone(*m_error, Tone::Bad);
    setTone(*m_warnings, Tone::Warning);
    m_error->hide();
    m_constants->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return scrolling(findings);
}

std::string CalibrationDialog::chosenType() const {
    return m_target->currentIndex() > 0 ? m_target->currentText().toStdString() : "";
}

void CalibrationDialog::load(const QString& title, const Loader& read) {
    if (const QString path = askFileToOpen(this, title, measuredTableFilter); !path.isEmpty())
        refit([&](Measured& measured) { read(measured, path); });
}

void CalibrationDialog::refit(const std::function<void(Measured&)>& change) {
    Measured next = m_measured;
    const Snapshot site = m_workspace.document.snapshot();
    const QString error = waitFor(this, "Fitting…", [&, type = chosenType()](const std::stop_token& stop) {
        if (change)
            change(next);
        next.fit = {}; // A table stays loaded if its unit clashes, so that the other can be replaced too.
        if (next.survey) {
            wsn::SiteCalibration fitted = wsn::calibrateSite(*site, *next.survey, next.quiet, type, stop);
            next.fit = std::move(fitted.fit);
            next.readings = std::move(fitted.openGround);
        } else {
            next.fit = wsn::calibrate(next.readings, next.quiet);
        }
        next.fit.decisionsPerSecond = site->signal.decisionsPerSecond;
    });
    m_measured = std::move(next);
    if (!m_measured.fit.type.empty())
        m_target->setCurrentText(QString::fromStdString(m_measured.fit.type));
    showParagraphs(*m_error, {error});
    showFit();
}

void CalibrationDialog::showFit() {
    const wsn::Calibration& fit = m_measured.fit;
    m_readingsName->setText(
        tableName(m_measured.survey ? "" : m_measured.readings.file,
                  "A column of distances, and one of amplitudes or dB. They give energy, decay and fading."));
    m_surveyName->setText(
        tableName(m_measured.survey ? m_measured.survey->file : "",
                  "Or x, y and a column for each installed sensor. That gives the walls' losses too."));
    m_quietName->setText(
        tableName(m_measured.quiet.file,
                  "A column of readings taken with no event. They give the noise σ and the nuisance."));
    showParagraphs(*m_constants, {QString::fromStdString(app::fitInPlainWords(fit, m_measured.readings))});
    QStringList warnings;
    for (const wsn::CalibrationWarning& warning : fit.warnings)
        warnings << "Warning: " + QString::fromStdString(warning.text);
    showParagraphs(*m_warnings, warnings);
    QStringList notes;
    for (const wsn::Readings* table : {&m_measured.readings, &m_measured.quiet})
        for (const std::string& note : table->notes)
            notes << tableName(table->file, {}) + ": " + QString::fromStdString(note);
    for (const std::string& note : m_measured.survey ? m_measured.survey->notes : std::vector<std::string>())
        notes << QString::fromStdString(note);
    for (const std::string& note : fit.notes)
        notes << QString::fromStdString(note);
    showParagraphs(*m_notes, notes);
    m_apply->setEnabled(fit.decay || fit.noiseSigma);
    m_plot->update();
}

void CalibrationDialog::accept() {
    enum Answer { Change, Keep, Cancel };
    wsn::Calibration fit = m_measured.fit;
    fit.type = chosenType();
    const wsn::NeededChanges needed = wsn::changesNeededBy(fit, m_workspace.document.scenario());
    const int answer =
        !needed.any()
            ? Keep
            : ask(this, "Change the design, so that it can take the measured fading or nuisance?",
                  QString::fromStdString("That would " + app::changesInWords(needed) +
                                         ". Otherwise they are left out, and the verdict is too hopeful."),
                  {needed.vote ? "Change to a &Vote" : "&Change the Design", "&Leave Them Out", "Cancel"});
    if (answer == Cancel)
        return;
    try {
        std::vector<std::string> remarks;
        m_workspace.document.edit("Calibrate", [&](wsn::Scenario& scenario) {
            remarks =
                answer == Change ? wsn::applyWithVote(fit, scenario) : wsn::applyCalibration(fit, scenario);
        });
        if (m_measured.survey)
            m_workspace.surveying.open(m_measured.survey);
        QStringList sentences;
        for (const std::string& remark : remarks)
            sentences << QString::fromStdString(remark);
        if (!sentences.isEmpty())
            m_workspace.notices.warn(sentences.join(' '));
        QDialog::accept();
    } catch (const core::InputError& error) {
        showParagraphs(*m_error, {error.what()});
    }
}

} // namespace picket::gui
