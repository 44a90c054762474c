#pragma once

#include "wsn/calibrate.h"
#include "wsn/detail/calibrate/law_fit.h"

namespace picket::wsn::fitting {

struct NoiseFit {
    std::optional<FittedConstant> sigma{}; ///< Absent if the readings do not vary.
    Offset offset{};                       ///< Zero unless their mean surely differs from that.
    double kurtosis = 0;                   ///< 3 for a Gaussian.
    double tailScore = 0; ///< In normal deviations: how surely the tails are heavier than a Gaussian's.
};

/// Readings in dB are turned into amplitudes first.
[[nodiscard]] NoiseFit fitNoise(const Readings& quiet);

} // namespace picket::wsn::fitting
