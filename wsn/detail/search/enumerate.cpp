#include "wsn/detail/search/arrangement.h"
#include "wsn/detail/search/baselines.h"

namespace picket::wsn {
namespace {

double choose(int from, int count) {
    double ways = 1;
    for (int i = 1; i <= count; ++i)
        ways *= static_cast<double>(from - count + i) / i;
    return ways;
}

/// Adds `count` more of the candidates from `first` on in every way, and stops at one that is accepted.
bool extend(const Task& task, Arrangement& arrangement, int first, int count,
            const std::function<bool(const Layout&)>& accept) {
    if (count == 0)
        return arrangement.feasible() && accept(arrangement.layout());
    for (int i = first; i + count <= std::ssize(task.candidates()) && !task.stopped(); ++i) {
        if (!arrangement.allows(task.candidates()[i]))
            continue;
        const int slot = arrangement.add({task.candidates()[i]});
        if (extend(task, arrangement, i + 1, count - 1, accept))
            return true;
        arrangement.remove(slot);
    }
    return false;
}

} // namespace

Enumeration enumerateCandidates(const Criteria& criteria, int fewest, int most, std::int64_t work,
                                const std::function<bool(const Layout&)>& accept) {
    const Task& task = criteria.task();
    const auto candidates = static_cast<int>(task.candidates().size());
    const auto tiles = std::min(
        task.site().tiles().count(),
        2 * task.site().tilesIn(Box::around(task.site().grid().middle(), task.sensing().reach())).count());
    const auto costOf = [&](int count) {
        return choose(candidates, count) * static_cast<double>(40 + tiles * (2 + criteria.tallyWork(count)));
    };
    // A part of the enumeration seldom finds anything, so it is done whole or not at all.
    double cost = 0;
    for (int count = fewest; count <= most && cost <= static_cast<double>(work); ++count)
        cost += costOf(count);
    if (cost > static_cast<double>(work))
        return {};

    Region region = Region::whole(task);
    region.allowance = task.site().allowance();
    Arrangement arrangement(criteria, region, {});
    for (int count = fewest; count <= most; ++count)
        if (extend(task, arrangement, 0, count, accept))
            return {arrangement.layout(), true};
    return {.complete = !task.stopped()};
}

} // namespace picket::wsn
