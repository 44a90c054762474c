#pragma once

#include "wsn/detail/base/lanes.h"

/// What a fusion rule works out for one tile.
namespace picket::wsn {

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

/// What a tile's cells ask for.
struct Demand {
    const Lanes<float>* allowedMiss; ///< Above 1 where nothing is asked.
    const float* countPenalty;       ///< By number of voters: for too few, or too many false alarms.
    float step;                      ///< What any shortfall costs, besides its size.
};
/// The change in a cell's violation when it gains a voter of amplitude s, as a broken line:
/// base + (s < knee) × (step + slope × (knee − s)).
struct Price {
    Lanes<float> base, knee, step, slope;
};

} // namespace picket::wsn
