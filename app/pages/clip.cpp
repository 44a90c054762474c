#include "app/pages/clip.h"

#include <algorithm>

namespace picket::pages {
namespace {

constexpr double clipSlack = 0.5; // Device units. A line along the rim still shows.

} // namespace

Clip::Clip(const QPainterPath& area)
    : m_area(area), m_rim(area.toSubpathPolygons()),
      m_box(area.boundingRect().adjusted(-clipSlack, -clipSlack, clipSlack, clipSlack)) {
    const QRectF box = area.boundingRect();
    const auto isCorner = [&box](QPointF point) {
        return std::min(point.x() - box.left(), box.right() - point.x()) < clipSlack &&
               std::min(point.y() - box.top(), box.bottom() - point.y()) < clipSlack;
    };
    m_isBox = m_rim.size() == 1 && m_rim[0].size() == 5 && std::ranges::all_of(m_rim[0], isCorner);
}

bool Clip::surelyHolds(const QPainterPath& path) const {
    const QRectF box = path.controlPointRect();
    return m_isBox && m_box.contains(box.topLeft()) && m_box.contains(box.bottomRight());
}

QPainterPath Clip::cutArea(const QPainterPath& area) const {
    return surelyHolds(area) ? area : area.intersected(m_area);
}

std::vector<double> Clip::cutsOf(const QLineF& line) const {
    std::vector<double> cuts{0, 1};
    QPointF crossing;
    for (const QPolygonF& ring : m_rim)
        for (qsizetype i = 1; i < ring.size(); ++i)
            if (line.intersects({ring[i - 1], ring[i]}, &crossing) == QLineF::BoundedIntersection)
                cuts.push_back(QLineF(line.p1(), crossing).length() / line.length());
    std::ranges::sort(cuts);
    return cuts;
}

QList<QPolygonF> Clip::cutLines(const QPainterPath& lines) const {
    if (surelyHolds(lines))
        return lines.toSubpathPolygons();
    QList<QPolygonF> shown;
    for (const QPolygonF& points : lines.toSubpathPolygons()) {
        for (qsizetype end = 1; end < points.size(); ++end) {
            const QLineF line(points[end - 1], points[end]);
            const std::vector<double> cuts = cutsOf(line);
            for (std::size_t i = 1; i < cuts.size(); ++i) {
                const QLineF piece(line.pointAt(cuts[i - 1]), line.pointAt(cuts[i]));
                if (!(m_isBox ? m_box.contains(piece.center()) : m_area.contains(piece.center())))
                    continue;
                if (shown.isEmpty() || shown.back().back() != piece.p1())
                    shown.push_back(QPolygonF({piece.p1()}));
                shown.back().push_back(piece.p2());
            }
        }
    }
    return shown;
}

} // namespace picket::pages
