#pragma once

#include "app/gui/document/document.h"
#include "app/shared/painting/map_painter.h"

namespace picket::gui {

/// How near, on the screen, counts as on a mark.
inline constexpr double pickPixels = 9;

/// The mouse or the keyboard's cursor, in site metres.
struct Pointer {
    wsn::Point at{};
    double tolerance = 0; ///< How far from a mark still counts as on it.
    bool shift = false;
    bool secondary = false; ///< The right button.
};

/// What the user has chosen for all tools.
struct ToolSettings {
    wsn::CellKind kind{};
    bool snap = false;
    std::string type{}; ///< Of new sensors.
    wsn::Material material{};
    double thickness = 0; ///< Of new walls, in metres.
};

/// Site coordinates in, edits out; the view owns pixels, pan and zoom. Calls may throw as `Document::edit`
/// does.
class Tool {
public:
    virtual ~Tool() = default;

    /// Comes first whenever the pointer moves, with a button down or not. It must not edit.
    virtual void hovered(const Pointer& /*pointer*/) {}
    virtual void pressed(const Pointer& pointer) = 0;
    virtual void dragged(const Pointer& /*pointer*/) {}
    virtual void released(const Pointer& /*pointer*/) {}
    /// Whether the right button is the tool's there, or else opens the map's menu.
    [[nodiscard]] virtual bool takesRightButton(const Pointer& /*pointer*/) const { return false; }
    /// Escape: takes back the gesture under way, where it can.
    virtual void cancelled() { forget(); }
    /// Drops the gesture under way, because the design has changed beneath it.
    virtual void forget() {}
    /// An arrow key. Returns false to let it move the keyboard's cursor.
    virtual bool nudged(QPoint /*direction*/, bool /*far*/, bool /*repeated*/) { return false; }
    /// Whether a key is part of a value being typed, and so goes to `typed` and to no shortcut.
    [[nodiscard]] virtual bool takesKey(int /*key*/) const { return false; }
    virtual void typed(int /*key*/) {}

    virtual void paint(QPainter& /*painter*/, const app::Viewport& /*view*/) const {}
    [[nodiscard]] virtual Qt::CursorShape cursor() const { return Qt::CrossCursor; }
};

inline constexpr QRgb selectionColour = 0xFFFF2FA0;
/// A tool's reading, beside `near` and inside the painter's clip.
void paintCaption(QPainter& painter, QPointF near, const QString& text);
/// A few wrapped lines, below `near` so that a caption can show as well.
void paintNote(QPainter& painter, QPointF near, const QString& text);
void paintZoneOutline(QPainter& painter, const QPolygonF& outline);
/// The handle on a corner of a wall or a zone.
void paintCorner(QPainter& painter, QPointF at, bool selected);

} // namespace picket::gui
