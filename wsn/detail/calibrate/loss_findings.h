#pragma once

#include "wsn/detail/calibrate/loss_fit.h"

namespace picket::wsn::fitting {

/// An unknown with its interval, which it lacks if the survey leaves it open.
[[nodiscard]] FittedConstant constantOf(const LossFit& fit, int unknown);
/// Adds the losses, the groups that the survey cannot tell apart, and warnings of both.
void addLosses(const LossFit& fit, const SurveyRays& traced, Calibration& result);

} // namespace picket::wsn::fitting
