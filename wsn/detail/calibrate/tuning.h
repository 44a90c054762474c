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

/// Deviations past which a quiet reading is a spike. Gaussian noise gets there once in 30,000 readings, and a
/// usable threshold is no lower.
inline constexpr double spikeDeviations = 4;
/// A quiet recording is cut into this many stretches, each long enough to hold whole bursts.
inline constexpr int quietStretches = 10;
/// Deviations at which a new fixed threshold is set. Noise alone passes it once in 30 years of seconds.
inline constexpr double newThresholdDeviations = 6;
inline constexpr double negligibleFadingDb =
    0.5; ///< It moves an amplitude by 6%, which is no reason to vote.

/// Deviations of noise above which an amplitude's logarithm scatters as the fading alone does.
inline constexpr double clearOfNoise = 10;
/// Decibels. A material without loss would no longer be a wall, so a fit leaves it this much.
inline constexpr double leastLossDb = 0.1;
/// Squares into which a survey is divided. Readings within one may share their fading.
inline constexpr int surveySquares = 64;
inline constexpr int leastSquares = 5; ///< Fewer say nothing of how places differ.
/// Of a constant's own information. It settles what the survey leaves open, and moves nothing else.
inline constexpr double priorShare = 1e-10;
/// How many times the other unknowns multiply a loss's variance, before it counts as tied to them.
inline constexpr double tiedInflation = 100;
inline constexpr double openInflation = 1e7; ///< The same, where only `priorShare` holds it.
inline constexpr double closeMarginDb = 1;   ///< A loss that is known this well is told apart, however tied.
inline constexpr double looseMarginDb = 3; ///< A loss that is known no better leaves the power open by half.
/// Of blanks, or of readings near the noise. More can bias a fit by more than its intervals.
inline constexpr double biasingShare = 0.2;

} // namespace picket::wsn::fitting
