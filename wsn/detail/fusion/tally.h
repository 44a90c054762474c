#pragma once

#include "wsn/detail/base/lanes.h"

/// What a fusion rule works out for one tile.
namespace picket::wsn {

struct TallyMode {
    int extra = 0;          ///< Use the rule of a group with this many more voters.
    bool worstLoss = false; ///< Drop the voter that is missed most.
    int layer = 0;          ///< Where the events are.
};

template <class T>
struct Tally {
    Lanes<T> miss; ///< The chance of no alarm.

    Lanes<T> voters; ///< Before any is dropped or added.

    // For votes
    Lanes<T> missIfYes; ///< Given one more yes.
    Lanes<T> threshold;
    Lanes<T> strongest; ///< Negative without voters.

    // For sums
    Lanes<T> signal;   ///< The mean of the weighted sum.
    Lanes<T> variance; ///< The sum of the squared weights.
};

/// What a tile's cells ask for.
struct Demand {
    const Lanes<float>* allowedMiss; ///< Above 1 where nothing is asked.
    const float* countPenalty;       ///< By number of voters: for too few, or too many false alarms.
    float step;                      ///< What any shortfall costs, besides its size.
};
/// How the violations on one layer change when the tile gains a voter, in terms that only the rule knows.
using MoveGain = std::array<Lanes<float>, 5>;

/// What a newcomer would bring to one tile.
struct AddedVoter {
    const Lanes<float>* amplitudes; ///< As for a member of a group.
    const MoveGain* gains;          ///< One for each layer that is judged.
    const Lanes<float>* weights;
    int firstLayer, layers;
    float step; ///< As in `Demand`.
};

} // namespace picket::wsn
