#pragma once

#include <QPainterPath>

namespace picket::pages {

/// The part of a page on which paint shows.
class Clip {
public:
    explicit Clip(const QPainterPath& area);

    [[nodiscard]] Clip within(const QPainterPath& area) const { return Clip(cutArea(area)); }
    [[nodiscard]] const QPainterPath& area() const { return m_area; }
    [[nodiscard]] QPainterPath cutArea(const QPainterPath& area) const;
    [[nodiscard]] QList<QPolygonF> cutLines(const QPainterPath& lines) const;

private:
    [[nodiscard]] bool surelyHolds(const QPainterPath& path) const;
    /// The shares of the line at which it starts, meets the rim and ends, in order.
    [[nodiscard]] std::vector<double> cutsOf(const QLineF& line) const;

    QPainterPath m_area;
    QList<QPolygonF> m_rim;
    QRectF m_box;
    bool m_isBox;
};

} // namespace picket::pages
