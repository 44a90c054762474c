#pragma once

#include "wsn/calibrate.h"

namespace picket::app {

/// A line for each constant, with its interval.
[[nodiscard]] std::string constantsInWords(const wsn::Calibration& fit, const wsn::Readings& readings);

} // namespace picket::app
