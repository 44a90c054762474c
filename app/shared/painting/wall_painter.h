#pragma once

#include "app/shared/painting/map_painter.h"
#include "wsn/editing/site_queries.h"

/// Walls, the same on screen and in pictures and reports.
namespace picket::app {

/// The look follows the material's name and losses, so it is the same in every scenario.
void paintWallLines(QPainter& painter, const QList<QLineF>& lines, const wsn::Material& material,
                    double width);
/// As they were drawn, and in order, so that a door covers its wall. `thick` is from `wsn::thickWallsOf`.
void paintWalls(QPainter& painter, const Viewport& view, const QRectF& clip, const wsn::Scenario& scenario,
                std::span<const wsn::WallLine> thick);
/// The edges between cells on which walls act. Those of openings are left out.
void paintWallEdges(QPainter& painter, const Viewport& view, const QRectF& clip,
                    const wsn::Scenario& scenario, std::span<const wsn::EdgeRun> runs);
/// Those that some wall has, in the scenario's order.
[[nodiscard]] std::vector<wsn::Material> materialsInUse(const wsn::Scenario& scenario);

} // namespace picket::app
