#include "app/gui/map/paint_tool.h"

#include "wsn/editing/editing.h"
#include "wsn/editing/floor_zones.h"

namespace picket::gui {

void fillRoomAt(wsn::Scenario& scenario, wsn::Point at, const wsn::CellKind& kind) {
    if (scenario.geometry == wsn::Geometry::Drawn)
        wsn::fillRoom(scenario, at, kind);
    else if (const std::optional<int> cell = scenario.grid.cellAt(at))
        wsn::paintCells(scenario, wsn::cellsOfArea(scenario, *cell), kind);
}

void PaintTool::apply(const std::vector<int>& cells) {
    m_document.edit(
        m_kind.symbol == "." ? "Erase" : "Draw",
        [&](wsn::Scenario& scenario) { wsn::paintCells(scenario, cells, m_kind); }, m_gesture);
}

void PaintTool::pressed(const Pointer& pointer) {
    const wsn::Scenario& scenario = m_document.scenario();
    m_kind = pointer.secondary || m_shape == Shape::Eraser ? scenario.kinds[0] : m_settings.kind;
    m_gesture = m_document.beginGesture();
    const std::optional<int> cell = scenario.grid.cellAt(pointer.at);
    if (m_shape == Shape::Fill) {
        m_document.edit("Fill", [&](wsn::Scenario& changed) { fillRoomAt(changed, pointer.at, m_kind); });
    } else if (cell || !freehand()) {
        m_from = scenario.grid.nearestCell(pointer.at);
        dragged(pointer);
    }
}

void PaintTool::dragged(const Pointer& pointer) {
    const wsn::Grid grid = m_document.scenario().grid;
    m_to = grid.nearestCell(pointer.at);
    // A rectangle of wall is meant as a room, and one of anything else as an area.
    m_filled = (m_kind.lossDbPerM > 0 && !m_kind.watch) == pointer.shift;
    if (!freehand())
        return;
    const int from = m_from.value_or(m_to);
    m_from = grid.cellAt(pointer.at);
    if (m_from || from != m_to) // A stroke that leaves the grid runs to its edge, and no further along it.
        apply(wsn::cellsOfLine(grid, from, m_to));
}

void PaintTool::released(const Pointer& pointer) {
    if (m_shape == Shape::Line || m_shape == Shape::Rectangle)
        dragged(pointer);
    const std::optional<int> from = std::exchange(m_from, std::nullopt);
    const wsn::Grid& grid = m_document.scenario().grid;
    if (from && !freehand())
        apply(m_shape == Shape::Line ? wsn::cellsOfLine(grid, *from, m_to)
                                     : wsn::cellsOfRectangle(grid, *from, m_to, m_filled));
}

void PaintTool::paint(QPainter& painter, const app::Viewport& view) const {
    if (!m_from || freehand())
        return;
    const wsn::Grid& grid = m_document.scenario().grid;
    QColor colour = app::colourOf(m_kind);
    colour.setAlpha(200);
    const QRectF box = view.rectOf(grid, *m_from) | view.rectOf(grid, m_to);
    if (m_shape == Shape::Rectangle && m_filled) {
        painter.fillRect(box, colour);
    } else {
        for (const int cell : m_shape == Shape::Line ? wsn::cellsOfLine(grid, *m_from, m_to)
                                                     : wsn::cellsOfRectangle(grid, *m_from, m_to, false))
            painter.fillRect(view.rectOf(grid, cell), colour);
    }
    painter.setPen(QPen(QColor(selectionColour), 1, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(box);
    paintCaption(painter, view.rectOf(grid, m_to).topRight(),
                 shownLength(m_document.scenario(), box.width() / view.perMetre, 1) + " × " +
                     shownLength(m_document.scenario(), box.height() / view.perMetre, 1));
}

} // namespace picket::gui
