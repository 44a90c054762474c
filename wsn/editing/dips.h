#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// The likeliest reason why detection falls short at a point. It is a hint for people, and no part of a
/// verdict.
struct Dip {
    enum class Cause {
        NoSensor,
        TooFar,
        Blocked,
        OutOfView,
        TooFewVoters,
        Marginal, ///< Enough sensors reach the point, with too little to spare.
        BlindSpot
    };
    Cause cause = Cause::NoSensor;
    int sensor = -1; ///< The best placed, as an index into `scenario.sensors`.
    double metres = 0;
    std::string obstacle{}; ///< The material or kind that takes most of the signal, if it has a name.
    int voters = 0;         ///< Those that count, and how many would be needed, for `TooFewVoters`.
    int votersNeeded = 0;
};

/// For a point that is known to fall short. It lays the whole site out, so it is too slow for every frame.
[[nodiscard]] Dip dipAt(const Scenario& scenario, Point event);

} // namespace picket::wsn
