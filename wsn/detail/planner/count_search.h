#pragma once

#include <functional>
#include <optional>

namespace picket::wsn {

/// What trying a count showed.
struct Outcome {
    bool met = false;
    std::optional<double> margin{}; ///< Rises smoothly with the count, and is about 0 at the answer.
};
using CountProbe = std::function<Outcome(int count)>;
struct Bracket {
    int count = 0;
    std::optional<double> margin{};
};

/// Binary search between a count taken to fail and one known to succeed; returns the fewest that succeeded.
/// Where both ends have margins, it splits where they point instead of in the middle.
int bisect(Bracket low, Bracket high, const CountProbe& probe, const std::function<bool()>& stopped);

/// Raises the count from `first` until one succeeds, then bisects. Absent if none up to `most` does.
std::optional<int> growAndBisect(int first, int most, const CountProbe& probe,
                                 const std::function<bool()>& stopped);

} // namespace picket::wsn
