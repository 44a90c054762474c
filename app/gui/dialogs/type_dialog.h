#pragma once

#include "app/gui/document/document.h"

class QWidget;

namespace picket::gui {

/// Each of these is one undo step, and false if it is cancelled.
/// Asks whether the type comes from a datasheet or from measured signals, and then for its figures.
bool askForNewType(QWidget* parent, Document& document);
/// Starts from the figures of a rated example.
bool askForTypeLike(QWidget* parent, Document& document, wsn::SensorType example);
/// `index` is among `wsn::typesOf`.
bool editType(QWidget* parent, Document& document, int index);

} // namespace picket::gui
