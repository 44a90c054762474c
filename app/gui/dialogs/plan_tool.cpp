#include "app/gui/dialogs/plan_tool.h"

#include "wsn/model/zones.h"

namespace picket::gui {
namespace {

constexpr QRgb watchedTint = 0x4020B060; // Pale enough for the drawing to show through.

/// On a sheet of its own, on which a later zone can clear an earlier one.
QImage watchedFloorOf(const wsn::Scenario& scenario, const app::Viewport& view, QSize size) {
    const auto tintOf = [](const wsn::CellKind& kind) {
        return QColor::fromRgba(kind.watch ? watchedTint : 0);
    };
    const wsn::Grid& grid = scenario.grid;
    QImage floor(size, QImage::Format_ARGB32_Premultiplied);
    floor.fill(0);
    QPainter painter(&floor);
    painter.setCompositionMode(QPainter::CompositionMode_Source);
    painter.setPen(Qt::NoPen);
    painter.setClipRect(view.rectOf(grid));
    painter.fillRect(view.rectOf(grid), tintOf(scenario.kinds[0]));
    for (const wsn::Zone& zone : scenario.zones) {
        painter.setBrush(tintOf(scenario.kinds[wsn::kindIndexOf(scenario, zone)]));
        painter.drawPolygon(view.polygonOf(zone.points));
    }
    for (int cell = 0; cell < std::ssize(scenario.cells); ++cell)
        if (scenario.cells[cell] != 0)
            painter.fillRect(view.rectOf(grid, cell), tintOf(scenario.kindOf(cell)));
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
        painter.drawImage(QPoint(), watchedFloorOf(m_document.scenario(), view, painter.window().size()));
    m_ruler.paint(painter, view);
    if (m_held && m_drag == Drag::Crop) {
        painter.setPen(QPen(QColor(selectionColour), 2, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(QRectF(view.toDevice(m_held->first), view.toDevice(m_held->second)));
    }
}

} // namespace picket::gui
