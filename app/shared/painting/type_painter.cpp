#include "app/shared/painting/type_painter.h"

#include "wsn/model/catalogue.h"

#include <algorithm>
#include <array>

namespace picket::app {

QColor colourOfType(int index) {
    // Mostly Okabe and Ito's, which suit the colour-blind. Their yellow and green would vanish on the map.
    constexpr std::array<QRgb, 10> colours{0xFFFFFF, 0x56B4E9, 0xCC79A7, 0xD55E00, 0x0072B2,
                                           0x999999, 0x7B3FBF, 0xE69F00, 0x7A4A1E, 0x00C8C8};
    return colours.at(index % colours.size());
}

void paintFieldOfView(QPainter& painter, QPointF at, double radius, const wsn::SensorType& type,
                      double heading, QColor colour) {
    constexpr int perDegree = 16; // Qt's unit, which runs anticlockwise from east.
    const QRectF box(at - QPointF(radius, radius), at + QPointF(radius, radius));
    colour.setAlpha(std::min(170, colour.alpha()));
    painter.setBrush(colour);
    painter.setPen(QPen(QColor(20, 20, 26, 190), 0.8));
    if (wsn::isDirectional(type))
        painter.drawPie(box, qRound((90 - heading - type.fieldOfViewDegrees / 2) * perDegree),
                        qRound(type.fieldOfViewDegrees * perDegree));
    else
        painter.drawEllipse(box);
}

QImage coveragePicture(const wsn::SensorType& type, const QColor& colour, int side) {
    QImage picture(side, side, QImage::Format_RGB32);
    picture.fill(0xD5DAE0);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    const bool narrow = type.fieldOfViewDegrees <= 70;
    const QPointF at(0.5 * side, (narrow ? 0.88 : type.fieldOfViewDegrees <= 180 ? 0.72 : 0.5) * side);
    paintFieldOfView(painter, at, (narrow ? 0.8 : 0.46) * side, type, 0, colour);
    if (type.mount == wsn::Mount::Wall)
        painter.fillRect(QRectF(0, at.y() + 1, side, 0.07 * side), Qt::darkGray);
    painter.setBrush(Qt::black);
    painter.drawEllipse(at, 0.04 * side, 0.04 * side);
    return picture;
}

} // namespace picket::app
