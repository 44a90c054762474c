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

} // namespace picket::wsn
