#pragma once

#include "app/gui/document/document.h"

class QWidget;

namespace picket::gui {

/// Lets the user change a kind, and puts it in the design. Returns false if they cancel.
bool editKind(QWidget* parent, Document& document, wsn::CellKind kind);

} // namespace picket::gui
