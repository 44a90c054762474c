#include "app/gui/dialogs/import_dialog.h"

#include "app/gui/map/map_view.h"
#include "app/gui/widgets/common.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace picket::gui {

ImportDialog::ImportDialog(QWidget* parent, QString path)
    : QDialog(parent), m_path(std::move(path)), m_format(app::formatOf(m_path)),
      m_ruler(
          m_preview,
          [this](double metres) {
              m_markedPixels = metres / m_previewPixel;
              m_form->refresh();
              findChild<QLineEdit*>("knownDistance")->setFocus();
          },
          false),
      m_form(new Form), m_status(plainLabel("importStatus")), m_counts(plainLabel("importCounts")) {
    setObjectName("importDialog");
    setWindowTitle("Import " + QFileInfo(m_path).fileName());
    auto* view = new MapView(m_scene);
    m_view = view;
    view->setTool(m_format == app::MapFormat::FloorPlan ? &m_ruler : nullptr);
    addFields();
    m_form->addWide(m_status);
    m_form->addWide(m_counts);
    m_status->setContentsMargins(0, 8, 0, 8);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_import = buttons->addButton("Import", QDialogButtonBox::AcceptRole);
    m_import->setObjectName("import");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_form, &Form::edited, this, &ImportDialog::convert);

    QWidget* side = scrolling(m_form);
    side->setFixedWidth(std::max(m_form->minimumSizeHint().width() + 24, 20 * fontMetrics().height()));
    auto* layout = new QGridLayout(this);
    layout->addWidget(view, 0, 0, 2, 1);
    layout->addWidget(side, 0, 1);
    layout->addWidget(buttons, 1, 1);
    layout->setColumnStretch(0, 1);
    resize(1060, 620);
    convert();
}

ImportDialog::~ImportDialog() {
    delete m_view; // Before the scene and the tool that it uses.
}

void ImportDialog::addFields() {
    using app::MapFormat;
    if (m_format != MapFormat::Ros && m_format != MapFormat::Positions)
        m_form->addNumber({"pixelSize", "Pixel size", "What one pixel of the file covers on the ground."},
                          {wsn::rangeOf("pixel_size"), "m",
                           m_format == MapFormat::FloorPlan ? "not known yet" : "as in the file"},
                          bindTo<Form::Number>(m_options.pixelSize));
    if (m_format == MapFormat::FloorPlan) {
        const auto marked = [this] {
            return m_markedPixels && m_options.pixelSize
                       ? Form::Number(*m_markedPixels * *m_options.pixelSize)
                       : std::nullopt;
        };
        m_form->addNumber({"knownDistance", "Marked length",
                           "The true length of the line that you dragged on the picture.",
                           [this] { return m_markedPixels.has_value(); }},
                          {wsn::rangeOf("range"), "m"},
                          {marked, [this](const Form::Number& metres) {
                               m_options.pixelSize = metres.value_or(1) / m_markedPixels.value_or(1);
                           }});
    }
    m_form->addNumber({"cellSize", "Cell size",
                       "Of the site's grid. Smaller cells keep more detail, and take longer to plan."},
                      {wsn::rangeOf("cell_size"), "m", "to suit the site"},
                      bindTo<Form::Number>(m_options.cellSize));
    if (m_format == MapFormat::FloorPlan)
        m_form->addCheck({"keepOutside", "Watch the ground round the building too"},
                         bindTo<bool>(m_options.keepOutside));
    if (m_format == MapFormat::FloorPlan || m_format == MapFormat::Ros)
        m_form->addCheck({"keepUnderlay", "Keep the picture to trace over"},
                         bindTo<bool>(m_options.keepUnderlay));
    if (m_format == MapFormat::Positions)
        m_form->addCheck({"asCandidates", "Take them as candidates, not as sensors"},
                         bindTo<bool>(m_options.asCandidates));
    m_form->addCheck({"sendsReadings", "Sensors send readings, not just yes or no"},
                     bindTo<bool>(m_options.sendsReadings));
    m_form->refresh();
}

void ImportDialog::convert() {
    app::ImportOptions options = m_options;
    if (lacksScale()) { // Any scale will do to show the picture, which is then marked to find the true one.
        const QSize size = QImageReader(m_path).size();
        options = {.pixelSize = 60.0 / std::max({size.width(), size.height(), 1}),
                   .keepOutside = m_options.keepOutside};
    }
    m_import->setEnabled(false);
    m_status->setText("Reading…");
    setTone(*m_status, Tone::Plain);
    const auto site = std::make_shared<app::ImportedSite>();
    m_job.start(
        [site, path = m_path, options](const Job::Context&) { *site = app::importSite(path, options); },
        [this, site, options](const QString& error) {
            if (error.isEmpty()) {
                m_previewPixel = options.pixelSize.value_or(1);
                return present(*site);
            }
            m_status->setText(error);
            setTone(*m_status, Tone::Bad);
            m_counts->clear();
        });
}

void ImportDialog::present(const app::ImportedSite& site) {
    m_preview.open(site.scenario);
    if (lacksScale()) {
        m_status->setText("The picture has no scale yet. Give its pixel size, or drag along something whose "
                          "length you know, and enter that length.");
        setTone(*m_status, Tone::Warning);
        return;
    }
    const wsn::Grid& grid = site.scenario.grid;
    QStringList notes{QString("%1 × %2 m, in %3 × %4 cells of %5 m.")
                          .arg(grid.width * grid.cellSize)
                          .arg(grid.height * grid.cellSize)
                          .arg(grid.width)
                          .arg(grid.height)
                          .arg(grid.cellSize)};
    for (const std::string& note : site.notes)
        notes << QString::fromStdString(note) + ".";
    m_status->setText(notes.join("\n\n"));
    QStringList counts;
    for (const auto& [name, cells] : app::kindCounts(site.scenario))
        counts << QString("%1: %2 cells").arg(QString::fromStdString(name)).arg(cells);
    if (const std::size_t positions = site.scenario.sensors.size() + site.scenario.candidates.size();
        positions > 0)
        counts << QString("positions: %1").arg(positions);
    m_counts->setText(counts.join("\n"));
    m_import->setEnabled(true);
}

void ImportDialog::accept() {
    if (Form::commitAll(*this) && m_import->isEnabled()) // Not while the preview lags what was typed.
        QDialog::accept();
}

} // namespace picket::gui
