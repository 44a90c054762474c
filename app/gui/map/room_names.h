#pragma once

#include "app/gui/document/document.h"

class QWidget;

/// Edits to the names of rooms and zones. An index is one into `Scenario::rooms`.
namespace picket::gui {

/// Asks for a name, and writes it at `at`.
void nameRoom(QWidget* parent, Document& document, wsn::Point at);
void renameRoom(QWidget* parent, Document& document, std::size_t index);
void moveRoomName(Document& document, std::size_t index, wsn::Point to);
void removeRoomName(Document& document, std::size_t index);

} // namespace picket::gui
