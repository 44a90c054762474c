#include "app/gui/dialogs/calibration_dialog.h"

#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/readings.h"
#include "app/shared/painting/calibration_plot.h"
#include "app/shared/wording/calibration.h"
#include "core/input_error.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace picket::gui {
namespace {

QString tableName(const wsn::Readings& table, const QString& otherwise) {
    return table.file.empty() ? otherwise : QFileInfo(QString::fromStdString(table.file)).fileName();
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
            painter.drawText(rect(), Qt::AlignCenter, "Open a table of readings to see the fit.");
        app::paintCalibration(painter, rect(), m_shown.readings, m_shown.fit,
                              palette().color(QPalette::Text));
    }

private:
    const Measured& m_shown;
};

CalibrationDialog::CalibrationDialog(QWidget* parent, Document& document)
    : QDialog(parent), m_document(document), m_plot(new Plot(m_measured)),
      m_readingsName(plainLabel("readingsName")), m_quietName(plainLabel("quietName")),
      m_error(plainLabel("calibrationError")), m_constants(plainLabel("calibrationConstants")),
      m_warnings(plainLabel("calibrationWarnings")), m_notes(plainLabel("calibrationNotes")),
      m_target(new QComboBox) {
    setObjectName("calibrationDialog");
    setWindowTitle("Calibrate from Readings");
    m_target->setObjectName("calibrationTarget");
    m_target->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_target->addItem(document.scenario().types.empty() ? "The scenario"
                                                        : "The scenario, for types without their own");
    for (const wsn::SensorType& type : document.scenario().types)
        m_target->addItem(QString::fromStdString(type.name));
    auto* targetLabel = new QLabel("Apply &to");
    targetLabel->setBuddy(m_target);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_apply = buttons->addButton("&Apply", QDialogButtonBox::AcceptRole);
    m_apply->setObjectName("applyCalibration");
    connect(buttons, &QDialogButtonBox::accepted, this, &CalibrationDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QGridLayout(this);
    layout->addWidget(button("openReadings", "&Readings…", this,
                             [this] { load("Open Readings", &Measured::readings, app::loadReadings); }),
                      0, 0);
    layout->addWidget(m_readingsName, 0, 1, 1, 2);
    layout->addWidget(
        button("openQuiet", "&Quiet Readings…", this,
               [this] { load("Open Quiet Readings", &Measured::quiet, app::loadQuietReadings); }),
        1, 0);
    layout->addWidget(m_quietName, 1, 1, 1, 2);
    layout->addWidget(m_plot, 2, 0, 1, 2);
    layout->addWidget(makeFindings(), 2, 2);
    layout->addWidget(targetLabel, 3, 0, Qt::AlignRight);
    layout->addWidget(m_target, 3, 1);
    layout->addWidget(buttons, 3, 2);
    layout->setColumnStretch(1, 1);
    layout->setColumnMinimumWidth(2, 52 * fontMetrics().averageCharWidth());
    layout->setRowStretch(2, 1);
    fitToScreen(*this, {960, 560});
    showFit();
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

void CalibrationDialog::load(const QString& title, wsn::Readings Measured::*table,
                             wsn::Readings (*read)(const QString&)) {
    const QString path = askFileToOpen(this, title, "Tables (*.csv *.tsv *.txt *.dat);;All files (*)");
    if (path.isEmpty())
        return;
    Measured next = m_measured;
    const QString error = waitFor(this, "Fitting…", [&](const std::stop_token&) {
        next.*table = read(path);
        next.fit = {}; // A table stays loaded if its unit clashes, so that the other can be replaced too.
        next.fit = wsn::calibrate(next.readings, next.quiet);
    });
    m_measured = std::move(next);
    showParagraphs(*m_error, {error});
    showFit();
}

void CalibrationDialog::showFit() {
    const wsn::Calibration& fit = m_measured.fit;
    m_readingsName->setText(
        tableName(m_measured.readings,
                  "A column of distances, and one of amplitudes or dB. They give energy and decay."));
    m_quietName->setText(
        tableName(m_measured.quiet, "A column of readings taken with no event. They give the noise σ."));
    showParagraphs(*m_constants, {QString::fromStdString(app::constantsInWords(fit, m_measured.readings))});
    QStringList warnings;
    for (const wsn::CalibrationWarning& warning : fit.warnings)
        warnings << "Warning: " + QString::fromStdString(warning.text);
    showParagraphs(*m_warnings, warnings);
    QStringList notes;
    for (const wsn::Readings* table : {&m_measured.readings, &m_measured.quiet})
        for (const std::string& note : table->notes)
            notes << tableName(*table, {}) + ": " + QString::fromStdString(note);
    for (const std::string& note : fit.notes)
        notes << QString::fromStdString(note);
    showParagraphs(*m_notes, notes);
    m_apply->setEnabled(fit.decay || fit.noiseSigma);
    m_plot->update();
}

void CalibrationDialog::accept() {
    try {
        m_document.edit("Calibrate", [this](wsn::Scenario& scenario) {
            if (const int type = m_target->currentIndex() - 1; type >= 0)
                wsn::applyCalibration(m_measured.fit, scenario.types.at(type));
            else
                wsn::applyCalibration(m_measured.fit, scenario.signal);
        });
        QDialog::accept();
    } catch (const core::InputError& error) {
        showParagraphs(*m_error, {error.what()});
    }
}

} // namespace picket::gui
