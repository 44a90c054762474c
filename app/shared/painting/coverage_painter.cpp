#include "app/shared/painting/coverage_painter.h"

#include "app/shared/wording/units.h"
#include "wsn/model/catalogue.h"

#include <QPainterPath>

namespace picket::app {
namespace {

constexpr QColor beamTint(0x56, 0xB4, 0xE9, 110);
constexpr QColor seenColour(0x1B, 0x4F, 0x8A);
constexpr QColor viewInk(0x33, 0x41, 0x4E);
constexpr double viewMargin = 8;

/// Round the origin, with angles anticlockwise from east, as Qt has them.
QPainterPath sectorPath(double radius, double middle, double width) {
    const QRectF box(-radius, -radius, 2 * radius, 2 * radius);
    QPainterPath path;
    if (width >= 360)
        path.addEllipse(box);
    else
        path.arcTo(box, middle - width / 2, width);
    path.closeSubpath();
    return path;
}

void paintSensorDot(QPainter& painter, QPointF at) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(Qt::black);
    painter.drawEllipse(at, 3, 3);
}

/// Returns what the caption leaves of `area`.
QRectF paintViewFrame(QPainter& painter, const QRectF& area, const QString& caption) {
    painter.fillRect(area, QColor(0xF2, 0xF4, 0xF6));
    painter.setPen(viewInk);
    painter.drawText(area.adjusted(viewMargin, 2, 0, 0), caption);
    return area.adjusted(viewMargin, painter.fontMetrics().height() + viewMargin, -viewMargin, -viewMargin);
}

void paintFromAbove(QPainter& painter, const QRectF& room, const wsn::SensorType& type, wsn::ViewBand band) {
    const QRectF whole = sectorPath(type.range.value_or(1), 0, type.fieldOfViewDegrees).boundingRect();
    const double scale = std::min(room.width() / whole.width(), room.height() / whole.height());
    const QPointF at = room.center() - scale * whole.center();
    if (band.furthest > band.nearest) {
        QPainterPath seen = sectorPath(scale * band.furthest, 0, type.fieldOfViewDegrees);
        seen.addPath(sectorPath(scale * band.nearest, 0, type.fieldOfViewDegrees));
        painter.setPen(QPen(seenColour, 1));
        painter.setBrush(beamTint);
        painter.drawPath(seen.translated(at));
    }
    paintSensorDot(painter, at);
}

// Heights have a scale of their own, or a long range would flatten the picture to a line.
void paintFromSide(QPainter& painter, QRectF room, const wsn::Scenario& scenario,
                   const wsn::SensorType& type) {
    const wsn::ViewBand band = wsn::viewBandOf(scenario, type);
    const double range = type.range.value_or(1);
    const double height = type.height.value_or(scenario.signal.sensorHeight);
    const double target = scenario.signal.eventHeight;
    const double top = std::max({1.0, height, target});
    const QRectF labels = room.adjusted(0, 0, 0, viewMargin - 2);
    room.adjust(painter.fontMetrics().horizontalAdvance("2.35 m "), 0, 0,
                viewMargin - 4 - painter.fontMetrics().height());
    // From metres, with heights negative as on a screen.
    const QTransform toRoom(room.width() / range, 0, 0, 0.9 * room.height() / top, room.left(),
                            room.bottom());
    const QPainterPath beam =
        sectorPath(2 * (range + top), -type.tiltDegrees, type.verticalViewDegrees.value_or(360));
    painter.save();
    painter.setClipRect(room);
    painter.fillPath(toRoom.map(beam.translated(0, -height)), beamTint);
    painter.restore();
    const auto level = [&](double from, double to, double above, const QPen& pen) {
        painter.setPen(pen);
        painter.drawLine(toRoom.map(QLineF(from, -above, to, -above)));
    };
    level(0, range, target, QPen(viewInk, 1, Qt::DotLine));
    if (band.furthest > band.nearest)
        level(band.nearest, band.furthest, target, QPen(seenColour, 3, Qt::SolidLine, Qt::FlatCap));
    level(0, range, 0, QPen(viewInk, 2));
    const auto label = [&scenario](double metres) {
        return QString::fromStdString(givenLengthInWords(metres, scenario.units));
    };
    const QPointF sensor = toRoom.map(QPointF(0, -height));
    painter.drawText(labels, Qt::AlignRight | Qt::AlignBottom, label(range));
    painter.drawText(QPointF(labels.left(), sensor.y() + 4), label(height));
    painter.drawText(toRoom.map(QPointF(range / 2, -target)) - QPointF(0, 5), "target");
    paintSensorDot(painter, sensor);
}

} // namespace

void paintFootprint(QPainter& painter, const Viewport& view, const wsn::CoverageOutline& outline,
                    const QPen& edge, const QColor& fill) {
    QPainterPath path;
    for (const std::vector<wsn::Point>& line : outline) {
        path.addPolygon(view.polygonOf(line));
        path.closeSubpath();
    }
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(edge);
    painter.setBrush(fill);
    painter.drawPath(path);
}

void paintViewsOf(QPainter& painter, const QRectF& area, const wsn::Scenario& scenario,
                  const wsn::SensorType& type) {
    const QRectF left(area.topLeft(), QSizeF(area.width() / 3, area.height()));
    const QRectF right = area.adjusted(left.width() + viewMargin, 0, 0, 0);
    painter.setRenderHint(QPainter::Antialiasing);
    paintFromAbove(painter, paintViewFrame(painter, left, "From above"), type,
                   wsn::viewBandOf(scenario, type));
    paintFromSide(painter, paintViewFrame(painter, right, "From the side"), scenario, type);
}

} // namespace picket::app
