#pragma once

#include "wsn/detail/fusion/move_gains.h"
#include "wsn/detail/fusion/noise.h"
#include "wsn/detail/fusion/slopes.h"

/// The vector twin of `SumRule`, which alone calls these. `threshold` is in deviations of the sum.
namespace picket::wsn::simd {

void tallySums(Group<float> group, double threshold, TallyMode mode, Tally<float>& out);
void tallySums(Group<double> group, double threshold, TallyMode mode, Tally<double>& out);
void sumsWithoutEach(Group<double> group, double threshold, int layer, Lanes<double>* out);

LaneMask sumViolations(const Demand& demand, double threshold, const Tally<float>& intact,
                       const Tally<float>* afterLoss, Lanes<float>& out);
void sumGains(const Demand& demand, double threshold, const Tally<float>& intact,
              const Tally<float>* afterLoss, const Lanes<float>& current, MoveGain& out);
float changeByAddingToSums(const AddedVoter& voter);

/// The gradient search is tuned to the measure of a vote, which changes about this much more slowly with
/// distance.
inline constexpr float sumScoreScale = 0.2F;
void softSumOfSums(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                   Lanes<float>* measures);

/// A lane fires when its members' noise, in steps and times their `shares`, adds up to more than its cut.
void countSumAlarms(std::span<const NoiseBlock* const> noise, std::span<const Lanes<float>> shares,
                    const Lanes<float>& cuts, Lanes<std::int32_t>& alarms, TrialMask& fired);

} // namespace picket::wsn::simd
