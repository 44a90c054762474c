#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// The Select tool's hold on walls and their corners.
class WallGrip {
public:
    explicit WallGrip(Document& document) : m_document(document) {}

    /// Selects what is under the pointer, and returns whether anything was.
    bool take(const Pointer& pointer);
    void dragTo(const Pointer& pointer);
    void putBack();
    void nudge(QPoint direction, bool far, bool repeated);
    void paint(QPainter& painter, const app::Viewport& view) const;

private:
    void begin();
    void moveTo(wsn::Point to);

    Document& m_document;
    Snapshot m_before;
    wsn::WallSelection m_held;
    wsn::Point m_start;
    bool m_moving = false;
    Gesture m_gesture = Gesture::None;
};

} // namespace picket::gui
