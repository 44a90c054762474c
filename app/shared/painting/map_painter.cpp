#include "app/shared/painting/map_painter.h"

#include "app/shared/painting/legend_painter.h"
#include "app/shared/painting/type_painter.h"
#include "wsn/model/catalogue.h"

#include <QPaintEngine>

#include <algorithm>
#include <map>

namespace picket::app {
namespace {

constexpr QRgb ink = 0xFF14141A;

QColor colourOfSensor(const wsn::Scenario& scenario, const wsn::Sensor& sensor) {
    return colourOfType(wsn::findType(scenario, sensor.type).value_or(0));
}

} // namespace

Viewport Viewport::fitting(const wsn::Grid& grid, const QRectF& area) {
    const double perCell = std::max(1e-6, std::min(area.width() / grid.width, area.height() / grid.height));
    return {area.center() + QPointF(-grid.width, grid.height) * perCell / 2, grid.origin,
            perCell / grid.cellSize};
}

QRectF Viewport::rectOf(const wsn::Grid& grid, int cell) const {
    const double side = grid.cellSize * perMetre;
    return {toDevice(grid.centre(cell)) - QPointF(side, side) / 2, QSizeF(side, side)};
}

QRect Viewport::cellsIn(const wsn::Grid& grid, const QRectF& area) const {
    const int low = grid.nearestCell(toSite(area.bottomLeft()));
    const int high = grid.nearestCell(toSite(area.topRight()));
    return {QPoint(low % grid.width, low / grid.width), QPoint(high % grid.width, high / grid.width)};
}

QPolygonF Viewport::polygonOf(std::span<const wsn::Point> points) const {
    QPolygonF polygon(std::ssize(points));
    std::ranges::transform(points, polygon.begin(), [this](wsn::Point at) { return toDevice(at); });
    return polygon;
}

std::vector<Link> linksOf(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors,
                          std::span<const wsn::SensorFigures> figures) {
    std::vector<Link> links;
    for (std::size_t i = 0; scenario.network && i < figures.size(); ++i)
        if (const auto next = figures[i].nextHop; figures[i].hops > 0)
            links.emplace_back(sensors[i].position, figures[i].hops == 1 ? scenario.network->gateways[next]
                                                                         : sensors[next].position);
    return links;
}

std::vector<wsn::Point> unroutedOf(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors,
                                   std::span<const wsn::SensorFigures> figures) {
    std::vector<wsn::Point> unrouted;
    for (std::size_t i = 0; scenario.network && i < figures.size(); ++i)
        if (figures[i].hops == 0)
            unrouted.push_back(sensors[i].position);
    return unrouted;
}

double roundLength(const Viewport& view, double units) {
    const double least = units / view.perMetre;
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

double MapPainter::markRadius(const Viewport& view, const wsn::Grid& grid, std::size_t sensors) {
    const double apart =
        grid.cellSize * view.perMetre * std::sqrt(grid.cellCount() / (static_cast<double>(sensors) + 1));
    return std::clamp(apart / 7, 1.0, 6.0);
}

void MapPainter::underlay(const QImage& picture, const wsn::Underlay& place) {
    const QRectF target =
        QRectF(m_view.toDevice(place.origin),
               m_view.toDevice({place.origin.x + place.width, place.origin.y + place.height}))
            .normalized();
    // Multiplied in, the drawing's lines show and its white paper hides nothing. SVG and PDF cannot multiply,
    // and need a picture whose paper is clear.
    m_painter.save();
    m_painter.setRenderHint(QPainter::SmoothPixmapTransform);
    if (m_painter.paintEngine()->hasFeature(QPaintEngine::BlendModes))
        m_painter.setCompositionMode(QPainter::CompositionMode_Multiply);
    m_painter.setOpacity(0.7);
    m_painter.drawImage(target, picture);
    m_painter.restore();
}

void MapPainter::gridLines(const wsn::Grid& grid) {
    const double side = grid.cellSize * m_view.perMetre;
    if (side < 9)
        return;
    const QRectF whole = m_view.rectOf(grid);
    const QRectF area = whole & m_clip;
    const QRect cells = m_view.cellsIn(grid, m_clip);
    const QColor colour(0, 0, 0, 11);
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    for (int column = cells.left() + 1; column <= cells.right(); ++column)
        m_painter.fillRect(QRectF(whole.left() + column * side, area.top(), 1, area.height()), colour);
    for (int row = cells.top() + 1; row <= cells.bottom(); ++row)
        m_painter.fillRect(QRectF(area.left(), whole.bottom() - row * side, area.width(), 1), colour);
}

void MapPainter::links(std::span<const Link> links, bool bold) {
    QList<QLineF> lines;
    for (const auto& [from, to] : links)
        lines.append({m_view.toDevice(from), m_view.toDevice(to)});
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setPen(bold ? QPen(QColor(0x15, 0x5F, 0xC0), 2) : QPen(QColor(0x15, 0x5F, 0xC0, 130), 1));
    m_painter.drawLines(lines);
}

void MapPainter::fixtures(const wsn::Scenario& scenario) {
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setPen(QPen(QColor(ink), 1));
    m_painter.setBrush(QColor(255, 255, 255, 150));
    const double r = std::min(4.0, markRadius(m_view, scenario.grid, scenario.candidates.size()));
    for (const wsn::Sensor& candidate : scenario.candidates)
        if (const QPointF at = m_view.toDevice(candidate.position); m_clip.contains(at))
            m_painter.drawPolygon(
                QPolygonF{at + QPointF(r, 0), at + QPointF(0, r), at - QPointF(r, 0), at - QPointF(0, r)});
    if (!scenario.network)
        return;
    m_painter.setPen(QPen(Qt::white, 1.5));
    m_painter.setBrush(QColor(0x15, 0x5F, 0xC0));
    for (const wsn::Point gateway : scenario.network->gateways) {
        const QPointF at = m_view.toDevice(gateway);
        m_painter.drawPolygon(QPolygonF{at + QPointF(0, -10), at + QPointF(9, 6), at + QPointF(-9, 6)});
    }
}

void MapPainter::roomNames(const wsn::Scenario& scenario) {
    constexpr std::size_t most = 150; // More could not be read, and would slow a drag.
    constexpr double widestInLines = 12;
    if (scenario.rooms.empty())
        return;
    m_painter.save();
    QFont font = m_painter.font();
    font.setBold(true);
    m_painter.setFont(font);
    m_painter.setPen(QColor(0x33, 0x41, 0x4E));
    const QFontMetricsF metrics(font, m_painter.device());
    const QRectF room = m_view.rectOf(scenario.grid) & m_clip;
    for (const wsn::RoomLabel& label : scenario.rooms) {
        const QPointF at = m_view.toDevice(label.position);
        if (!room.contains(at) || m_names.size() == most)
            continue;
        const QString name = metrics.elidedText(QString::fromStdString(label.name).simplified(),
                                                Qt::ElideRight, widestInLines * metrics.height());
        QRectF box(0, 0, metrics.horizontalAdvance(name) + 6, metrics.height());
        box.moveCenter(at);
        box.moveLeft(std::max(room.left(), std::min(box.left(), room.right() - box.width())));
        if (std::ranges::any_of(m_names, [&box](const QRectF& other) { return other.intersects(box); }))
            continue;
        m_names.push_back(box);
        m_painter.fillRect(box, QColor(255, 255, 255, 200));
        m_painter.drawText(QPointF(box.left() + 3, box.top() + metrics.ascent()), name);
    }
    m_painter.restore();
}

void MapPainter::unrouted(std::span<const wsn::Point> sensors) {
    m_painter.setRenderHint(QPainter::Antialiasing);
    for (const wsn::Point sensor : sensors)
        if (const QPointF at = m_view.toDevice(sensor); m_clip.contains(at))
            paintUnroutedMark(m_painter, at, 2 * m_radius);
}

// Takes the first corner of the mark that no other label has.
void MapPainter::label(QPointF at, const QString& text, std::vector<QRectF>& taken, bool always) {
    const QFontMetricsF metrics(m_painter.font(), m_painter.device());
    const QSizeF size(metrics.horizontalAdvance(text) + 3, metrics.height() - 2);
    const double gap = m_radius * 0.8;
    QRectF box;
    bool free = false;
    for (int corner = 0; corner < 4 && !free; ++corner) {
        box = {at + QPointF(corner % 2 == 0 ? gap : -gap - size.width(),
                            corner < 2 ? -gap - size.height() : gap),
               size};
        free = m_clip.contains(box) &&
               std::ranges::none_of(taken, [&box](const QRectF& other) { return other.intersects(box); });
    }
    if (!free && !always)
        return;
    taken.push_back(box);
    m_painter.fillRect(box, QColor(255, 255, 255, 205));
    m_painter.setPen(QColor(ink));
    m_painter.drawText(QPointF(box.left() + 1.5, box.top() + metrics.ascent() - 1), text);
}

// Whole fields would hide the map and each other, so these show only the angle and the heading.
void MapPainter::fieldsOfView(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors) {
    m_painter.setRenderHint(QPainter::Antialiasing);
    for (const wsn::Sensor& sensor : sensors) {
        const wsn::SensorType& type = wsn::typeOf(scenario, sensor);
        const QPointF at = m_view.toDevice(sensor.position);
        if (sensor.enabled && wsn::isDirectional(type) && m_clip.contains(at))
            paintFieldOfView(m_painter, at, 4.5 * m_radius, type, sensor.heading.value_or(0),
                             m_stubsHollow ? QColor(Qt::transparent) : colourOfSensor(scenario, sensor));
    }
}

void MapPainter::sensors(const wsn::Scenario& scenario, std::span<const wsn::Sensor> sensors, Labels labels) {
    if (m_radius > 2)
        fieldsOfView(scenario, sensors);
    struct Pile {
        QPointF at;
        std::vector<std::size_t> members;
    };
    // Sensors whose marks would all but hide each other are drawn as one, with their count.
    std::vector<Pile> piles;
    std::multimap<double, std::size_t> byX;
    const QRectF area = m_clip.adjusted(-8, -8, 8, 8);
    const double near = m_radius > 2 ? m_radius * 0.7 : 0;
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        const QPointF at = m_view.toDevice(sensors[i].position);
        if (!area.contains(at))
            continue;
        if (m_radius <= 2) {
            m_painter.fillRect(QRectF(at - QPointF(1, 1), QSizeF(2, 2)), QColor(ink));
            continue;
        }
        const auto last = byX.upper_bound(at.x() + near);
        const auto found = std::find_if(byX.lower_bound(at.x() - near), last, [&](const auto& entry) {
            const Pile& pile = piles[entry.second];
            return std::abs(pile.at.y() - at.y()) <= near &&
                   sensors[pile.members[0]].enabled == sensors[i].enabled;
        });
        if (found != last) {
            piles[found->second].members.push_back(i);
        } else {
            byX.emplace(at.x(), piles.size());
            piles.push_back({at, {i}});
        }
    }

    m_painter.setRenderHint(QPainter::Antialiasing);
    std::vector<QRectF> taken = m_names;
    for (const auto& [at, members] : piles) {
        const wsn::Sensor& first = sensors[members[0]];
        const double r = members.size() > 1 ? 8 : m_radius;
        const QRectF box(at - QPointF(r, r), at + QPointF(r, r));
        taken.push_back(box.adjusted(r / 3, r / 3, -r / 3, -r / 3));
        m_painter.setPen(QPen(first.enabled ? QColor(ink) : QColor(110, 110, 110), 1));
        m_painter.setBrush(first.enabled ? colourOfSensor(scenario, first) : QColor(200, 200, 200, 140));
        if (first.pinned)
            m_painter.drawRect(box);
        else
            m_painter.drawEllipse(box);
        if (members.size() > 1)
            m_painter.drawText(box.adjusted(-8, -8, 8, 8), Qt::AlignCenter, QString::number(members.size()));
        else if (!first.enabled)
            m_painter.drawLine(box.bottomLeft(), box.topRight());
        else
            m_painter.fillRect(QRectF(at - QPointF(r, r) / 4, QSizeF(r, r) / 2), QColor(ink));
    }
    for (std::size_t p = 0; p < piles.size() && labels != Labels::None && piles.size() <= 1500; ++p) {
        const std::vector<std::size_t>& members = piles[p].members;
        const QString id = QString::fromStdString(sensors[members[0]].id).simplified();
        const QString text = labels == Labels::All ? id : id.left(14);
        label(piles[p].at, members.size() > 1 ? text + "…" : text, taken, labels == Labels::All);
    }
}

void MapPainter::worstPoint(const HeatMap& map) {
    if (!map.worstPoint)
        return;
    const QPointF at = m_view.toDevice(*map.worstPoint);
    m_painter.setRenderHint(QPainter::Antialiasing);
    paintWorstMark(m_painter, at, map.fallsShort.empty() ? 3.5 : 6);
}

} // namespace picket::app
