#pragma once

#include "app/shared/painting/map_painter.h"

namespace picket::app {

/// Draws a legend, a key to the marks and a scale bar in the painter's pen and font, flowing onto more lines
/// where `area` is narrow. Returns the height used.
double paintLegend(QPainter& painter, const QRectF& area, const Legend& legend, const wsn::Scenario& scenario,
                   const Viewport& view, wsn::Units units = wsn::Units::Metric);

/// The cross on the point with the largest shortfall.
void paintWorstMark(QPainter& painter, QPointF at, double size);

/// The struck-out ring round a sensor with no radio route.
void paintUnroutedMark(QPainter& painter, QPointF at, double radius);

/// Marks round lengths along the bottom and left of `area`, outside it.
void paintRulers(QPainter& painter, const QRectF& area, const Viewport& view,
                 wsn::Units units = wsn::Units::Metric);

} // namespace picket::app
