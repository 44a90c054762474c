#pragma once

#include "wsn/survey.h"

#include <QString>

/// Measured readings for a calibration. These throw core::InputError.
namespace picket::app {

[[nodiscard]] wsn::Readings loadReadings(const QString& path);
[[nodiscard]] wsn::Readings loadQuietReadings(const QString& path);
[[nodiscard]] wsn::Survey loadSurvey(const QString& path, const wsn::Scenario& site);

} // namespace picket::app
