#include "app/gui/map/wall_tool.h"

#include "app/shared/painting/wall_painter.h"

namespace picket::gui {

void WallTool::hovered(const Pointer& pointer) {
    m_next = wsn::snappedCorner(m_document.scenario(), pointer.at, pointer.shift ? 0 : pointer.tolerance,
                                m_corners);
}

void WallTool::addCorner(wsn::Point corner) {
    m_document.edit("Draw Wall", [&](wsn::Scenario& scenario) {
        if (m_corners.size() == 1) {
            wsn::ensureMaterial(scenario, m_settings.material);
            scenario.walls.push_back({m_settings.material.name, m_corners});
        }
        scenario.walls.back().points.push_back(corner);
    });
    m_corners.push_back(corner);
}

void WallTool::pressed(const Pointer& pointer) {
    hovered(pointer);
    const wsn::Point corner = m_next.value_or(pointer.at);
    if (pointer.secondary || (!m_corners.empty() && corner == m_corners.back()))
        return forget();
    if (m_corners.empty()) {
        m_corners = {corner};
        m_dragFrom = pointer.at;
        return;
    }
    addCorner(corner);
    if (corner == m_corners.front())
        forget();
}

void WallTool::released(const Pointer& pointer) {
    const std::optional<wsn::Point> from = std::exchange(m_dragFrom, std::nullopt);
    if (!from || wsn::distance(*from, pointer.at) <= pointer.tolerance)
        return;
    pressed(pointer);
    forget();
}

void WallTool::forget() {
    m_corners.clear();
    m_next.reset();
    m_dragFrom.reset();
}

void WallTool::paint(QPainter& painter, const app::Viewport& view) const {
    if (!m_next)
        return;
    const QPointF at = view.toDevice(*m_next);
    if (!m_corners.empty()) {
        app::paintWallLines(painter, {QLineF(view.toDevice(m_corners.back()), at)}, m_settings.material, 3);
        paintLength(painter, at, wsn::distance(m_corners.back(), *m_next));
    }
    paintCorner(painter, at, false);
}

} // namespace picket::gui
