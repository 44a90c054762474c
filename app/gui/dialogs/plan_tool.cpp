#include "app/gui/dialogs/plan_tool.h"

namespace picket::gui {
namespace {

constexpr QRgb watchedTint = 0x4020B060; // Pale enough for the drawing to show through.

QImage watchedFloorOf(const wsn::Scenario& scenario) {
    const wsn::Grid& grid = scenario.grid;
    QImage floor(grid.width, grid.height, QImage::Format_ARGB32);
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        floor.setPixel(cell % grid.width, grid.height - 1 - cell / grid.width,
                       scenario.kindOf(cell).watch ? watchedTint : 0);
    return floor;
}

} // namespace

void PlanTool::pressed(const Pointer& pointer) {
    m_held = {pointer.at, pointer.at};
    if (m_drag == Drag::Measure)
        m_ruler.pressed(pointer);
}

void PlanTool::dragged(const Pointer& pointer) {
    if (!m_held)
        return;
    m_held->second = pointer.at;
    if (m_drag == Drag::Measure)
        m_ruler.dragged(pointer);
}

void PlanTool::released(const Pointer& pointer) {
    if (!m_held)
        return;
    const wsn::Point from = m_held->first;
    m_held.reset();
    if (wsn::distance(from, pointer.at) <= pointer.tolerance) {
        m_ruler.forget();
        m_handlers.clicked(from);
    } else if (m_drag == Drag::Crop) {
        m_handlers.cropped(from, pointer.at);
    } else {
        m_ruler.released(pointer);
    }
}

void PlanTool::forget() {
    m_held.reset();
    m_ruler.forget();
}

void PlanTool::paint(QPainter& painter, const app::Viewport& view) const {
    if (m_tinted)
        painter.drawImage(view.rectOf(m_document.scenario().grid), watchedFloorOf(m_document.scenario()));
    m_ruler.paint(painter, view);
    if (m_held && m_drag == Drag::Crop) {
        painter.setPen(QPen(QColor(selectionColour), 2, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(QRectF(view.toDevice(m_held->first), view.toDevice(m_held->second)));
    }
}

} // namespace picket::gui
