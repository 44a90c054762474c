#include "app/gui/panels/materials_panel.h"

#include "app/gui/dialogs/form_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/painting/wall_painter.h"
#include "app/shared/wording/promise.h"
#include "app/shared/wording/units.h"
#include "core/base/text.h"

#include <QLayout>
#include <QListWidget>
#include <QPushButton>

namespace picket::gui {
namespace {

QListWidgetItem* itemOfMaterial(const wsn::Material& material, wsn::Units units) {
    QPixmap picture(28, 28);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    app::paintWallLines(painter, {QLineF(0, 14, 28, 14)}, material, 10);
    painter.end();
    const QString name = QString::fromStdString(material.name).simplified();
    auto* item = new QListWidgetItem(
        picture, name + QString(", %1 dB").arg(material.lossDb) +
                     (material.height ? QString::fromStdString(
                                            ", " + app::givenLengthInWords(*material.height, units) + " high")
                                      : ""));
    item->setToolTip(
        plainTip(name +
                 QString("\nEach crossing takes %1 dB from the signal and %2 dB from the radio. ")
                     .arg(material.lossDb)
                     .arg(material.radioLossDb) +
                 (material.mount ? "Sensors can hang on it." : "Sensors cannot hang on it.")));
    return item;
}

void addMaterialFields(Form& form, wsn::Material& material, bool drawn) {
    form.addText({"name", "Name"},
                 {[&material] { return QString::fromStdString(material.name); },
                  [&material](const QString& name) { material.name = name.trimmed().toStdString(); }});
    form.addNumber(
        {"loss", "Signal loss",
         "Each time that the signal crosses such a wall. Any loss blocks a sensor from a datasheet."},
        {wsn::rangeOf("loss_db"), "dB"}, bindTo<Form::Number>(material.lossDb));
    form.addNumber({"radioLoss", "Radio loss", "The same for the links between sensors."},
                   {wsn::rangeOf("radio_loss_db"), "dB"}, bindTo<Form::Number>(material.radioLossDb));
    if (drawn)
        form.addNumber({"height", "Height",
                        "Of a shelf, a counter or a fence. A sensor that is higher sees over it, and cannot "
                        "hang on it."},
                       {wsn::rangeOf("material.height"), "m", "up to the ceiling"},
                       bindTo<Form::Number>(material.height));
    form.addCheck({"mount", "Sensors can hang on it"}, bindTo<bool>(material.mount));
    form.refresh();
}

} // namespace

MaterialsPanel::MaterialsPanel(Workspace& workspace)
    : PaletteList("materials", "Material", "Materials of walls"), m_workspace(workspace),
      m_apply(button("applyMaterial", "Use for Selected Walls", this, [this] { applyToSelection(); })),
      m_form(new Form) {
    layout()->addWidget(m_apply);
    addThickness();
    connect(this, &PaletteList::picked, this, [this] { announce(true); });
    connect(this, &PaletteList::addAsked, this, [this] { edit({}, {"new material", 10, 3}); });
    connect(this, &PaletteList::editAsked, this, [this] { edit(std::string(chosen().name), chosen()); });
    connect(this, &PaletteList::removeAsked, this, &MaterialsPanel::remove);
    connect(&workspace.document, &Document::changed, this, &MaterialsPanel::refresh);
    connect(&workspace.document, &Document::wallSelectionChanged, this, [this] { announce(false); });
    refresh();
}

void MaterialsPanel::addThickness() {
    Document& document = m_workspace.document;
    const auto get = [this, &document] {
        const std::vector<int>& walls = document.selectedWalls().walls;
        return walls.empty() ? m_thickness : document.scenario().walls[walls.front()].thickness;
    };
    const auto set = [this, &document](const Form::Number& typed) {
        const double metres = typed.value_or(0);
        if (document.selectedWalls().walls.empty())
            Q_EMIT thicknessChosen(m_thickness = metres);
        document.edit("Change Thickness", [&](wsn::Scenario& scenario) {
            wsn::setThickness(scenario, document.selectedWalls(), metres);
        });
    };
    m_form->layout()->setContentsMargins({});
    m_form->addNumber({"thickness", "Thickness",
                       "Of the selected walls, or else of those that you draw next. There is no floor "
                       "between a wall's faces, "
                       "and its loss stays the same.",
                       [&document] { return app::isDrawn(document.scenario()); }, true},
                      {wsn::rangeOf("thickness"), "m"}, {get, set});
    m_form->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    layout()->addWidget(m_form);
}

const wsn::Material& MaterialsPanel::chosen() const {
    return m_palette[std::max(0, list().currentRow())];
}

void MaterialsPanel::announce(bool byUser) {
    const bool selected = !m_workspace.document.selectedWalls().walls.empty();
    removeButton().setEnabled(std::ranges::count(m_workspace.document.scenario().materials, chosen()) > 0);
    m_apply->setEnabled(selected);
    m_form->refresh();
    Q_EMIT chosenChanged(byUser && !selected); // With walls selected, the choice is for them.
}

void MaterialsPanel::choose(const std::string& name) {
    const QSignalBlocker quiet(list());
    const auto row = std::ranges::find(m_palette, name, &wsn::Material::name) - m_palette.begin();
    list().setCurrentRow(row < list().count() ? static_cast<int>(row) : 0);
    announce(false);
}

void MaterialsPanel::refresh() {
    std::vector<wsn::Material> palette = wsn::materialPaletteOf(m_workspace.document.scenario());
    const wsn::Units units = m_workspace.document.units();
    if (std::exchange(m_units, units) == units && palette == m_palette)
        return announce(false);
    const std::string name = m_palette.empty() ? "" : chosen().name;
    const QSignalBlocker quiet(list());
    m_palette = std::move(palette);
    list().clear();
    for (const wsn::Material& material : m_palette)
        list().addItem(itemOfMaterial(material, units));
    choose(name);
}

void MaterialsPanel::edit(const std::string& name, wsn::Material material) {
    FormDialog dialog(this, "Material", [&] {
        m_workspace.document.edit(
            name.empty() ? "Add Material" : "Edit Material",
            [&](wsn::Scenario& scenario) { wsn::replaceMaterial(scenario, name, material); });
    });
    addMaterialFields(dialog.form(), material, app::isDrawn(m_workspace.document.scenario()));
    if (dialog.exec() == QDialog::Accepted)
        choose(material.name);
}

void MaterialsPanel::remove() {
    const std::string name = chosen().name;
    const auto uses =
        std::ranges::count(m_workspace.document.scenario().walls, name, &wsn::WallLine::material);
    if (uses > 0 &&
        ask(this, QString::fromStdString("Remove the material " + core::inQuotes(name) + "?"),
            QString::fromStdString("This deletes " + core::counted(uses, "wall") +
                                   " made of it, with any doors and windows in them. Undo brings them back."),
            {"&Remove", "Cancel"}) != 0)
        return;
    m_workspace.notices.guard([&] {
        m_workspace.document.edit("Remove Material",
                                  [&name](wsn::Scenario& scenario) { wsn::removeMaterial(scenario, name); });
    });
}

void MaterialsPanel::applyToSelection() {
    Document& document = m_workspace.document;
    m_workspace.notices.guard([&] {
        document.edit("Change Material", [&](wsn::Scenario& scenario) {
            wsn::ensureMaterial(scenario, chosen());
            for (const int wall : document.selectedWalls().walls)
                scenario.walls[wall].material = chosen().name;
        });
    });
}

} // namespace picket::gui
