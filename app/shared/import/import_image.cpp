#include "app/shared/import/import_image.h"

#include "app/shared/painting/figure.h"
#include "wsn/model/zones.h"

#include <QtMath>

namespace picket::app {
namespace {

constexpr int importImageWidth = 1200;
constexpr int importMargin = 56; ///< Round the map, for the rulers and the key.
constexpr QRgb sourceInk = 0xFFA0A4AC;
constexpr QRgb floorTint = 0x5040C070;
constexpr QRgb doubtInk = 0xFFD01818;

QColor inkOfMaterial(const std::string& material) {
    if (material == "glass")
        return {0x00, 0x90, 0xE0};
    if (material == "door")
        return {0xE0, 0x70, 0x00};
    return material == "opening" ? QColor(0xC0, 0x60, 0xD0) : QColor(0x20, 0x20, 0x30);
}

/// The site, with as much of the source as is near enough to help with a crop.
wsn::Grid shownPartOf(const ImportedSite& site) {
    const wsn::Grid& grid = site.scenario.grid;
    QRectF box(QPointF(grid.origin.x, grid.origin.y), QPointF(grid.farCorner().x, grid.farCorner().y));
    const double reach = std::max(box.width(), box.height()) / 4;
    const QRectF near = box.adjusted(-reach, -reach, reach, reach);
    for (const wsn::Shape& shape : site.reading.shapes)
        for (const wsn::Point at : shape.parts.front())
            if (near.contains(at.x, at.y))
                box |= QRectF(at.x, at.y, grid.cellSize, grid.cellSize);
    const double step = std::max(box.width(), box.height()) / importImageWidth;
    return {qCeil(box.width() / step), qCeil(box.height() / step), step, {box.left(), box.top()}};
}

void paintSource(QPainter& painter, const Viewport& view, const QRectF& area, const ImportedSite& site) {
    if (const auto& underlay = site.scenario.underlay; underlay) {
        MapPainter(painter, view, area)
            .underlay(readImage(QString::fromStdString(underlay->image)), *underlay);
        return;
    }
    painter.setPen(QPen(QColor(sourceInk), 0.6));
    for (const wsn::Shape& shape : site.reading.shapes)
        for (const std::vector<wsn::Point>& part : shape.parts)
            painter.drawPolyline(view.polygonOf(part));
}

void paintWatched(QPainter& painter, const Viewport& view, const QRect& area, const wsn::Scenario& scenario) {
    const wsn::ZoneMap zones(scenario);
    QImage tint(area.size(), QImage::Format_ARGB32);
    tint.fill(Qt::transparent);
    for (int y = 0; y < area.height(); ++y)
        for (int x = 0; x < area.width(); ++x)
            if (const wsn::Point at = view.toSite(area.topLeft() + QPointF(x + 0.5, y + 0.5));
                scenario.grid.cellAt(at) && scenario.kinds[zones.kindAt(at)].watch)
                tint.setPixel(x, y, floorTint);
    painter.drawImage(area, tint);
}

void paintSiteRulers(QPainter& painter, const Viewport& view, const QRectF& area) {
    constexpr double labelWidth = 70;
    const double step = roundLength(view, labelWidth);
    const wsn::Point low = view.toSite(area.bottomLeft());
    const wsn::Point high = view.toSite(area.topRight());
    painter.setPen(Qt::black);
    painter.drawRect(area);
    for (auto i = std::llround(std::ceil(low.x / step)); static_cast<double>(i) * step <= high.x; ++i) {
        const double metres = static_cast<double>(i) * step;
        const QPointF at(view.toDevice({metres, 0}).x(), area.bottom());
        painter.drawLine(at, at + QPointF(0, 4));
        painter.drawText(QRectF(at + QPointF(-labelWidth / 2, 4), QSizeF(labelWidth, 16)), Qt::AlignCenter,
                         QString::number(metres, 'g', 10));
    }
    for (auto i = std::llround(std::ceil(low.y / step)); static_cast<double>(i) * step <= high.y; ++i) {
        const double metres = static_cast<double>(i) * step;
        const QPointF at(area.left(), view.toDevice({0, metres}).y());
        painter.drawLine(at, at - QPointF(4, 0));
        painter.drawText(QRectF(0, at.y() - 8, importMargin - 6, 16), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(metres, 'g', 10));
    }
}

void paintImportKey(QPainter& painter, QPointF at) {
    for (const auto& [ink, words] : {std::pair{QColor(floorTint), "watched"},
                                     {inkOfMaterial({}), "wall"},
                                     {inkOfMaterial("glass"), "glass"},
                                     {inkOfMaterial("door"), "door"},
                                     {inkOfMaterial("opening"), "opening"},
                                     {QColor(sourceInk), "source"},
                                     {QColor(doubtInk), "warning, by its number"}}) {
        painter.fillRect(QRectF(at + QPointF(0, -8), QSizeF(18, 7)), ink);
        painter.drawText(at + QPointF(23, 0), words);
        at.rx() += painter.fontMetrics().horizontalAdvance(words) + 44;
    }
    painter.drawText(at, "Rulers are in metres.");
}

void paintPartsAndDoubts(QPainter& painter, const Viewport& view, const ImportedSite& site) {
    constexpr double radius = 9;
    const std::vector<wsn::SitePart>& parts = site.reading.parts;
    painter.setFont(fontOfSize(12, true));
    painter.setPen(Qt::black);
    for (std::size_t i = 0; i < parts.size() && parts.size() > 1; ++i)
        painter.drawText(view.toDevice(wsn::midpoint(parts[i].extent.low, parts[i].extent.high)) +
                             QPointF(-18, -14),
                         QString("Part %1").arg(i + 1));
    painter.setPen(QPen(QColor(doubtInk), 2));
    painter.setBrush(Qt::white);
    for (std::size_t i = 0; i < site.doubts.size(); ++i) {
        if (const std::optional<wsn::Point> place = site.doubts[i].place) {
            const QRectF mark(view.toDevice(*place) - QPointF(radius, radius),
                              QSizeF(2 * radius, 2 * radius));
            painter.drawEllipse(mark);
            painter.drawText(mark, Qt::AlignCenter, QString::number(i + 1));
        }
    }
}

} // namespace

void writeImportImage(const QString& path, const ImportedSite& site) {
    constexpr int inset = 20; // So that the outer walls clear the rulers.
    const wsn::Grid shown = shownPartOf(site);
    const QRect area(importMargin, importMargin / 2,
                     std::max(shown.width, importImageWidth * 2 / 3) + 2 * inset, shown.height + 2 * inset);
    const Viewport view = Viewport::fitting(shown, area.adjusted(inset, inset, -inset, -inset));
    const QSize size(area.right() + importMargin / 2, area.bottom() + importMargin);
    writePicture(path, size, QString::fromStdString(site.scenario.name), [&](QPainter& painter) {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setFont(fontOfSize(11));
        paintSiteRulers(painter, view, area);
        paintImportKey(painter, QPointF(area.left(), size.height() - 12));
        painter.setClipRect(area);
        paintSource(painter, view, area, site);
        paintWatched(painter, view, area, site.scenario);
        for (const wsn::WallLine& wall : site.scenario.walls) {
            painter.setPen(QPen(inkOfMaterial(wall.material), std::max(1.2, wall.thickness * view.perMetre),
                                Qt::SolidLine, Qt::FlatCap));
            painter.drawPolyline(view.polygonOf(wall.points));
        }
        MapPainter(painter, view, area).roomNames(site.scenario);
        paintPartsAndDoubts(painter, view, site);
    });
}

} // namespace picket::app
