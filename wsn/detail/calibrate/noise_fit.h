#pragma once

#include "wsn/calibrate.h"
#include "wsn/detail/calibrate/law_fit.h"

namespace picket::wsn::fitting {

struct NoiseFit {
    std::optional<FittedConstant> sigma{}; ///< Absent if the readings do not vary.
    Offset offset{};                       ///< Zero unless their mean surely differs from that.
    double kurtosis = 0;                   ///< 3 for a Gaussian.
    double tailScore = 0; ///< In normal deviations: how surely the tails are heavier than a Gaussian's.
    std::optional<FittedNuisance> nuisance{};
};

/// The 95% interval of a Gaussian's deviation that was estimated with so many degrees of freedom.
[[nodiscard]] FittedConstant::Bounds deviationInterval(double deviation, double freedom);

/// Readings in dB are the sizes of a noise about zero, so σ comes from their median. Amplitudes give their
/// deviation, or where spikes would swell that, their median distance from the middle.
[[nodiscard]] NoiseFit fitNoise(const Readings& quiet);

} // namespace picket::wsn::fitting
