#pragma once

#include "wsn/detail/search/attempt.h"

#include <limits>

namespace picket::wsn {

/// How many runs of one request are tried. They go in *batches* of two, and with enough cores all at once.
struct Batches {
    int count = 1;
    /// If no run of the first batch gets its shortfall down to this, the request is given up.
    double giveUpAbove = std::numeric_limits<double>::infinity();
};

/// Searches the whole site by moves, from one start with several seeds. The first batch with a success
/// counts, and in it the run with less work, so threads do not change the result. Failing that, the nearest
/// miss does.
[[nodiscard]] Attempt race(const Criteria& criteria, const Request& request, const Batches& batches = {});

} // namespace picket::wsn
