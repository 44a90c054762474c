#pragma once

#include "app/shared/painting/map_painter.h"
#include "wsn/editing/outlines.h"

namespace picket::app {

inline constexpr QRgb unjudgedInk = 0xFF8C9099;

/// Draws a site's ground, the same way on screen and in pictures and reports. Only what lies in `clip` costs
/// time.
class FloorPainter {
public:
    FloorPainter(QPainter& painter, const Viewport& view, const QRectF& clip, const wsn::Scenario& scenario)
        : m_painter(painter), m_view(view), m_clip(clip), m_scenario(scenario), m_grid(scenario.grid),
          m_cells(view.cellsIn(m_grid, clip)) {}

    /// With drawn geometry the zones come first, and the judged floor covers them.
    void colours(const HeatMap& map);
    /// Outlines the watched kinds that a heat map hides: critical ones, and those without mounting.
    void kindOutlines();

private:
    [[nodiscard]] double cellSide() const { return m_grid.cellSize * m_view.perMetre; }
    [[nodiscard]] wsn::Segment window() const;
    template <class Test>
    [[nodiscard]] QList<QLineF> outline(const Test& inside, double inset = 0) const;
    [[nodiscard]] QList<QLineF> stripesOf(std::span<const wsn::Point> polygon, wsn::Point step) const;
    void image(const QImage& cells);
    void rectangles(const QImage& cells);
    void ground(const HeatMap& map);
    void area(std::span<const wsn::Point> polygon, const wsn::CellKind& kind, bool hatched);
    void pieces(const CutCells& cut);
    void shortfalls(const HeatMap& map, const QImage& shown);
    void zoneOutlines();

    QPainter& m_painter;
    Viewport m_view;
    QRectF m_clip;
    const wsn::Scenario& m_scenario;
    const wsn::Grid& m_grid;
    QRect m_cells; ///< Those in view.
};

} // namespace picket::app
