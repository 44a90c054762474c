#pragma once

#include "wsn/calibrate.h"

#include <QString>

/// Measured readings for a calibration. These throw core::InputError.
namespace picket::app {

[[nodiscard]] wsn::Readings loadReadings(const QString& path);
[[nodiscard]] wsn::Readings loadQuietReadings(const QString& path);

} // namespace picket::app
