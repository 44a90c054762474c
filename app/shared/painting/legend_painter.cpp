#include "app/shared/painting/legend_painter.h"

#include "app/shared/painting/floor_painter.h"
#include "app/shared/painting/type_painter.h"
#include "app/shared/painting/wall_painter.h"
#include "app/shared/wording/promise.h"
#include "app/shared/wording/units.h"
#include "wsn/model/catalogue.h"

#include <algorithm>
#include <numbers>

namespace picket::app {
namespace {

/// Hands out boxes from left to right, and then on the next line.
class Flow {
public:
    Flow(QPainter& painter, const QRectF& area)
        : m_painter(painter), m_metrics(painter.font(), painter.device()), m_text(painter.pen().color()),
          m_area(area), m_at(area.topLeft()) {}

    [[nodiscard]] double height() const { return m_at.y() + m_lineHeight - m_area.top(); }

    void scale(const Legend& legend) {
        const double title = m_metrics.horizontalAdvance(legend.title) + 14;
        const QRectF box = take(title + 214, 2);
        text(box.topLeft(), legend.title);
        const QRectF bar(box.left() + title, box.top() + 2, 200, line() - 4);
        QImage colours(static_cast<int>(legend.colours.size()), 1, QImage::Format_RGB32);
        for (int i = 0; i < colours.width(); ++i)
            colours.setPixel(i, 0, legend.colours[i]);
        m_painter.drawImage(bar, colours);
        for (const Legend::Tick& tick : legend.ticks) {
            const double x = bar.left() + tick.at * bar.width();
            text({x - m_metrics.horizontalAdvance(tick.label) / 2, bar.bottom() + 3}, tick.label);
            m_painter.drawLine(QLineF(x, bar.bottom(), x, bar.bottom() + 3));
        }
    }

    void scaleBar(const Viewport& view, const Unit& unit) {
        const double count = roundLength({.perMetre = view.perMetre * unit.size}, 36);
        const double metres = count * unit.size;
        const QString label = unit.size == 1 && count >= 1000 ? QString("%1 km").arg(count / 1000)
                                                              : QString("%1 %2").arg(count).arg(unit.symbol);
        const QRectF box =
            take(96 + m_metrics.horizontalAdvance("500 km"), 1); // A fixed width, so zooming moves nothing.
        const QLineF bar(box.left(), box.center().y() + 3, box.left() + metres * view.perMetre,
                         box.center().y() + 3);
        text({bar.x2() + 5, box.top()}, label);
        m_painter.drawLines(QList{bar, QLineF(bar.p1(), bar.p1() - QPointF(0, 6)),
                                  QLineF(bar.p2(), bar.p2() - QPointF(0, 6))});
    }

    /// Writes `name`, and returns the square before it for its mark.
    QRectF key(const QString& name) {
        const QRectF box = take(17 + m_metrics.horizontalAdvance(name), 1);
        text({box.left() + 17, box.top()}, name);
        return {box.left(), box.center().y() - 6, 12, 12};
    }

private:
    [[nodiscard]] double line() const { return m_metrics.height() + 2; }

    QRectF take(double width, int lines) {
        if (m_at.x() > m_area.left() && m_at.x() + width > m_area.right()) {
            // Short items fill the room beside a tall one before they start a new line.
            const bool beside = m_lineHeight > 1.5 * line() && m_indent + width <= m_area.right();
            m_at = {beside ? m_indent : m_area.left(), m_at.y() + (beside ? line() : m_lineHeight)};
            m_lineHeight = 0;
        }
        const QRectF box(m_at, QSizeF(width, lines * line()));
        m_at.rx() += width + 12;
        m_indent = lines > 1 ? m_at.x() : m_indent;
        m_lineHeight = std::max(m_lineHeight, box.height());
        return box;
    }

    void text(QPointF topLeft, const QString& words) {
        m_painter.setPen(m_text);
        m_painter.drawText(topLeft + QPointF(0, 1 + m_metrics.ascent()), words);
    }

    QPainter& m_painter;
    QFontMetricsF m_metrics;
    QColor m_text;
    QRectF m_area;
    QPointF m_at;
    double m_lineHeight = 0;
    double m_indent = 0;
};

void paintTypeKeys(QPainter& painter, Flow& flow, const wsn::Scenario& scenario) {
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, scenario.sensors)) {
        const QRectF box = flow.key(QString::fromStdString(line.type).simplified().left(30));
        painter.setPen(Qt::black);
        painter.setBrush(colourOfType(wsn::findType(scenario, line.type).value_or(0)));
        painter.drawEllipse(box.center(), 5, 5);
    }
}

void paintMaterialKeys(QPainter& painter, Flow& flow, const wsn::Scenario& scenario) {
    constexpr std::size_t most = 10; // More would not fit under a picture.
    const std::vector<wsn::Material> used = materialsInUse(scenario);
    for (const wsn::Material& material : std::span(used).first(std::min(most, used.size()))) {
        const QRectF box = flow.key(QString::fromStdString(material.name).simplified().left(30));
        painter.fillRect(box, colourOf({})); // Dark lines would be lost in a dark window.
        paintWallLines(painter, {QLineF(box.left(), box.center().y(), box.right(), box.center().y())},
                       material, 3);
    }
    if (used.size() > most)
        flow.key(QString("and %1 more").arg(used.size() - most));
}

void paintMarks(QPainter& painter, Flow& flow, const wsn::Scenario& scenario) {
    const QRectF everywhere(-1e6, -1e6, 2e6, 2e6);
    const auto painterAt = [&](const QString& name) {
        return MapPainter(painter, {flow.key(name).center(), {}, 100}, everywhere);
    };
    const auto sensorKey = [&](const QString& name, bool pinned, bool enabled) {
        if (std::ranges::any_of(scenario.sensors, [&](const wsn::Sensor& s) {
                return s.enabled == enabled && (!enabled || s.pinned == pinned);
            }))
            painterAt(name).sensors({}, std::array{wsn::Sensor{{}, {}, pinned, enabled}},
                                    MapPainter::Labels::None);
    };
    if (scenario.types.empty())
        sensorKey("sensor", false, true);
    else
        paintTypeKeys(painter, flow, scenario);
    sensorKey("pinned", true, true);
    sensorKey("off", false, false);
    if (!scenario.candidates.empty())
        painterAt("candidate").fixtures({.candidates = {{}}});
    if (scenario.network)
        painterAt("gateway").fixtures({.network = wsn::Network{.gateways = {{0, -0.02}}}});
}

void paintUnjudgedKey(QPainter& painter, const QRectF& box) {
    painter.setPen(QPen(QColor(unjudgedInk), 1));
    painter.setBrush(colourOf({}));
    painter.drawRect(box);
    const QPointF across(box.width() / 2, 0);
    const QPointF down(0, box.height() / 2);
    painter.drawLines(QList{QLineF(box.topLeft(), box.bottomRight()),
                            QLineF(box.topLeft() + across, box.topRight() + down),
                            QLineF(box.topLeft() + down, box.bottomLeft() + across)});
}

void paintVerdictKeys(QPainter& painter, Flow& flow, const Legend& legend, const wsn::Scenario& scenario) {
    if (legend.served) {
        const QRectF box = flow.key("served");
        painter.setPen(Qt::gray);
        painter.setBrush(QColor(*legend.served));
        painter.drawRect(box);
    }
    const QRectF box = flow.key("falls short");
    painter.fillRect(box, QColor(shortfallColour));
    painter.setPen(Qt::white);
    painter.drawLine(box.bottomLeft(), box.topRight());
    paintWorstMark(painter, flow.key(guaranteesArea(scenario) ? "worst point" : "worst cell").center(), 4);
}

} // namespace

void paintUnroutedMark(QPainter& painter, QPointF at, double radius) {
    const QPointF slant = QPointF(radius, radius) / std::numbers::sqrt2;
    painter.setPen(QPen(QColor(alertColour), std::min(2.5, radius / 3)));
    painter.setBrush(Qt::white);
    painter.drawEllipse(at, radius, radius);
    painter.drawLine(at - slant, at + slant);
}

void paintWorstMark(QPainter& painter, QPointF at, double size) {
    const QList cross{QLineF(at - QPointF(size, size), at + QPointF(size, size)),
                      QLineF(at + QPointF(-size, size), at + QPointF(size, -size))};
    for (const QPen& pen : {QPen(Qt::white, 4.5, Qt::SolidLine, Qt::RoundCap),
                            QPen(Qt::black, 2, Qt::SolidLine, Qt::RoundCap)}) {
        painter.setPen(pen);
        painter.drawLines(cross);
    }
}

double paintLegend(QPainter& painter, const QRectF& area, const Legend& legend, const wsn::Scenario& scenario,
                   const Viewport& view, wsn::Units units) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setBrush(Qt::white); // In a PDF, the scale's picture takes on the opacity of the last brush.
    Flow flow(painter, area);
    if (!legend.ticks.empty())
        flow.scale(legend);
    flow.scaleBar(view, plainLengthUnit(units));
    if (!legend.ticks.empty())
        paintVerdictKeys(painter, flow, legend, scenario);
    if (legend.unjudged)
        paintUnjudgedKey(painter, flow.key("not judged"));
    if (legend.unrouted)
        paintUnroutedMark(painter, flow.key("no radio route").center(), 6);
    paintMarks(painter, flow, scenario);
    paintMaterialKeys(painter, flow, scenario);
    for (const Legend::Swatch& swatch : legend.kinds) {
        const QRectF box = flow.key(swatch.name);
        painter.setPen(swatch.outlined ? QPen(swatch.colour, 2) : QPen(Qt::gray, 1));
        painter.setBrush(swatch.outlined ? QBrush() : QBrush(swatch.colour));
        painter.drawRect(box);
    }
    painter.restore();
    return flow.height();
}

void paintRulers(QPainter& painter, const QRectF& area, const Viewport& view, wsn::Units units) {
    const double unit = plainLengthUnit(units).size;
    const QFontMetricsF metrics(painter.font(), painter.device());
    const wsn::Point low = view.toSite(area.bottomLeft());
    const wsn::Point high = view.toSite(area.topRight());
    const double step = unit * roundLength({.perMetre = view.perMetre * unit},
                                           std::max(std::abs(low.x), std::abs(low.y)) > 1e4 ? 80 : 48);
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const bool upright : {false, true}) {
        const double from = upright ? low.y : low.x;
        const double to = upright ? high.y : high.x;
        for (auto tick = static_cast<qint64>(std::ceil(from / step - 1e-9));
             static_cast<double>(tick) * step <= to + 1e-9 * step; ++tick) {
            const double metres = static_cast<double>(tick) * step;
            const QPointF at = view.toDevice({metres, metres});
            const QString label = QString::number(metres / unit, 'g', 12);
            painter.save();
            painter.translate(upright ? QPointF(area.left(), at.y()) : QPointF(at.x(), area.bottom()));
            painter.rotate(upright ? -90 : 0);
            painter.drawLine(QLineF(0, 0, 0, upright ? -4 : 4));
            painter.drawText(
                QPointF(-metrics.horizontalAdvance(label) / 2, upright ? -7 : 5 + metrics.ascent()), label);
            painter.restore();
        }
    }
}

} // namespace picket::app
