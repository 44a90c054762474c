#pragma once

#include "wsn/calibrate.h"

#include <QColor>
#include <QRectF>
#include <QString>

class QPainter;

/// Calibration as both programs load and show it.
namespace picket::app {

[[nodiscard]] wsn::Readings loadReadings(const QString& path);
[[nodiscard]] wsn::Readings loadQuietReadings(const QString& path);

/// A line for each constant, with its interval.
[[nodiscard]] std::string constantsInWords(const wsn::Calibration& fit, const wsn::Readings& readings);

/// The readings against the logarithm of distance, with the fitted curve and its band.
void paintCalibration(QPainter& painter, const QRectF& area, const wsn::Readings& readings,
                      const wsn::Calibration& fit, const QColor& ink);
/// Needs a QGuiApplication, for its fonts.
void writeCalibrationPlot(const QString& path, const wsn::Readings& readings, const wsn::Calibration& fit);

} // namespace picket::app
