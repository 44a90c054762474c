#include "app/gui/panels/catalogue_panel.h"

#include "app/gui/dialogs/type_dialog.h"
#include "app/gui/widgets/common.h"
#include "app/gui/widgets/prompts.h"
#include "app/shared/files/files.h"
#include "app/shared/painting/type_painter.h"
#include "app/shared/wording/datasheet_words.h"
#include "app/shared/wording/type_words.h"
#include "core/base/text.h"
#include "wsn/editing/type_editing.h"

#include <QListWidget>
#include <QMenu>
#include <QPushButton>

namespace picket::gui {
namespace {

constexpr const char* libraryFilter = "Sensor types (*.json)";

QListWidgetItem* itemOfType(const wsn::Scenario& model, int index) {
    const wsn::SensorType& type = wsn::typesOf(model)[index];
    const QString title =
        model.types.empty()
            ? "The sensor under Parameters"
            : QString::fromStdString(type.name + " · price " + app::costInWords(model, type.cost))
                  .simplified();
    const QString text = title + "\n" + QString::fromStdString(app::datasheetOf(model, type));
    auto* item = new QListWidgetItem(
        QPixmap::fromImage(app::coveragePicture(type, app::colourOfType(index), 72)), text);
    item->setToolTip(plainTip((text + "\n" + QString::fromStdString(type.note)).trimmed()));
    return item;
}

} // namespace

CataloguePanel::CataloguePanel(Workspace& workspace)
    : PaletteList("types", "Type", "Sensor types"), m_workspace(workspace) {
    list().setIconSize({36, 36});
    list().setWordWrap(true);
    list().setTextElideMode(Qt::ElideNone);
    addButton(makeLibraryButton());
    connect(this, &PaletteList::picked, this, &CataloguePanel::announce);
    connect(this, &PaletteList::addAsked, this, &CataloguePanel::add);
    connect(this, &PaletteList::editAsked, this, &CataloguePanel::edit);
    connect(this, &PaletteList::removeAsked, this, &CataloguePanel::remove);
    connect(&workspace.document, &Document::changed, this, &CataloguePanel::refresh);
    refresh();
}

QPushButton* CataloguePanel::makeLibraryButton() {
    auto* made = new QPushButton("Library");
    auto* menu = new QMenu(made);
    const auto offer = [this, menu](const ActionSpec& spec, const std::function<void()>& work) {
        menu->addAction(makeAction(this, spec, [this, work] { m_workspace.notices.guard(work); }));
    };
    for (const wsn::SensorType& example : wsn::exampleTypes()) {
        const QString name = QString::fromStdString(example.name);
        offer({"example " + name,
               name.left(1).toUpper() + name.mid(1) + "…",
               {},
               QString::fromStdString(example.note)},
              [this, example] {
                  const Snapshot before = m_workspace.document.snapshot();
                  if (askForTypeLike(this, m_workspace.document, example))
                      announceAdded(*before);
              });
    }
    menu->addSeparator();
    offer({"loadTypes", "&Load Types…"}, [this] { loadLibrary(); });
    offer({"saveTypes", "&Save Types…"}, [this] { saveLibrary(); });
    made->setMenu(menu);
    return made;
}

void CataloguePanel::announce() {
    removeButton().setEnabled(!scenario().types.empty());
    Q_EMIT chosenChanged(wsn::typesOf(scenario())[list().currentRow()].name);
}

void CataloguePanel::refresh() {
    wsn::Scenario model = wsn::sensorModelOf(scenario());
    model.units = m_workspace.document.units();
    if (model == m_listed)
        return;
    const QSignalBlocker quiet(list());
    const int row = list().currentRow();
    list().clear();
    for (int index = 0; index < std::ssize(wsn::typesOf(model)); ++index)
        list().addItem(itemOfType(model, index));
    list().setCurrentRow(std::clamp(row, 0, list().count() - 1));
    m_listed = std::move(model);
    announce();
}

void CataloguePanel::tellChanges(const wsn::Scenario& before, const QString& done) {
    const QString text =
        (done + " " + QString::fromStdString(app::sideEffectsInWords(before, scenario()))).simplified();
    const bool unpriced = before.types.empty() && scenario().types.size() > 1 && !wsn::anyRated(scenario());
    if (!text.isEmpty())
        unpriced ? m_workspace.notices.warn(text) : m_workspace.notices.inform(text);
}

void CataloguePanel::announceAdded(const wsn::Scenario& before) {
    list().setCurrentRow(list().count() - 1);
    tellChanges(before, QString::fromStdString("Added “" + scenario().types.back().name + "”."));
}

void CataloguePanel::add() {
    const Snapshot before = m_workspace.document.snapshot();
    if (askForNewType(this, m_workspace.document))
        announceAdded(*before);
}

void CataloguePanel::edit() {
    const Snapshot before = m_workspace.document.snapshot();
    if (editType(this, m_workspace.document, list().currentRow()))
        tellChanges(*before, {});
}

void CataloguePanel::remove() {
    const int row = list().currentRow();
    if (const int uses = wsn::usesOfType(scenario(), row); uses > 0) {
        const QString question =
            QString::fromStdString("Remove the type " + core::inQuotes(scenario().types[row].name) + "?");
        const QString detail =
            QString::fromStdString("It is used in " + core::counted(uses, "place")) +
            ". Its sensors will be deleted, and its candidates may take any type. Undo brings them back.";
        if (ask(this, question, detail, {"&Remove", "Cancel"}) != 0)
            return;
    }
    m_workspace.notices.guard([&] {
        m_workspace.document.edit("Remove Type",
                                  [row](wsn::Scenario& edited) { wsn::removeType(edited, row); });
    });
}

void CataloguePanel::bringIn(const std::vector<wsn::SensorType>& types, const QString& remark) {
    const Snapshot before = m_workspace.document.snapshot();
    const auto replaced = std::ranges::count_if(types, [this](const wsn::SensorType& type) {
        return wsn::findType(scenario(), type.name).has_value();
    });
    m_workspace.document.edit("Add Types",
                              [&types](wsn::Scenario& edited) { wsn::mergeTypes(edited, types); });
    QString text = QString::fromStdString("Added " + core::counted(types.size() - replaced, "type"));
    if (replaced > 0)
        text += QString(", and replaced %1 with the same name").arg(replaced);
    tellChanges(*before, text + ". " + remark);
}

void CataloguePanel::loadLibrary() {
    const QString path = askFileToOpen(this, "Load Types", libraryFilter);
    if (path.isEmpty())
        return;
    std::vector<std::string> notes;
    const std::vector<wsn::SensorType> types =
        wsn::parseTypeLibrary(app::readText(path, &notes), path.toStdString());
    if (const bool fixed = wsn::hasFixedThresholds(scenario()); !types.empty() &&
                                                                std::ranges::none_of(types, wsn::isRated) &&
                                                                types[0].threshold.has_value() != fixed)
        notes.push_back(std::string("Their thresholds were made ") + (fixed ? "fixed" : "automatic") +
                        ", as this design's are, so check their ranges");
    QString remark;
    for (const std::string& note : notes)
        remark += QString::fromStdString(note) + ". ";
    app::blaming(path, [&] { bringIn(types, remark); });
}

void CataloguePanel::saveLibrary() {
    QString filter = libraryFilter;
    const QString path = askFileToSave(this, "Save Types", "sensor-types.json", filter);
    if (path.isEmpty())
        return;
    wsn::Scenario model = wsn::sensorModelOf(scenario());
    if (model.types.empty())
        model.types = {wsn::plainType()};
    app::requireWritable({path}, app::picturesOf(m_workspace.document.scenario())
                                     << m_workspace.document.path());
    app::writeFile(path, wsn::writeTypeLibrary(model));
    m_workspace.notices.inform("Wrote " + path + ".");
}

} // namespace picket::gui
