#pragma once

#include "wsn/calibrate.h"

namespace picket::app {

/// A line for each constant, with its interval.
[[nodiscard]] std::string constantsInWords(const wsn::Calibration& fit, const wsn::Readings& readings);
/// What `wsn::applyWithVote` would do to a design, to follow "This would".
[[nodiscard]] std::string changesInWords(const wsn::NeededChanges& changes);

} // namespace picket::app
