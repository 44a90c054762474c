#include "app/gui/dialogs/layer_table.h"

#include "app/shared/files/gdal_files.h"
#include "wsn/model/materials.h"

#include <QComboBox>
#include <QHeaderView>

namespace picket::gui {

LayerTable::LayerTable(const QString& path, Chosen chosen) : QTableWidget(0, 2), m_chosen(std::move(chosen)) {
    constexpr int linesShown = 11; // About five layers, which leaves room for the notes.
    setObjectName("layers");
    setHorizontalHeaderLabels({"Layer", "Material"});
    horizontalHeader()->setSectionResizeMode(0, QHeaderView::Stretch);
    verticalHeader()->hide();
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setWordWrap(false);
    setTextElideMode(Qt::ElideLeft); // Long names differ at the end.
    setFixedHeight(linesShown * fontMetrics().height());
    const auto uses = std::make_shared<std::vector<wsn::LayerUse>>();
    m_job.start(
        [uses, path](const Job::Context&) {
            std::vector<std::string> notes;
            QStringList sources;
            *uses = wsn::layerUses(app::readShapes(path, notes, sources), {});
            std::ranges::stable_partition(*uses,
                                          [](const wsn::LayerUse& use) { return !use.material.empty(); });
        },
        [this, uses](const QString&) { // The preview reports a file that cannot be read.
            for (const wsn::LayerUse& use : *uses)
                addLayer(use);
        });
}

void LayerTable::addLayer(const wsn::LayerUse& use) {
    const QString name = QString::fromStdString(use.name);
    auto* choice = new QComboBox;
    choice->setAccessibleName("Material of " + name);
    choice->addItem("leave out", QString());
    for (const wsn::Material& material : wsn::standardMaterials())
        choice->addItem(QString::fromStdString(material.name), QString::fromStdString(material.name));
    choice->setCurrentIndex(std::max(0, choice->findData(QString::fromStdString(use.material))));
    connect(choice, &QComboBox::currentIndexChanged, this, [this, choice, layer = use.name] {
        m_chosen(layer, choice->currentData().toString().toStdString());
    });
    auto* item = new QTableWidgetItem(name);
    item->setToolTip(QString("%1: %2 shapes").arg(name.toHtmlEscaped()).arg(use.shapes));
    const int row = rowCount();
    insertRow(row);
    setItem(row, 0, item);
    setCellWidget(row, 1, choice);
}

} // namespace picket::gui
