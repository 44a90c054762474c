#include "app/shared/painting/figure.h"

#include "app/shared/files/files.h"
#include "app/shared/files/pages.h"
#include "app/shared/painting/coverage_painter.h"
#include "app/shared/painting/floor_painter.h"
#include "app/shared/painting/legend_painter.h"
#include "app/shared/painting/wall_painter.h"
#include "app/shared/wording/summary.h"
#include "core/input_error.h"

#include <QBuffer>
#include <QFileInfo>
#include <QSvgGenerator>

namespace picket::app {
namespace {

constexpr double rulerRoom = 26;
constexpr double legendRoom = 84;
constexpr int jpegQuality = 95; // Qt's default of 75 smears the sensors' ids.

/// The underlay as faint ink on clear paper. Null if it cannot be read, since the map is whole without it.
QImage inkOf(const wsn::Underlay& underlay) {
    constexpr int largest = 2000; // Pixels, as the largest map has.
    QImage picture;
    try {
        picture = readImage(QString::fromStdString(underlay.image));
    } catch (const core::InputError&) {
        return {};
    }
    if (std::max(picture.width(), picture.height()) > largest)
        picture = picture.scaled(largest, largest, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    picture.convertTo(QImage::Format_ARGB32);
    for (int row = 0; row < picture.height(); ++row)
        for (QRgb& pixel : std::span(reinterpret_cast<QRgb*>(picture.scanLine(row)), picture.width()))
            pixel = qRgba(0, 0, 0, (255 - qGray(pixel)) * qAlpha(pixel) / 255 / 2);
    return picture;
}

void paintTitled(QPainter& painter, QSize size, const Drawing& drawing) {
    painter.fillRect(QRect({}, size), Qt::white);
    painter.setPen(Qt::black);
    const QString name = QString::fromStdString(drawing.scenario.name).simplified();
    const QString verdict = QString::fromStdString(verdictOf(drawing.scenario, drawing.assessment));
    constexpr int smallestTitle = 11; // Pixels. Below that the name is cut short instead.
    int pixels = 16;
    while (pixels > smallestTitle &&
           QFontMetrics(fontOfSize(pixels, true)).horizontalAdvance(name + ": " + verdict) >
               size.width() - 70)
        --pixels;
    painter.setFont(fontOfSize(pixels, true));
    const int room = size.width() - 60 - painter.fontMetrics().horizontalAdvance(verdict);
    painter.drawText(QPointF(16 + rulerRoom, 28),
                     name.isEmpty()
                         ? verdict
                         : painter.fontMetrics().elidedText(name, Qt::ElideRight, room) + ": " + verdict);
    paintFigure(painter, QRectF(QPointF(), size).adjusted(16, 42, -24, -8), drawing, 11);
}

} // namespace

QFont fontOfSize(int pixels, bool bold) {
    QFont font("DejaVu Sans");
    font.setStyleHint(QFont::SansSerif);
    font.setPixelSize(pixels);
    font.setBold(bold);
    return font;
}

QRectF figureMapRoom(const QRectF& area) {
    return area.adjusted(rulerRoom, 0, 0, -rulerRoom - legendRoom);
}

Viewport figureViewOf(const wsn::Grid& grid, const QRectF& area) {
    Viewport view = Viewport::fitting(grid, figureMapRoom(area));
    view.corner.ry() -= view.rectOf(grid).top() - area.top();
    return view;
}

double paintFigure(QPainter& painter, const QRectF& area, const Drawing& drawing, int fontSize) {
    const wsn::Scenario& scenario = drawing.scenario;
    const Viewport view = figureViewOf(scenario.grid, area);
    const QRectF frame = view.rectOf(scenario.grid);
    const std::vector<wsn::Sensor> sensors = scenario.enabledSensors();
    const HeatMap map = heatMapOf(scenario, drawing.layer,
                                  {.cells = &drawing.assessment.cells,
                                   .worstPoint = drawing.assessment.worstPoint,
                                   .multipliers = drawing.multipliers,
                                   .unrouted = unroutedOf(scenario, sensors, drawing.assessment.sensors)});

    painter.save();
    MapPainter site(painter, view, frame.adjusted(-4, -4, 4, 4));
    site.setMarkRadius(MapPainter::markRadius(view, scenario.grid, sensors.size()) * fontSize / 12);
    site.setStubsHollow(drawing.footprints);
    FloorPainter floor(painter, view, frame.adjusted(-4, -4, 4, 4), scenario);
    floor.colours(map);
    if (scenario.underlay) {
        painter.save();
        painter.setClipRect(frame, Qt::IntersectClip);
        site.underlay(inkOf(*scenario.underlay), *scenario.underlay);
        painter.restore();
    }
    floor.kindOutlines();
    if (drawing.footprints) {
        painter.save();
        painter.setClipRect(frame, Qt::IntersectClip);
        for (const wsn::Sensor& sensor : sensors)
            paintFootprint(painter, view, wsn::coverageOutline(scenario, sensor));
        painter.restore();
    }
    paintWalls(painter, view, frame.adjusted(-4, -4, 4, 4), scenario, wsn::thickWallsOf(scenario));
    site.links(linksOf(scenario, sensors, drawing.assessment.sensors), drawing.layer == Layer::Radio);
    site.fixtures(scenario);
    painter.setFont(fontOfSize(fontSize));
    site.roomNames(scenario);
    site.unrouted(map.unrouted);
    site.worstPoint(map);
    painter.setFont(fontOfSize(sensors.size() > 120 ? fontSize - 3 : fontSize - 1));
    site.sensors(scenario, sensors, MapPainter::Labels::All);
    painter.setFont(fontOfSize(fontSize));
    painter.setPen(Qt::black);
    paintRulers(painter, frame, view, scenario.units);
    const QRectF below(area.left() + rulerRoom, frame.bottom() + rulerRoom + 4, area.width() - rulerRoom,
                       legendRoom);
    const double used =
        below.top() + paintLegend(painter, below, map.legend, scenario, view, scenario.units) - area.top();
    painter.restore();
    return used;
}

QByteArray figureFormatOf(const QString& path) {
    const QString ending = QFileInfo(path).suffix().toLower();
    if (QStringList{"jpg", "jpeg", "jpe", "jfif"}.contains(ending))
        return "jpg";
    if (ending == "bmp" || ending == "svg")
        return ending.toLatin1();
    const QString others =
        "avif dxf emf eps gif heic ico jp2 jxl pbm pdf pgm pnm ppm ps svgz tga tif tiff webp wmf xbm xpm";
    if (others.split(' ').contains(ending))
        throw core::InputError(
            {.file = path.toStdString(),
             .problem = "a map cannot be written as " + ending.toUpper().toStdString(),
             .remedy = "End the name in .png, .jpg, .bmp or .svg. For a PDF, write a report"});
    return "png";
}

void writeFigure(const QString& path, const Drawing& drawing) {
    const wsn::Grid& grid = drawing.scenario.grid;
    const double side = std::clamp(6.0 * std::max(grid.width, grid.height), 860.0, 2000.0);
    const QSizeF map = QSizeF(grid.width, grid.height).scaled(side, side, Qt::KeepAspectRatio);
    const QSize size = QSizeF(std::max(map.width(), 700.0) + 40 + rulerRoom,
                              std::max(map.height(), 10.0) + 50 + rulerRoom + legendRoom)
                           .toSize();
    writePicture(path, size, "Sensor layout",
                 [&](QPainter& painter) { paintTitled(painter, size, drawing); });
}

void writePicture(const QString& path, QSize size, const QString& title,
                  const std::function<void(QPainter&)>& paint) {
    const QByteArray format = figureFormatOf(path);
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (format == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        svg.setTitle(title);
        QPainter painter(&svg);
        paint(painter);
    } else {
        QImage image(size * 1.5, QImage::Format_RGB32);
        image.setDevicePixelRatio(1.5);
        image.fill(Qt::white);
        QPainter painter(&image);
        paint(painter);
        painter.end();
        if (!image.save(&buffer, format.constData(), format == "jpg" ? jpegQuality : -1))
            throw core::InputError(
                {.file = path.toStdString(),
                 .problem = "Qt could not encode the picture in this format",
                 .remedy = "Install Qt's image plug-ins, or end the name in .png or .svg"});
    }
    writeFile(path, buffer.data().toStdString());
}

} // namespace picket::app
