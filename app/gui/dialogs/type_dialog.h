#pragma once

#include "app/gui/document/document.h"

class QWidget;

namespace picket::gui {

/// Edits the type at `index` among `wsn::typesOf`, or else adds one, as one undo step. False if cancelled.
bool editType(QWidget* parent, Document& document, std::optional<int> index);

} // namespace picket::gui
