#include "wsn/detail/planner/count_search.h"

#include <algorithm>
#include <cmath>

namespace picket::wsn {
namespace {

// Chosen on the open fields of `./dev bench plan`.
constexpr int misleadingStreak =
    5; ///< Margins that keep missing on one side are no guide, so the interval is halved.
constexpr double growth = 3; ///< Of the count where margins give no guess, and the most that is ever added.
constexpr double firstGrowth = 1.5; ///< The first count is a lower bound, which is seldom further off.
constexpr double overshoot = 1.01;  ///< A guess that just succeeds brackets the answer at once.
/// After this many tries, each adds at least a share of the count, so that a poor guess cannot creep.
constexpr int patientTries = 5;
constexpr double impatientShare = 0.02;
/// Counts above this are slow to try, so a guess this many times too large is believed.
constexpr int slowCount = 200;
constexpr double giveUpFactor = 4;

/// At a very low level, detection is too near 0 to show any gain until the count is nearly enough.
constexpr int flatCount = 1000;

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

    for (int streak = 0; high.count - low.count > 1 && !stopped();) {
        const double middle = (low.count + high.count) / 2.0;
        const double guess =
            std::abs(streak) < misleadingStreak ? crossing(low, high).value_or(middle) : middle;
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
        const bool flat = !guess && count > flatCount;
        const bool farFromFeasible = count > slowCount && low.margin && here.margin &&
                                     low.count * 2 <= count && (flat || guess > giveUpFactor * most);
        if (count == most || farFromFeasible)
            break;
        low = here;
        const double least = count + 1.0 + std::max(0, tries - patientTries) * impatientShare * count;
        count = static_cast<int>(std::min<double>(
            most, std::clamp(overshoot * guess.value_or((tries == 0 ? firstGrowth : growth) * count), least,
                             least + growth * count)));
    }
    return std::nullopt;
}

} // namespace picket::wsn
