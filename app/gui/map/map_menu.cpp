#include "app/gui/map/map_menu.h"

#include "app/gui/document/position_lists.h"
#include "app/gui/map/inset_tool.h"
#include "app/gui/map/paint_tool.h"
#include "app/gui/map/room_names.h"
#include "app/gui/widgets/common.h"
#include "app/shared/wording/summary.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/rooms.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/zones.h"

#include <QMenu>

#include <algorithm>

namespace picket::gui {
namespace {

/// A menu would take an ampersand for a mnemonic, and a tab for the start of a shortcut.
QString literalInMapMenu(const std::string& text) {
    constexpr int longest = 40; // Characters, so that the menu stays narrower than the map.
    return QString::fromStdString(text).simplified().left(longest).replace('&', "&&");
}

/// Ground that takes sensors, stops no signal and asks for nothing of its own.
wsn::CellKind plainKindOf(const wsn::Scenario& scenario, bool watch) {
    const std::vector<wsn::CellKind> palette = wsn::paletteOf(scenario);
    const auto found = std::ranges::find_if(palette, [watch](const wsn::CellKind& kind) {
        return kind == wsn::CellKind{kind.symbol, kind.name, watch};
    });
    return found != palette.end()
               ? *found
               : wsn::CellKind{wsn::unusedSymbol(palette), watch ? "floor" : "not watched", watch};
}

std::string titleOfZone(const wsn::Scenario& scenario, std::size_t zone) {
    return "Zone: " + app::nameOf(scenario.kinds[wsn::kindIndexOf(scenario, scenario.zones[zone])]);
}

} // namespace

MapMenu::MapMenu(Workspace& workspace, MapView& view, QMenu& edit)
    : QObject(&view), m_document(workspace.document), m_notices(workspace.notices), m_view(view),
      m_edit(edit) {
    edit.addSeparator();
    edit.addAction(makeAction(this, {"nameRoom", "&Name or Rename This Room…", Qt::Key_A},
                              [this] { m_notices.guard([this] { nameAtCursor(); }); }));
    edit.addAction(makeAction(this, {"removeRoomName", "Re&move This Room's Name", Qt::SHIFT | Qt::Key_A},
                              [this] { m_notices.guard([this] { removeNameAtCursor(); }); }));
    connect(&view, &MapView::menuWanted, this, &MapMenu::open);
    connect(&m_document, &Document::changed, this, [this] {
        if (m_menu != nullptr) // What it speaks of may be gone.
            m_menu->hide();
    });
}

void MapMenu::nameAtCursor() {
    const std::optional<wsn::Point> at = m_view.cursorPlace();
    if (!at)
        m_notices.inform("Click in the room first, or go there with the arrow keys.");
    else if (const auto label = wsn::Rooms(m_document.scenario()).labelAt(*at))
        renameRoom(&m_view, m_document, *label);
    else
        nameRoom(&m_view, m_document, *at);
}

void MapMenu::removeNameAtCursor() {
    const std::optional<wsn::Point> at = m_view.cursorPlace();
    if (const auto label = at ? wsn::Rooms(m_document.scenario()).labelAt(*at) : std::nullopt)
        removeRoomName(m_document, *label);
    else
        m_notices.inform("Click in a named room first, or go there with the arrow keys.");
}

void MapMenu::open(const Pointer& pointer) {
    if (m_menu != nullptr)
        m_menu->deleteLater();
    m_menu = new QMenu(&m_view);
    if (!offerSensor(pointer) && !offerFixture(pointer) && !offerSelectedZone(pointer) && !offerWall(pointer))
        offerFloor(pointer);
    m_menu->addSeparator();
    add(*m_menu, "&Fit the Site", [this] { m_view.fit(); });
    m_menu->popup(m_view.mapToGlobal(m_view.viewport().toDevice(pointer.at).toPoint()));
}

void MapMenu::addHeading(const std::string& text) {
    m_menu->addAction(literalInMapMenu(text))->setEnabled(false);
}

QAction* MapMenu::add(QMenu& menu, const QString& text, const std::function<void()>& work) {
    return menu.addAction(text, this, [this, work] { m_notices.guard(work); });
}

bool MapMenu::offerSensor(const Pointer& pointer) {
    const wsn::Scenario& scenario = m_document.scenario();
    const int row = entryNear(scenario, List::Sensors, pointer.at, pointer.tolerance);
    if (row < 0 || m_document.previewing()) // A preview's marks are not the design's.
        return false;
    if (!std::ranges::binary_search(m_document.selection(), row))
        m_document.select({row});
    const std::vector<int> rows = m_document.selection();
    addHeading(rows.size() == 1 ? "Sensor " + scenario.sensors[row].id
                                : std::to_string(rows.size()) + " sensors");
    QStringList borrowed{"pin", "switchOff", "duplicate"};
    if (wsn::isDirectional(wsn::typeOf(scenario, scenario.sensors[row])))
        borrowed << "turnLeft"
                 << "turnRight";
    for (QAction* action : m_edit.actions())
        if (borrowed.contains(action->objectName()))
            m_menu->addAction(action);
    add(*m_menu, "&Delete", [this, rows] { removeEntries(m_document, List::Sensors, rows); });
    return true;
}

bool MapMenu::offerFixture(const Pointer& pointer) {
    for (const List list : {List::Gateways, List::Candidates}) {
        if (const int row = entryNear(m_document.scenario(), list, pointer.at, pointer.tolerance); row >= 0) {
            add(*m_menu, list == List::Gateways ? "&Delete Gateway" : "&Delete Candidate",
                [this, list, row] { removeEntries(m_document, list, {row}); });
            return true;
        }
    }
    return false;
}

bool MapMenu::offerWall(const Pointer& pointer) {
    const wsn::Scenario& scenario = m_document.scenario();
    const std::vector<int> walls = wsn::wallAt(scenario, pointer.at, pointer.tolerance).walls;
    if (walls.empty())
        return false;
    const int wall = walls[0];
    addHeading("Wall: " + scenario.walls[wall].material);
    for (const InsetTool::Inset& inset : InsetTool::standardInsets()) {
        add(*m_menu, "Add &" + inset.title + " Here", [this, inset, pointer] {
            InsetTool tool(m_document, inset);
            tool.pressed(pointer);
            tool.released(pointer);
        });
    }
    QMenu* materials = m_menu->addMenu("&Material");
    for (const wsn::Material& material : wsn::materialPaletteOf(scenario)) {
        QAction* action = add(*materials, literalInMapMenu(material.name), [this, wall, material] {
            m_document.edit("Change Material", [&](wsn::Scenario& changed) {
                wsn::ensureMaterial(changed, material);
                changed.walls[wall].material = material.name;
            });
        });
        action->setCheckable(true);
        action->setChecked(material.name == scenario.walls[wall].material);
    }
    add(*m_menu, "D&elete Wall", [this, walls] {
        m_document.edit("Delete Wall", [&](wsn::Scenario& changed) { wsn::removeWalls(changed, {walls}); });
    });
    return true;
}

bool MapMenu::offerSelectedZone(const Pointer& pointer) {
    const std::optional<wsn::ZoneSelection>& selected = m_document.selectedZone();
    const auto part =
        selected ? wsn::partOfZoneAt(m_document.scenario(), selected->zone, pointer.at, pointer.tolerance)
                 : std::nullopt;
    if (!part)
        return false;
    addHeading(titleOfZone(m_document.scenario(), part->zone));
    if (part->corner) {
        add(*m_menu, "Delete &Corner", [this, part] {
            m_document.edit("Delete Corner",
                            [&](wsn::Scenario& changed) { wsn::removeZone(changed, *part); });
        });
    } else {
        add(*m_menu, "Add &Corner Here", [this, zone = part->zone, at = pointer.at] {
            wsn::ZoneSelection added;
            m_document.edit("Add Corner",
                            [&](wsn::Scenario& changed) { added = wsn::addZoneCorner(changed, zone, at); });
            m_document.selectZone(added);
        });
    }
    offerZone(*m_menu, part->zone);
    return true;
}

void MapMenu::offerZone(QMenu& menu, std::size_t zone) {
    const wsn::Scenario& scenario = m_document.scenario();
    add(menu, "&Select Zone", [this, zone] {
        m_view.findChild<QAction*>("select")->trigger(); // Only that tool shows its handles.
        m_document.selectZone(wsn::ZoneSelection{zone});
    });
    QMenu* kinds = menu.addMenu("&Kind");
    for (const wsn::CellKind& kind : wsn::paletteOf(scenario)) {
        if (!wsn::suitsZone(kind))
            continue;
        QAction* action = add(*kinds, literalInMapMenu(app::nameOf(kind)), [this, zone, kind] {
            m_document.edit("Change Kind",
                            [&](wsn::Scenario& changed) { wsn::setZoneKind(changed, zone, kind); });
        });
        action->setCheckable(true);
        action->setChecked(kind.symbol == scenario.zones[zone].kind);
    }
    add(menu, "D&elete Zone", [this, zone] {
        m_document.edit("Delete Zone", [zone](wsn::Scenario& changed) { wsn::removeZone(changed, {zone}); });
    });
}

void MapMenu::offerFloor(const Pointer& pointer) {
    const wsn::Scenario& scenario = m_document.scenario();
    if (!scenario.grid.cellAt(pointer.at))
        return;
    offerRoom(pointer.at);
    offerWatching(pointer.at);
    if (const std::optional<std::size_t> zone = wsn::zoneAt(scenario, pointer.at))
        offerZone(*m_menu->addMenu("&" + literalInMapMenu(titleOfZone(scenario, *zone))), *zone);
    m_menu->addSeparator();
    const bool choice = scenario.types.size() > 1;
    QMenu* menu = choice ? m_menu->addMenu("Add &Sensor Here") : m_menu;
    for (const wsn::SensorType& type : wsn::typesOf(scenario)) {
        add(*menu, choice ? literalInMapMenu(type.name) : "Add &Sensor Here",
            [this, pointer, name = type.name] {
                addEntries(m_document, List::Sensors,
                           {wsn::droppedAt(m_document.scenario(), {.type = name}, pointer.at,
                                           pointer.tolerance, false)});
            });
    }
}

void MapMenu::offerWatching(wsn::Point at) {
    const wsn::CellKind& here = m_document.scenario().kindAt(at);
    if (!here.watch && !wsn::suitsZone(here)) // A solid block is no room.
        return;
    const bool watch = !here.watch;
    add(*m_menu, watch ? "&Watch" : "Do Not &Watch", [this, at, watch] {
        m_document.edit(watch ? "Watch Room" : "Do Not Watch Room", [&](wsn::Scenario& changed) {
            fillRoomAt(changed, at, plainKindOf(changed, watch));
        });
    });
}

void MapMenu::offerRoom(wsn::Point at) {
    const std::optional<std::size_t> label = wsn::Rooms(m_document.scenario()).labelAt(at);
    if (label) {
        addHeading(m_document.scenario().rooms[*label].name);
        add(*m_menu, "&Rename…", [this, label] { renameRoom(&m_view, m_document, *label); });
        add(*m_menu, "&Move Name Here", [this, label, at] { moveRoomName(m_document, *label, at); });
        add(*m_menu, "Remo&ve Name", [this, label] { removeRoomName(m_document, *label); });
    }
    add(*m_menu, label ? "&Name This Part Separately…" : "&Name This Room…",
        [this, at] { nameRoom(&m_view, m_document, at); });
}

} // namespace picket::gui
