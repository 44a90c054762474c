#include "app/gui/map/room_names.h"

#include "app/gui/dialogs/form_dialog.h"
#include "wsn/editing/editing.h"

namespace picket::gui {
namespace {

void askRoomName(QWidget* parent, const QString& title, QString name,
                 const std::function<void(const std::string&)>& use) {
    FormDialog dialog(parent, title, [&] {
        if (name.simplified().isEmpty())
            reject("the name is empty", "Type one, such as Reception");
        use(name.simplified().toStdString());
    });
    dialog.form().addText(
        {"roomName", "Name", "It holds as far as the walls and doors, or the edge of a zone."},
        bindTo<QString>(name));
    dialog.form().refresh();
    dialog.findChild<QWidget*>("roomName")->setFocus(Qt::TabFocusReason);
    dialog.exec();
}

} // namespace

void nameRoom(QWidget* parent, Document& document, wsn::Point at) {
    askRoomName(parent, "Name Room", {}, [&](const std::string& name) {
        document.edit("Name Room", [&](wsn::Scenario& scenario) {
            scenario.rooms.push_back({name, wsn::landingBesideWalls(scenario, at, false)});
        });
    });
}

void renameRoom(QWidget* parent, Document& document, std::size_t index) {
    const QString old = QString::fromStdString(document.scenario().rooms.at(index).name);
    askRoomName(parent, "Rename Room", old, [&](const std::string& name) {
        document.edit("Rename Room", [&](wsn::Scenario& scenario) { scenario.rooms.at(index).name = name; });
    });
}

void moveRoomName(Document& document, std::size_t index, wsn::Point to) {
    document.edit("Move Room Name", [&](wsn::Scenario& scenario) {
        scenario.rooms.at(index).position = wsn::landingBesideWalls(scenario, to, false);
    });
}

void removeRoomName(Document& document, std::size_t index) {
    document.edit("Remove Room Name", [index](wsn::Scenario& scenario) {
        scenario.rooms.erase(scenario.rooms.begin() + static_cast<std::ptrdiff_t>(index));
    });
}

} // namespace picket::gui
