#include "app/gui/dialogs/plan_tool.h"

#include "wsn/model/zones.h"

namespace picket::gui {
namespace {

constexpr QRgb watchedTint = 0x4020B060; // Pale enough for the drawing to show through.
constexpr QRgb leftOutColour = 0xA05878B0;
constexpr QRgb doubtColour = 0xFFFFC030;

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

void paintLinesLeftOut(QPainter& painter, const app::Viewport& view, const wsn::ShapeReading& reading) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing,
                          false); // Several times quicker, for a drawing full of hatching.
    painter.setPen(QPen(QColor::fromRgba(leftOutColour), 0));
    for (std::size_t i = 0; i < reading.shapes.size(); ++i)
        if (reading.materials[i].empty())
            for (const std::vector<wsn::Point>& part : reading.shapes[i].parts)
                painter.drawPolyline(view.polygonOf(part));
    painter.restore();
}

void paintPartsAndDoubts(QPainter& painter, const app::Viewport& view, const app::ImportedSite& site) {
    const std::vector<wsn::SitePart>& parts = site.reading.parts;
    for (std::size_t i = 0; i < parts.size() && parts.size() > 1; ++i)
        if (const QPointF corner = view.toDevice({parts[i].extent.low.x, parts[i].extent.high.y});
            painter.clipBoundingRect().contains(corner))
            paintCaption(painter, corner, QString("Part %1").arg(i + 1));
    const double radius = 0.7 * painter.fontMetrics().height();
    for (std::size_t i = 0; i < site.doubts.size(); ++i) {
        if (const std::optional<wsn::Point> place = site.doubts[i].place) {
            const QRectF disc(view.toDevice(*place) - QPointF(radius, radius),
                              QSizeF(2 * radius, 2 * radius));
            painter.setPen(Qt::black);
            painter.setBrush(QColor(doubtColour));
            painter.drawEllipse(disc);
            painter.drawText(disc, Qt::AlignCenter, QString::number(i + 1));
        }
    }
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
        m_handlers.clicked(pointer);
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
    if (m_read.hasScale && !(m_read.page.image.isNull() && m_read.site.reading.shapes.empty()))
        painter.drawImage(QPoint(), watchedFloorOf(m_document.scenario(), view, painter.window().size()));
    if (m_read.page.image.isNull()) // A page shows its own lines.
        paintLinesLeftOut(painter, view, m_read.site.reading);
    paintPartsAndDoubts(painter, view, m_read.site);
    m_ruler.paint(painter, view);
    if (m_held && m_drag == Drag::Crop) {
        painter.setPen(QPen(QColor(selectionColour), 2, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(QRectF(view.toDevice(m_held->first), view.toDevice(m_held->second)));
    }
}

} // namespace picket::gui
