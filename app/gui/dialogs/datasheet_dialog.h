#pragma once

#include "app/gui/document/document.h"

class QWidget;

namespace picket::gui {

/// Lets the user fill in a rated type and say what is to be detected, as one undo step. The type replaces the
/// one at `index`, or else is added. False if cancelled.
bool editDatasheet(QWidget* parent, Document& document, wsn::SensorType type, std::optional<int> index);

} // namespace picket::gui
