#pragma once

#include "wsn/detail/fusion/move_gains.h"
#include "wsn/detail/fusion/noise.h"
#include "wsn/detail/fusion/slopes.h"

/// The vector twin of `VoteRule`, which alone calls these.
namespace picket::wsn::simd {

/// A `VoteRule`, indexed by the number of voters.
template <class T>
struct RuleTable {
    const T* thresholds;
    const T* needed;
};

void tally(Group<float> group, RuleTable<float> rule, TallyMode mode, Tally<float>& out);
void tally(Group<double> group, RuleTable<double> rule, TallyMode mode, Tally<double>& out);
void missWithoutEach(Group<double> group, RuleTable<double> rule, int layer, Lanes<double>* out);

struct Ballot {
    std::span<const NoiseBlock* const> noise; ///< For each member.
    std::span<const Lanes<float>> cuts; ///< The noise above which each says yes; huge where it has no vote.
    const Lanes<std::int16_t>* needed;
    float dither; ///< In [0, 1). It varies between blocks, so that rounding the cuts leaves no bias.
};
/// Adds each lane's alarms to `alarms`, and marks the trials in which any lane had one.
void countAlarms(const Ballot& ballot, Lanes<std::int32_t>& alarms, TrialMask& fired);

LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                    Lanes<float>& out);

/// The change in a cell's violation when it gains a voter of amplitude s is taken as a broken line:
/// base + (s < knee) × (step + slope × (knee − s)).
enum GainTerm : std::size_t { Base, Knee, Step, Slope };

void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
           const Lanes<float>& current, MoveGain& out);
float changeByAdding(const AddedVoter& voter);

/// The one vote that every cell of an open field takes.
struct FieldVote {
    float threshold = 0;
    int needed = 1;
    /// The measure is half the log-odds of the exact miss chance, or else the normal approximation's score.
    bool exact = false;
};
void softSum(const SmoothField& field, const FieldVote& vote, std::span<const CellPack> packs, SoftSum& out,
             Lanes<float>* measures);

} // namespace picket::wsn::simd
