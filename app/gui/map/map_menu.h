#pragma once

#include "app/gui/map/map_view.h"

class QMenu;

namespace picket::gui {

/// The map's context menu, which suits what is under the pointer.
class MapMenu : public QObject {
public:
    /// It borrows the actions on sensors from `edit`, and adds those on room names to it.
    MapMenu(Workspace& workspace, MapView& view, QMenu& edit);

private:
    void open(const Pointer& pointer);
    /// These return whether there was such a thing under the pointer.
    bool offerSensor(const Pointer& pointer);
    bool offerFixture(const Pointer& pointer);
    bool offerWall(const Pointer& pointer);
    bool offerSelectedZone(const Pointer& pointer);
    void offerZone(QMenu& menu, std::size_t zone);
    void offerFloor(const Pointer& pointer);
    void offerRoom(wsn::Point at);
    void offerWatching(wsn::Point at);
    void addHeading(const std::string& text);
    QAction* add(QMenu& menu, const QString& text, const std::function<void()>& work);
    void nameAtCursor();
    void removeNameAtCursor();

    Document& m_document;
    Notices& m_notices;
    MapView& m_view;
    QMenu& m_edit;
    QMenu* m_menu = nullptr; ///< The latest. The view owns it.
};

} // namespace picket::gui
