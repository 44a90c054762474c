#include "app/gui/dialogs/import_dialog.h"

#include "app/gui/dialogs/layer_table.h"
#include "app/gui/document/shown_units.h"
#include "app/gui/map/map_view.h"
#include "app/gui/widgets/common.h"
#include "app/shared/files/gdal_files.h"
#include "app/shared/wording/units.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

#include <utility>

namespace picket::gui {

ImportDialog::ImportDialog(QWidget* parent, QString path, Snapshot design)
    : QDialog(parent), m_path(std::move(path)), m_format(app::formatOf(m_path)),
      m_isDrawing(app::holdsShapes(m_path)), m_design(std::move(design)),
      m_tool(m_preview, m_read, planHandlers()), m_view(new MapView(m_scene)), m_form(new Form),
      m_size(plainLabel("importSize")), m_doubts(plainLabel("importDoubts")),
      m_doubtsPane(scrolling(m_doubts)), m_status(plainLabel("importStatus")),
      m_counts(plainLabel("importCounts")) {
    setObjectName("importDialog");
    setWindowTitle("Import " + QFileInfo(m_path).fileName());
    m_view->setTool(&m_tool);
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

    m_doubts->setTextFormat(Qt::RichText);
    m_doubts->setAlignment(Qt::AlignTop);
    m_doubts->setTextInteractionFlags(Qt::LinksAccessibleByMouse | Qt::LinksAccessibleByKeyboard);
    setTone(*m_doubts, Tone::Warning);
    m_doubtsPane->setFixedHeight(5 * fontMetrics().height());
    m_doubtsPane->hide();
    connect(m_doubts, &QLabel::linkActivated, this, [this](const QString& number) {
        if (const std::optional<wsn::Point> place = m_read.site.doubts.at(number.toUInt()).place)
            m_view->closeInOn(*place);
    });

    QWidget* side = scrolling(m_form);
    side->setFixedWidth(std::max(m_form->minimumSizeHint().width() + 24, 20 * fontMetrics().height()));
    auto* layout = new QGridLayout(this);
    layout->addWidget(m_view, 0, 0);
    layout->addWidget(m_doubtsPane, 1, 0);
    layout->addWidget(m_size, 2, 0);
    layout->addWidget(side, 0, 1, 2, 1);
    layout->addWidget(buttons, 2, 1, Qt::AlignBottom);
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
    if (isPage())
        addScaleFields();
    else if (m_isDrawing)
        addUnitFields();
    else if (m_format != MapFormat::Ros && m_format != MapFormat::Positions)
        m_form->addNumber({"pixelSize", "Pixel size", "What one pixel of the file covers on the ground."},
                          {wsn::rangeOf("pixel_size"), "m", "as in the file"},
                          bindTo<Form::Number>(m_options.pixelSize));
    addStoreyFields();
    addCorrectionFields();
    if (m_design)
        m_form->addCheck(
            {"keepDesign", "Keep the catalogue and requirements", "Those of the design that is open now."},
            bindTo<bool>(m_keepsDesign));
    if (m_isDrawing)
        m_form->addWide(new LayerTable(m_path, [this](const std::string& layer, const std::string& material) {
            m_options.layerMaterials[layer] = material;
            std::erase_if(m_corrections.back().lines, [&](const auto& line) {
                return m_read.site.reading.shapes.at(line.first).layer == layer;
            });
            convert();
        }));
    m_form->addNumber({"cellSize", "Cell size",
                       "Of the site's grid. Smaller cells keep more detail, and take longer to plan."},
                      {wsn::rangeOf("cell_size"), "m", "to suit the site"},
                      bindTo<Form::Number>(m_options.cellSize));
    if (isPage())
        addPlanFields();
    if (hasLines())
        m_form->addCheck({"keepOutside",
                          "Watch the ground round the building too",
                          {},
                          [this] { return m_options.plan.findWalls; }},
                         bindTo<bool>(m_options.keepOutside));
    if (m_format == MapFormat::FloorPlan || m_format == MapFormat::Ros)
        m_form->addCheck({"keepUnderlay", "Keep the picture to trace over"},
                         bindTo<bool>(m_options.keepUnderlay));
    if (m_format == MapFormat::Positions)
        m_form->addCheck({"asCandidates", "Take points as candidates, not sensors"},
                         bindTo<bool>(m_options.asCandidates));
    m_form->addCheck(
        {"sendsReadings", "Sensors send readings, not just yes or no", {}, [this] { return !m_keepsDesign; }},
        bindTo<bool>(m_options.sendsReadings));
    m_form->refresh();
}

void ImportDialog::convert() {
    m_import->setEnabled(false);
    m_status->setText("Reading…");
    setTone(*m_status, Tone::Plain);
    const ImportRequest request{m_path, m_options, m_corrections.back(),
                                m_isShown && m_shownUnit == m_options.unit ? std::optional(m_read.scale)
                                                                           : std::nullopt,
                                m_keepsDesign ? m_design : nullptr};
    const auto read = std::make_shared<ImportPreview>();
    m_job.start([read, request](const Job::Context&) { previewInto(*read, request); },
                [this, read](const QString& error) {
                    if (error.isEmpty())
                        return present(std::move(*read));
                    if (!read->page.image.isNull())
                        m_read.page = read->page;
                    m_status->setText(inDialogWords(error));
                    setTone(*m_status, Tone::Bad);
                    m_size->setText(m_status->text());
                    setTone(*m_size, Tone::Bad);
                    m_counts->clear();
                });
}

void ImportDialog::presentDoubts() {
    const std::vector<wsn::Doubt>& doubts = m_read.site.doubts;
    QStringList lines;
    for (std::size_t i = 0; i < doubts.size(); ++i)
        lines << QString(doubts[i].place ? "<a href='%1'>Doubt %2</a>: %3."
                                         : "<a name='%1'>Doubt %2</a>: %3.")
                     .arg(i)
                     .arg(i + 1)
                     .arg(inDialogWords(QString::fromStdString(doubts[i].message())).toHtmlEscaped());
    m_doubts->setText(lines.join("<br>"));
    m_doubtsPane->setVisible(!doubts.empty());
}

void ImportDialog::present(ImportPreview read) {
    m_read = std::move(read);
    m_shownUnit = m_options.unit;
    const app::ImportedSite& site = m_read.site;
    if (std::exchange(m_isShown, true)) // An edit keeps the zoom, so that one click can follow another.
        m_preview.replace("Import", site.scenario);
    else
        m_preview.open(site.scenario);
    m_view->update();
    if (!m_read.hasScale)
        m_read.site.doubts.clear();
    presentDoubts();
    offerStoreys();
    if (!m_read.hasScale) {
        m_status->setText("The picture has no scale yet. Give its scale or its pixel size, or drag along "
                          "something whose length you know, and enter that length.");
        m_size->setText(m_status->text());
        setTone(*m_size, Tone::Warning);
        m_counts->clear();
        return;
    }
    const app::SizeInWords words = app::sizeInWords(site.scenario, preferredUnits());
    m_size->setText(words.size + (hasLines() ? " Watched floor is green. " : " ") + words.warning);
    setTone(*m_size, words.warning.isEmpty() ? Tone::Plain : Tone::Warning);
    const wsn::Grid& grid = site.scenario.grid;
    QStringList notes{
        QString("%1 × %2 cells of %3.")
            .arg(grid.width)
            .arg(grid.height)
            .arg(QString::fromStdString(app::givenLengthInWords(grid.cellSize, preferredUnits())))};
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
