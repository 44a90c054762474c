#pragma once

#include "wsn/calibrate.h"

namespace picket::app {

/// A line for each constant, with its interval, under its key in a scenario file.
[[nodiscard]] std::string constantsInWords(const wsn::Calibration& fit, const wsn::Readings& readings);
/// The same in the editor's words, and in decibels if the readings were.
[[nodiscard]] std::string fitInPlainWords(const wsn::Calibration& fit, const wsn::Readings& readings);
/// What `wsn::applyWithVote` would do to a design, to follow "This would".
[[nodiscard]] std::string changesInWords(const wsn::NeededChanges& changes);

} // namespace picket::app
