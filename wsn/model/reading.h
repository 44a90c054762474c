#pragma once

#include <numbers>

/// The model of one reading, which the estimators, the proof, the searches and the bound all share.
namespace picket::wsn {

inline constexpr double nepersPerDecibel = std::numbers::ln10 / 20; ///< Of an amplitude.

/// The chance that a sensor says yes to an event. `amplitude` is what the signal law gives, and both it and
/// `threshold` are in deviations of the noise. Fading multiplies the amplitude by 10^(X/20), where X is
/// normal with the deviation `fadingDb`.
[[nodiscard]] double yesChance(double amplitude, double threshold, double fadingDb);
/// One less that, with all its digits where it is tiny.
[[nodiscard]] double noChance(double amplitude, double threshold, double fadingDb);
/// The chance that it says yes with no event. `nuisance` is the chance that it does so whatever its
/// threshold.
[[nodiscard]] double falseYesChance(double threshold, double nuisance);
/// The least amplitude at which `yesChance` is `chance`; 0 or less if noise alone is enough.
[[nodiscard]] double amplitudeForChance(double chance, double threshold, double fadingDb);

} // namespace picket::wsn
