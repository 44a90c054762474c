#include "app/gui/map/wall_tool.h"

#include "app/shared/painting/wall_painter.h"
#include "app/shared/wording/promise.h"

namespace picket::gui {

wsn::Point WallTool::snapped(wsn::Point at, double tolerance) const {
    return wsn::snappedZoneCorner(document().scenario(), at, tolerance, corners());
}

void WallTool::place(wsn::Point corner) {
    if (corner == corners().back())
        return forget();
    document().edit("Draw Wall", [&](wsn::Scenario& scenario) {
        if (corners().size() == 1) {
            wsn::ensureMaterial(scenario, m_settings.material);
            scenario.walls.push_back(
                {m_settings.material.name, corners(), app::isDrawn(scenario) ? m_settings.thickness : 0});
        }
        scenario.walls.back().points.push_back(corner);
    });
    append(corner);
    if (corner == corners().front())
        forget();
}

void WallTool::pressed(const Pointer& pointer) {
    hovered(pointer);
    const wsn::Point corner = next().value_or(pointer.at);
    if (pointer.secondary)
        return forget();
    if (!corners().empty())
        return place(corner);
    append(corner);
    m_dragFrom = pointer.at;
}

void WallTool::released(const Pointer& pointer) {
    const std::optional<wsn::Point> from = std::exchange(m_dragFrom, std::nullopt);
    if (!from || wsn::distance(*from, pointer.at) <= pointer.tolerance)
        return;
    pressed(pointer);
    forget();
}

void WallTool::forget() {
    CornerTool::forget();
    m_dragFrom.reset();
}

void WallTool::paintDraft(QPainter& painter, const app::Viewport& view, wsn::Point next) const {
    app::paintWallLines(painter, {QLineF(view.toDevice(corners().back()), view.toDevice(next))},
                        m_settings.material, 3);
}

} // namespace picket::gui
