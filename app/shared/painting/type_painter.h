#pragma once

#include "wsn/scenario.h"

#include <QPainter>

/// How sensor types look, on the map and in the catalogue.
namespace picket::app {

/// By the type's place in the catalogue. They repeat after the tenth.
[[nodiscard]] QColor colourOfType(int index);
/// A sector of the type's angle, or a disc if it sees all round.
void paintFieldOfView(QPainter& painter, QPointF at, double radius, const wsn::SensorType& type,
                      double heading, QColor colour);
/// The shape that a type covers over open ground, facing north, with its wall if it hangs on one.
[[nodiscard]] QImage coveragePicture(const wsn::SensorType& type, const QColor& colour, int side);

} // namespace picket::app
