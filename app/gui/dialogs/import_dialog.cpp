#include "app/gui/dialogs/import_dialog.h"

#include "app/gui/dialogs/layer_table.h"
#include "app/gui/map/map_view.h"
#include "app/gui/widgets/common.h"
#include "app/shared/files/gdal_files.h"
#include "app/shared/import/picture_import.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace picket::gui {
namespace {

struct Previewed {
    app::ImportedSite site;
    app::Page page;
    wsn::Underlay extent;
    bool scaled = true;
};

/// The importers' messages name the command line's flags, for which this dialog has fields.
QString inDialogWords(QString message) {
    return message.replace("Give the true unit: --unit takes", "Unit takes")
        .replace("Give the true unit:", "Choose the true Unit above:")
        .replace("give --unit", "choose the Unit above")
        .replace("--unit ", "")
        .replace("--layers", "the table of layers");
}

void previewInto(Previewed& read, const QString& path, app::ImportOptions options) {
    if (app::formatOf(path) == app::MapFormat::FloorPlan) {
        read.page = app::readPage(path, options.page);
        const QSizeF size = read.page.image.size();
        std::optional<double> width = app::groundWidthOf(read.page, options);
        read.scaled = width.has_value();
        if (!width) { // Any scale will do to show the picture, which is then marked to find the true one.
            width = size.scaled(60, 60, Qt::KeepAspectRatio).width();
            options = {
                .pixelSize = *width / read.page.filePixels, .page = options.page, .plan = options.plan};
            options.plan.findWalls = false;
        }
        read.extent = {.width = *width, .height = *width * size.height() / size.width()};
    }
    read.site = app::importSite(path, options);
}

} // namespace

ImportDialog::ImportDialog(QWidget* parent, QString path)
    : QDialog(parent), m_path(std::move(path)), m_format(app::formatOf(m_path)),
      m_tool(m_preview, planHandlers()), m_form(new Form), m_size(plainLabel("importSize")),
      m_status(plainLabel("importStatus")), m_counts(plainLabel("importCounts")) {
    setObjectName("importDialog");
    setWindowTitle("Import " + QFileInfo(m_path).fileName());
    auto* view = new MapView(m_scene);
    m_view = view;
    view->setTool(m_format == app::MapFormat::FloorPlan ? &m_tool : nullptr);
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
    layout->addWidget(view, 0, 0);
    layout->addWidget(m_size, 1, 0);
    layout->addWidget(side, 0, 1);
    layout->addWidget(buttons, 1, 1, Qt::AlignBottom);
    layout->setRowStretch(0, 1);
    layout->setColumnStretch(0, 1);
    fitToScreen(*this, {1060, 640});
    convert();
}

ImportDialog::~ImportDialog() {
    delete m_view; // Before the scene and the tool that it uses.
}

void ImportDialog::addFields() {
    using app::MapFormat;
    if (m_format == MapFormat::FloorPlan)
        addScaleFields();
    else if (m_format != MapFormat::Ros && m_format != MapFormat::Positions)
        m_form->addNumber({"pixelSize", "Pixel size", "What one pixel of the file covers on the ground."},
                          {wsn::rangeOf("pixel_size"), "m", "as in the file"},
                          bindTo<Form::Number>(m_options.pixelSize));
    m_form->addNumber({"cellSize", "Cell size",
                       "Of the site's grid. Smaller cells keep more detail, and take longer to plan."},
                      {wsn::rangeOf("cell_size"), "m", "to suit the site"},
                      bindTo<Form::Number>(m_options.cellSize));
    if (m_format == MapFormat::FloorPlan)
        addPlanFields();
    if (m_format == MapFormat::FloorPlan || m_format == MapFormat::Ros)
        m_form->addCheck({"keepUnderlay", "Keep the picture to trace over"},
                         bindTo<bool>(m_options.keepUnderlay));
    if (m_format == MapFormat::Positions)
        m_form->addCheck({"asCandidates", "Take points as candidates, not sensors"},
                         bindTo<bool>(m_options.asCandidates));
    if (app::holdsShapes(m_path))
        addDrawingFields(*m_form, m_path, m_options);
    m_form->addCheck({"sendsReadings", "Sensors send readings, not just yes or no"},
                     bindTo<bool>(m_options.sendsReadings));
    m_form->refresh();
}

void ImportDialog::convert() {
    m_import->setEnabled(false);
    m_status->setText("Reading…");
    setTone(*m_status, Tone::Plain);
    const auto read = std::make_shared<Previewed>();
    m_job.start([read, path = m_path,
                 options = m_options](const Job::Context&) { previewInto(*read, path, options); },
                [this, read](const QString& error) {
                    if (!read->page.image.isNull())
                        m_page = read->page;
                    if (error.isEmpty()) {
                        m_scaled = read->scaled;
                        m_extent = read->extent;
                        present(read->site);
                    } else {
                        m_status->setText(inDialogWords(error));
                        setTone(*m_status, Tone::Bad);
                        m_size->setText(m_status->text());
                        setTone(*m_size, Tone::Bad);
                        m_counts->clear();
                    }
                });
}

void ImportDialog::present(const app::ImportedSite& site) {
    m_preview.open(site.scenario);
    m_tool.setTinted(!lacksScale());
    if (lacksScale()) {
        m_status->setText("The picture has no scale yet. Give its scale or its pixel size, or drag along "
                          "something whose length you know, and enter that length.");
        setTone(*m_status, Tone::Warning);
        m_size->clear();
        return;
    }
    const app::SizeInWords words = app::sizeInWords(site.scenario);
    m_size->setText(words.size + (m_format == app::MapFormat::FloorPlan ? " Watched floor is green. " : " ") +
                    words.warning);
    setTone(*m_size, words.warning.isEmpty() ? Tone::Plain : Tone::Warning);
    const wsn::Grid& grid = site.scenario.grid;
    QStringList notes{QString("%1 × %2 cells of %3 m.").arg(grid.width).arg(grid.height).arg(grid.cellSize)};
    for (const std::string& note : site.notes)
        notes << inDialogWords(QString::fromStdString(note)) + ".";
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
