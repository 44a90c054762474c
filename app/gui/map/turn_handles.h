#pragma once

#include "app/gui/map/tool.h"

/// The knobs ahead of selected sensors that have a field of view.
namespace picket::gui {

/// The sensor whose knob is under the pointer; -1 if there is none.
[[nodiscard]] int turnHandleAt(const Document& document, const Pointer& pointer);
void paintTurnHandles(QPainter& painter, const app::Viewport& view, const Document& document);

/// How far a knob stands from its sensor, in `pickPixels`.
inline constexpr double handleReach = 4.5;

} // namespace picket::gui
