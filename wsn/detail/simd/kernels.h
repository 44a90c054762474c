#pragma once

#include "wsn/detail/base/lanes.h"
#include "wsn/detail/sensing/signal_law.h"

#include <vector>

/// The inner loops. Each is compiled for several instruction sets, and the best is chosen at run time.
/// Lengths are in cells. Searches use the float forms, and verdicts the double ones.
namespace picket::wsn::simd {

// Votes

struct TallyMode {
    int extra = 0;              ///< Use the rule of a group with this many more voters.
    bool dropStrongest = false; ///< The worst single loss: with n fixed, every amplitude helps.
};

template <class T>
struct Tally {
    Lanes<T> miss;      ///< The chance of too few votes.
    Lanes<T> missIfYes; ///< The same, given one more yes.
    Lanes<T> voters;    ///< Before any is dropped or added.
    Lanes<T> threshold;
    Lanes<T> strongest; ///< Negative without voters.
};

void tally(Group<float> group, RuleTable<float> rule, TallyMode mode, Tally<float>& out);
void tally(Group<double> group, RuleTable<double> rule, TallyMode mode, Tally<double>& out);
/// The miss chance after the loss of each member in turn; meaningful in the lanes where that member votes.
void missWithoutEach(Group<double> group, RuleTable<double> rule, Lanes<double>* out);

// Monte Carlo

/// Trials go in blocks. The length is no power of two, so that sensors' rows do not share cache sets.
inline constexpr int blockTrials = 960;
/// Noise is stored in 16 bits, in steps of 1/4096 of its deviation.
inline constexpr float noiseSteps = 4096;
struct alignas(64) NoiseBlock : std::array<std::int16_t, blockTrials> {};
using TrialMask = std::array<std::uint8_t, blockTrials / 8>;

struct Ballot {
    std::span<const NoiseBlock* const> noise; ///< For each member.
    std::span<const Lanes<float>> cuts; ///< The noise above which each says yes; huge where it has no vote.
    const Lanes<std::int16_t>* needed;
    float dither; ///< In [0, 1). It varies between blocks, so that rounding the cuts leaves no bias.
};
/// Adds each lane's alarms to `alarms`, and marks the trials in which any lane had one.
void countAlarms(const Ballot& ballot, Lanes<std::int32_t>& alarms, TrialMask& fired);

// Local search

/// What a tile's cells ask for.
struct Demand {
    const Lanes<float>* allowedMiss; ///< Above 1 where nothing is asked.
    const float* countPenalty;       ///< By number of voters: for too few, or too many false alarms.
    float step;                      ///< What any shortfall costs, besides its size.
};
/// `afterLoss` is null unless a failure must be survived. Returns the lanes whose detection falls short.
LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                    Lanes<float>& out);

/// The change in a cell's violation when it gains a voter of amplitude s, as a broken line:
/// base + (s < knee) × (step + slope × (knee − s)).
struct Price {
    Lanes<float> base, knee, step, slope;
};
/// The tallies are those with `extra` = 1.
void price(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
           const Lanes<float>& current, Price& out);
/// The weighted change over a footprint. `tiles` indexes `prices` and `weights`.
float costOfAdding(std::span<const int> tiles, const Lanes<float>* amplitudes, const Price* prices,
                   const Lanes<float>* weights);

// Gradient search

/// Any sixteen cells.
struct CellPack {
    Lanes<float> x, y;
    Lanes<float> offset; ///< Added to the kernel's measure to give the shortfall; hugely negative if unused.
    Lanes<float> logWeight;
};

struct SmoothField {
    SignalLaw law;
    std::span<const float> x, y;
    std::span<const std::vector<Wall<float>>> walls; ///< For each sensor.
    float threshold = 0;
    int needed = 1;
    bool dropStrongest = false;
    /// The measure is half the log-odds of the exact miss chance, or else the normal approximation's score.
    bool exact = false;
    float softness = 1;
};

/// Σ weight × exp(shortfall / softness) and its slopes, as multiples of exp(`shift`).
struct SoftSum {
    float shift = 0;
    double sum = 0;
    std::vector<float> slopes; ///< x and y for each sensor, times the softness.
};
/// If `measures` is given, it gets each pack's measure.
void softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out, Lanes<float>* measures);

} // namespace picket::wsn::simd
