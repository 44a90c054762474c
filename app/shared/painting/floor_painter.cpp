#include "app/shared/painting/floor_painter.h"

#include "wsn/model/zones.h"

#include <QPaintEngine>

#include <numbers>

namespace picket::app {
namespace {

constexpr double leastSideForDetail = 4; ///< Device units. In a smaller cell, stripes and pieces do not show.
constexpr std::size_t fewPieces = 10'000; ///< So many take no more than a frame, however small they are.
constexpr double hatchSpacing = 5;        ///< Device units.
constexpr double outlineInset = 5; ///< Device units from a wall's face, so that the wall hides none of it.
constexpr int mostCellsAsShapes =
    40'000; ///< More would swell a PDF or an SVG, and are too small to show a rim.
constexpr QRgb stripeInk = 0x6EFFFFFF;

bool isRaster(const QPainter& painter) {
    return painter.paintEngine()->type() == QPaintEngine::Raster;
}

/// A shape gets a thin rim of its own colour. Without it, rounding and smoothing would leave seams.
void setSeamlessColour(QPainter& painter, QRgb colour) {
    painter.setPen(
        QPen(QColor(colour), isRaster(painter) ? 1 : 0.6, Qt::SolidLine, Qt::FlatCap, Qt::BevelJoin));
    painter.setBrush(QColor(colour));
}

std::array<wsn::Point, 4> cornersOf(wsn::Point low, wsn::Point high) {
    return {low, wsn::Point{high.x, low.y}, high, wsn::Point{low.x, high.y}};
}

} // namespace

wsn::Segment FloorPainter::window() const {
    return {m_view.toSite(m_clip.bottomLeft()), m_view.toSite(m_clip.topRight())};
}

template <class Test>
QList<QLineF> FloorPainter::outline(const Test& inside, double inset) const {
    QList<QLineF> lines;
    for (int row = m_cells.top(); row <= m_cells.bottom(); ++row) {
        for (int column = m_cells.left(); column <= m_cells.right(); ++column) {
            const int cell = row * m_grid.width + column;
            if (!inside(cell))
                continue;
            const QRectF box = m_view.rectOf(m_grid, cell);
            if (column == 0 || !inside(cell - 1))
                lines.append(QLineF(box.topLeft(), box.bottomLeft()).translated(inset, 0));
            if (column + 1 == m_grid.width || !inside(cell + 1))
                lines.append(QLineF(box.topRight(), box.bottomRight()).translated(-inset, 0));
            if (row == 0 || !inside(cell - m_grid.width))
                lines.append(QLineF(box.bottomLeft(), box.bottomRight()).translated(0, -inset));
            if (row + 1 == m_grid.height || !inside(cell + m_grid.width))
                lines.append(QLineF(box.topLeft(), box.topRight()).translated(0, inset));
        }
    }
    return lines;
}

QList<QLineF> FloorPainter::stripesOf(std::span<const wsn::Point> polygon, wsn::Point step) const {
    QList<QLineF> lines;
    for (const wsn::Segment& line : wsn::stripesAcross(polygon, {m_grid.origin, step}, window()))
        lines.append({m_view.toDevice(line.from), m_view.toDevice(line.to)});
    return lines;
}

void FloorPainter::colours(const HeatMap& map) {
    const bool detailed = cellSide() >= leastSideForDetail;
    const bool inPieces = map.cut && map.cut->pieces && (detailed || map.cut->pieces->size() <= fewPieces);
    const QImage& shown = inPieces ? map.cut->others : map.image;
    if (map.cut)
        ground(map);
    m_painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform, false);
    if (inPieces && !isRaster(m_painter) && m_cells.width() * m_cells.height() <= mostCellsAsShapes)
        rectangles(shown);
    else
        image(shown);
    if (inPieces)
        pieces(*map.cut);
    if (!map.fallsShort.empty() && detailed)
        shortfalls(map, shown);
    m_painter.setPen(QPen(QColor(90, 90, 96), 1));
    m_painter.setBrush(Qt::NoBrush);
    m_painter.drawRect(m_view.rectOf(m_grid) & m_clip.adjusted(-2, -2, 2, 2));
}

void FloorPainter::image(const QImage& cells) {
    const QRect source(m_cells.left(), m_grid.height - 1 - m_cells.bottom(), m_cells.width(),
                       m_cells.height());
    const QRectF target = m_view.rectOf(m_grid, m_cells.top() * m_grid.width + m_cells.left()) |
                          m_view.rectOf(m_grid, m_cells.bottom() * m_grid.width + m_cells.right());
    if (isRaster(m_painter)) {
        m_painter.drawImage(target, cells, source);
    } else { // Viewers of SVG and PDF blur a small picture as they enlarge it.
        const int factor = std::max(1, 2000 / std::max(source.width(), source.height()));
        m_painter.drawImage(target, cells.copy(source).scaled(source.size() * factor));
    }
}

// Viewers of SVG and PDF draw a dark fringe round the clear parts of a picture.
void FloorPainter::rectangles(const QImage& cells) {
    for (int row = m_cells.top(); row <= m_cells.bottom(); ++row) {
        const auto colourAt = [&](int column) { return cells.pixel(column, m_grid.height - 1 - row); };
        for (int first = m_cells.left(), last = first; first <= m_cells.right(); first = ++last) {
            while (last < m_cells.right() && colourAt(last + 1) == colourAt(first))
                ++last;
            if (qAlpha(colourAt(first)) == 0)
                continue;
            setSeamlessColour(m_painter, colourAt(first));
            m_painter.drawRect(m_view.rectOf(m_grid, row * m_grid.width + first) |
                               m_view.rectOf(m_grid, row * m_grid.width + last));
        }
    }
}

void FloorPainter::area(std::span<const wsn::Point> polygon, const wsn::CellKind& kind, bool hatched) {
    const QPolygonF shape = m_view.polygonOf(polygon);
    if (!shape.boundingRect().intersects(m_clip))
        return;
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(colourOf(kind));
    m_painter.drawPolygon(shape);
    if (!hatched || !kind.watch)
        return;
    const double step = hatchSpacing / m_view.perMetre / std::numbers::sqrt2;
    m_painter.setPen(QPen(QColor(unjudgedInk), 0.8));
    m_painter.drawLines(stripesOf(polygon, {step, step}));
}

// All watched ground is hatched. What is judged then covers it, which leaves just the rest.
void FloorPainter::ground(const HeatMap& map) {
    const bool hatched = map.legend.unjudged;
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    area(cornersOf(m_grid.origin, m_grid.farCorner()), m_scenario.kinds[0], hatched);
    for (const wsn::Zone& zone : m_scenario.zones)
        area(wsn::withinGrid(m_grid, zone.points), m_scenario.kinds[wsn::kindIndexOf(m_scenario, zone)],
             hatched);
    const wsn::Point half{m_grid.cellSize / 2, m_grid.cellSize / 2};
    for (const int cell : map.cut->painted)
        area(cornersOf(m_grid.centre(cell) - half, m_grid.centre(cell) + half), m_scenario.kindOf(cell),
             hatched);
}

void FloorPainter::pieces(const CutCells& cut) {
    const wsn::Point stripeStep{m_grid.cellSize / 2, -m_grid.cellSize / 2}; // The diagonals of whole cells.
    QList<QLineF> stripes;
    for (std::size_t i = 0; i < cut.shades.size(); ++i) {
        const wsn::FloorPiece& piece = (*cut.pieces)[i];
        if (piece.outlines.empty() || !m_cells.contains(piece.cell % m_grid.width, piece.cell / m_grid.width))
            continue;
        setSeamlessColour(m_painter, cut.shades[i].colour);
        for (const std::vector<wsn::Point>& corners : piece.outlines) {
            m_painter.drawConvexPolygon(m_view.polygonOf(corners));
            if (cut.shades[i].fallsShort && cellSide() >= leastSideForDetail)
                stripes += stripesOf(corners, stripeStep);
        }
    }
    m_painter.setPen(QPen(QColor::fromRgba(stripeInk), 1));
    m_painter.drawLines(stripes);
}

// Stripes mark the cells that fall short for those who cannot tell red from green.
void FloorPainter::shortfalls(const HeatMap& map, const QImage& shown) {
    const auto fails = [&](int column, int row) {
        return m_cells.contains(column, row) && map.fallsShort[row * m_grid.width + column] != 0 &&
               (!map.cut || qAlpha(shown.pixel(column, m_grid.height - 1 - row)) != 0);
    };
    QList<QLineF> stripes;
    for (int row = m_cells.top(); row <= m_cells.bottom(); ++row) {
        for (int column = m_cells.left(); column <= m_cells.right(); ++column) {
            int run = 0;
            while (fails(column + run, row + run) && !fails(column - 1, row - 1))
                ++run;
            if (run > 0)
                stripes.append(
                    {m_view.rectOf(m_grid, row * m_grid.width + column).bottomLeft(),
                     m_view.rectOf(m_grid, (row + run - 1) * m_grid.width + column + run - 1).topRight()});
        }
    }
    m_painter.setPen(QPen(QColor::fromRgba(stripeInk), 1));
    m_painter.drawLines(stripes);
    if (map.cut) // An outline of cells would cross the walls in steps.
        return;
    m_painter.setPen(QPen(QColor(alertColour), 1));
    m_painter.drawLines(outline([&](int cell) { return map.fallsShort[cell] != 0; }));
}

void FloorPainter::kindOutlines() {
    if (cellSide() < 2.5)
        return;
    zoneOutlines();
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    // A zone is often a room, whose walls would hide an outline on its very edge.
    const double inset = m_scenario.walls.empty() ? 0 : std::min(outlineInset, cellSide() / 2);
    for (std::size_t index = 1; index < m_scenario.kinds.size() && !m_scenario.cells.empty(); ++index) {
        const wsn::CellKind& kind = m_scenario.kinds[index];
        if (!isOutlined(m_scenario, kind))
            continue;
        m_painter.setPen(QPen(outlineOf(kind), 2));
        m_painter.drawLines(outline([&](int cell) { return m_scenario.cells[cell] == index; }, inset));
    }
}

void FloorPainter::zoneOutlines() {
    const auto outlined = [this](const wsn::CellKind& kind) { return isOutlined(m_scenario, kind); };
    if (m_scenario.zones.empty() || std::ranges::none_of(m_scenario.kinds, outlined))
        return;
    double thickest = 0;
    for (const wsn::WallLine& wall : m_scenario.walls)
        thickest = std::max(thickest, wall.thickness);
    const double inset = thickest / 2 + outlineInset / m_view.perMetre;
    m_painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [line, kind] : wsn::zoneBordersOf(m_scenario, inset, window())) {
        if (!outlined(m_scenario.kinds[kind]))
            continue;
        m_painter.setPen(QPen(outlineOf(m_scenario.kinds[kind]), 2, Qt::SolidLine, Qt::RoundCap));
        m_painter.drawLine(m_view.toDevice(line.from), m_view.toDevice(line.to));
    }
}

} // namespace picket::app
