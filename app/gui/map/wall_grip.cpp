#include "app/gui/map/wall_grip.h"

#include <algorithm>

namespace picket::gui {

void WallGrip::begin() {
    m_before = m_document.snapshot();
    m_held = m_document.selectedWalls();
}

bool WallGrip::take(const Pointer& pointer) {
    const wsn::WallSelection hit = wsn::wallAt(m_document.scenario(), pointer.at, pointer.tolerance);
    if (hit.walls.empty())
        return false;
    std::vector<int> walls = m_document.selectedWalls().walls;
    if (pointer.shift) {
        if (std::erase(walls, hit.walls[0]) == 0)
            walls.push_back(hit.walls[0]);
        m_document.selectWalls({walls});
    } else if (walls.size() < 2 || std::ranges::count(walls, hit.walls[0]) == 0) {
        m_document.selectWalls(hit);
    }
    begin();
    m_gesture = m_document.beginGesture();
    m_start = pointer.at;
    m_moving = false;
    return true;
}

void WallGrip::moveTo(wsn::Point to) {
    const auto move = [&](wsn::Scenario& scenario) {
        scenario.walls = m_before->walls;
        scenario.zones = m_before->zones;
        wsn::moveWalls(scenario, m_held, to);
    };
    m_document.edit(m_held.corner ? "Move Corner" : "Move Wall", move, m_gesture);
}

void WallGrip::dragTo(const Pointer& pointer) {
    m_moving =
        m_moving || wsn::distance(m_start, pointer.at) > pointer.tolerance / 3; // A click moves nothing.
    if (!m_moving || m_held.walls.empty())
        return;
    const wsn::Point from = wsn::anchorOf(*m_before, m_held);
    moveTo(wsn::snappedCorner(*m_before,
                              {from.x + pointer.at.x - m_start.x, from.y + pointer.at.y - m_start.y},
                              pointer.shift ? 0 : pointer.tolerance, wsn::guidesOf(*m_before, m_held)));
}

void WallGrip::putBack() {
    if (!m_held.walls.empty())
        moveTo(wsn::anchorOf(*m_before, m_held));
}

void WallGrip::nudge(QPoint direction, bool far, bool repeated) {
    begin();
    if (!repeated)
        m_gesture = m_document.beginGesture();
    const double step = m_before->grid.cellSize * (far ? 1 : 0.1);
    const wsn::Point from = wsn::anchorOf(*m_before, m_held);
    moveTo({from.x + step * direction.x(), from.y + step * direction.y()});
}

void WallGrip::paint(QPainter& painter, const app::Viewport& view) const {
    const auto& [walls, corner] = m_document.selectedWalls();
    for (const int index : walls) {
        const wsn::WallLine& wall = m_document.scenario().walls[index];
        const QPolygonF line = view.polygonOf(wall.points);
        QColor glow(selectionColour); // Faint and wide, so that doors and windows still show.
        glow.setAlpha(corner ? 40 : 90);
        painter.setPen(QPen(glow, 10));
        painter.drawPolyline(line);
        if (walls.size() > 1)
            continue;
        for (const QPointF at : line)
            paintCorner(painter, at, corner && at == line[*corner]);
        paintCaption(painter, corner ? line[*corner] : QLineF(line[0], line[1]).center(),
                     QString::fromStdString(wall.material).simplified().left(30) + ", " +
                         shownLength(m_document.scenario(), wsn::lengthOf(wall)));
    }
}

} // namespace picket::gui
