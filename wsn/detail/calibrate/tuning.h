#pragma once

#include <cstddef>

namespace picket::wsn::fitting {

inline constexpr double upperQuantile = 0.975; ///< The upper end of a 95% interval.
/// Normal deviations at which a check warns. Sound data pass each 199 times in 200, or 99 in 100 if
/// two-sided.
inline constexpr double warningScore = 2.576;
/// Farthest distance over nearest. Over less, one wall or echo moves the slope more than the distance does.
inline constexpr double leastSpan = 3;
inline constexpr std::size_t leastToCheck = 8;   ///< Readings. Fewer show no pattern in their scatter.
inline constexpr std::size_t leastForTails = 20; ///< Anscombe and Glynn's approximation holds from here.
inline constexpr std::size_t leastQuiet = 50;    ///< Readings. With fewer, σ may be out by over a fifth.
inline constexpr double roundingShare = 1e-3; ///< Of the signal. Less scatter is only the table's rounding.
inline constexpr double decayStep = 0.25;     ///< Of the coarse scan. Least squares varies slowly with decay.
inline constexpr int curvePoints = 65;        ///< Smooth at the size of a page.

} // namespace picket::wsn::fitting
