#include "wsn/detail/planner/count_search.h"

#include <algorithm>
#include <cmath>

namespace picket::wsn {
namespace {

/// The count at which the margin would reach zero. Pooled votes improve with the root of their number.
std::optional<double> crossing(const Bracket& a, const Bracket& b) {
    if (!a.margin || !b.margin || !(*b.margin > *a.margin))
        return std::nullopt;
    const double root =
        std::lerp(std::sqrt(a.count), std::sqrt(b.count), *a.margin / (*a.margin - *b.margin));
    return std::isfinite(root) ? std::optional(root * std::abs(root)) : std::nullopt;
}

} // namespace

int bisect(Bracket low, Bracket high, const CountProbe& probe, const std::function<bool()>& stopped) {
    // Margins that keep missing on one side are no guide, so then the interval is halved.
    for (int streak = 0; high.count - low.count > 1 && !stopped();) {
        const double middle = (low.count + high.count) / 2.0;
        const double guess = std::abs(streak) < 5 ? crossing(low, high).value_or(middle) : middle;
        const int count = static_cast<int>(std::clamp(std::round(guess), low.count + 1.0, high.count - 1.0));
        const Outcome outcome = probe(count);
        (outcome.met ? high : low) = {count, outcome.margin};
        streak = outcome.met ? std::max(streak, 0) + 1 : std::min(streak, 0) - 1;
    }
    return high.count;
}

std::optional<int> growAndBisect(int first, int most, const CountProbe& probe,
                                 const std::function<bool()>& stopped) {
    Bracket low{first - 1};
    for (int count = first, tries = 0; count <= most && !stopped(); ++tries) {
        const Outcome outcome = probe(count);
        const Bracket here{count, outcome.margin};
        if (outcome.met)
            return bisect(low, here, probe, stopped);
        const std::optional<double> guess = crossing(low, here);
        const bool hopeless = count > 200 && low.margin && here.margin && low.count * 2 <= count &&
                              guess.value_or(1e9) > 4.0 * most;
        if (count == most || hopeless)
            break;
        low = here;
        const double least = count + 1.0 + std::max(0, tries - 5) * 0.02 * count;
        count = static_cast<int>(std::min<double>(
            most, std::clamp(1.01 * guess.value_or(3.0 * count), least, least + 3.0 * count)));
    }
    return std::nullopt;
}

} // namespace picket::wsn
