#include "app/gui/map/tool.h"

#include <algorithm>

namespace picket::gui {

void paintCaption(QPainter& painter, QPointF near, const QString& text) {
    const QRectF room = painter.clipBoundingRect();
    QRectF box(QPointF(), QSizeF(painter.fontMetrics().size(0, text)) + QSizeF(10, 4));
    box.moveTo(std::max(room.left(), std::min(near.x() + 8, room.right() - box.width())),
               std::max(room.top(), std::min(near.y() - 8, room.bottom()) - box.height()));
    painter.fillRect(box, QColor(20, 20, 26, 220));
    painter.setPen(Qt::white);
    painter.drawText(box, Qt::AlignCenter, text);
}

void paintNote(QPainter& painter, QPointF near, const QString& text) {
    constexpr double gap = 18; // Clear of the pointer's arrow.
    const QRectF room = painter.clipBoundingRect();
    const double widest = std::min(room.width() - 16, 28.0 * painter.fontMetrics().height());
    QRectF box = painter.boundingRect(QRectF(0, 0, widest, 0), Qt::TextWordWrap, text).adjusted(-8, -5, 8, 5);
    const bool below = near.y() + gap + box.height() <= room.bottom();
    box.moveTo(std::max(room.left(), std::min(near.x() + gap, room.right() - box.width())),
               below ? near.y() + gap : near.y() - gap - box.height());
    painter.fillRect(box, QColor(20, 20, 26, 230));
    painter.setPen(Qt::white);
    painter.drawText(box.adjusted(8, 5, -7, 0), Qt::TextWordWrap, text);
}

void paintZoneOutline(QPainter& painter, const QPolygonF& outline) {
    QColor tint(selectionColour);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(tint, 2));
    tint.setAlpha(28);
    painter.setBrush(tint);
    painter.drawPolygon(outline);
}

void paintCorner(QPainter& painter, QPointF at, bool selected) {
    painter.setPen(QPen(QColor(selectionColour), 1.5));
    painter.setBrush(selected ? QColor(selectionColour) : QColor(Qt::white));
    painter.drawRect(QRectF(at - QPointF(4, 4), QSizeF(8, 8)));
}

} // namespace picket::gui
