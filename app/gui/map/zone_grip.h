#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// The Select tool's hold on a zone or one of its corners.
class ZoneGrip {
public:
    explicit ZoneGrip(Document& document) : m_document(document) {}

    /// These select the corner or the outline under the pointer, and return whether there was one. The first
    /// looks only at the selected zone, whose handles lie over the walls.
    bool takeSelected(const Pointer& pointer);
    bool takeAny(const Pointer& pointer);
    void dragTo(const Pointer& pointer);
    void putBack();
    void nudge(QPoint direction, bool far, bool repeated);
    void paint(QPainter& painter, const app::Viewport& view) const;

private:
    bool take(const std::optional<wsn::ZoneSelection>& hit, const Pointer& pointer);
    void moveTo(wsn::Point to);

    Document& m_document;
    Snapshot m_before;
    wsn::ZoneSelection m_held;
    wsn::Point m_start;
    bool m_moving = false;
    Gesture m_gesture = Gesture::None;
};

} // namespace picket::gui
