#pragma once

#include "wsn/assess.h"
#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn {

void requireTrials(std::int64_t trials);

[[nodiscard]] MonteCarlo simulate(const SensingModel& model, std::span<const Pose> sensors,
                                  const Assessment& verdict, const AssessOptions& options,
                                  const std::stop_token& stop);

} // namespace picket::wsn
