#pragma once

#include "app/shared/painting/map_painter.h"
#include "wsn/editing/coverage_outline.h"

/// What one sensor covers, on the map and by itself.
namespace picket::app {

/// By default in a faint tint, which deepens where several overlap.
void paintFootprint(QPainter& painter, const Viewport& view, const wsn::CoverageOutline& outline,
                    const QPen& edge = QPen(QColor(0x1B, 0x4F, 0x8A, 170), 0.8),
                    const QColor& fill = QColor(0x1B, 0x4F, 0x8A, 26));

/// A rated type over open ground, from above and from the side, with the scenario's events.
void paintViewsOf(QPainter& painter, const QRectF& area, const wsn::Scenario& scenario,
                  const wsn::SensorType& type);

} // namespace picket::app
