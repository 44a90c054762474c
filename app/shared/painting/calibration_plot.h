#pragma once

#include "wsn/calibrate.h"

#include <QColor>
#include <QRectF>
#include <QString>

class QPainter;

namespace picket::app {

/// The readings against the logarithm of distance, with the fitted curve and its band.
void paintCalibration(QPainter& painter, const QRectF& area, const wsn::Readings& readings,
                      const wsn::Calibration& fit, const QColor& ink);
/// Needs a QGuiApplication, for its fonts.
void writeCalibrationPlot(const QString& path, const wsn::Readings& readings, const wsn::Calibration& fit);

} // namespace picket::app
