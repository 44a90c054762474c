#pragma once

#include "wsn/assess.h"
#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn {

[[nodiscard]] inline Estimate scaled(const Estimate& estimate, double factor) {
    return {estimate.value * factor, estimate.low * factor, estimate.high * factor};
}

/// The chance that any test fires in one quiet instant, with a 95% interval, however rare that is. It is
/// worth using while the tests' chances add up to less than 1.
///
/// Each trial picks a test in proportion to its chance, draws an instant in which it fires, and counts all
/// that do. The mean of one over that count is the share of the union bound that is real .
[[nodiscard]] Estimate sampleRareAlarms(const SensingModel& model, std::span<const Pose> sensors,
                                        const Assessment& verdict, const AssessOptions& options,
                                        const std::stop_token& stop);

} // namespace picket::wsn
