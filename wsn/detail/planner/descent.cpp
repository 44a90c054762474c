#include "wsn/detail/planner/descent.h"

#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/race.h"
#include "wsn/detail/planner/tuning.h"

namespace picket::wsn {
namespace {

bool mayFall(const BestLayout& best, double least) {
    return best.cost() > least && !best.task().stopped();
}

/// With several prices, a run may be far off only because it has not yet found the mix.
GiveUp whenToGiveUp(const BestLayout& best) {
    const Task& task = best.task();
    if (!task.prices().allAlike())
        return {};
    return {task.site().guaranteesArea() ? tuning::areaRunsBeforeGivingUp : tuning::runsBeforeGivingUp,
            giveUpShortfall(task, best.count())};
}

/// A mix of types takes a certain number of moves to change, however many cells each move looks at.
double patienceFor(const Task& task) {
    const double patience = task.site().guaranteesArea() ? tuning::areaPatience : tuning::patience;
    return task.prices().allAlike() ? patience : patience * detailOf(task);
}

/// The work of which a run and the patience are shares.
double fullRun(const Task& task, int count) {
    const double work = fullTry(task, count) * (task.site().guaranteesArea() ? tuning::areaRunWork : 1);
    return task.prices().allAlike() ? std::min(work, tuning::mostRunWork) : work * tuning::mixedWork;
}

/// The runs that ask for less than the best layout costs. They come in pairs of growing length, and the last
/// is cut short where the patience ends.
std::vector<Request> runsBelow(const BestLayout& best, const Layout& start, double least, double effort,
                               std::uint64_t seed) {
    const Task& task = best.task();
    const double full = fullRun(task, best.count());
    std::vector<Request> runs;
    double share = tuning::shortestRun;
    for (double left = effort * patienceFor(task); left > 0;) {
        const bool fresh =
            task.prices().allAlike() && best.count() <= tuning::freshStartsUpTo && runs.size() % 2 == 1;
        runs.push_back({.start = fresh ? Layout{} : start,
                        .budget = best.cost() - 1,
                        .work = static_cast<std::int64_t>(std::min(left, share) * full),
                        .seed = seed + runs.size(),
                        .linger = static_cast<std::int64_t>(tuning::lingerShare * full),
                        .least = least});
        left -= share;
        if (runs.size() % 2 == 0)
            share = std::min(tuning::longestRun, 2 * share);
    }
    return runs;
}

} // namespace

void leapDown(BestLayout& best, double least, core::Random& random) {
    const Task& task = best.task();
    double tooLittle = 0;
    for (double leap = tuning::firstLeap;
         leap * best.cost() >= tuning::shortestLeap * task.prices().unit() && mayFall(best, least);) {
        const double budget = std::floor((1 - leap) * best.cost());
        const auto work = static_cast<std::int64_t>(tuning::leapShare * fullTry(task, best.count()));
        const std::uint64_t seed = random();
        const auto searchFrom = [&](const Criteria& criteria, const Layout& start) {
            return searchByMoves(criteria, SearchRegion::whole(task), {start, budget, work, seed});
        };
        if (budget <= tooLittle || budget < least || !best.probe(best.layout(), searchFrom, budget).met) {
            tooLittle = std::max(tooLittle, budget);
            leap /= 2;
        }
    }
}

void creepDown(BestLayout& best, double least, double effort, core::Random& random) {
    const auto searchFrom = [&](const Criteria& criteria, const Layout& start) {
        return race(criteria, runsBelow(best, start, least, effort, random()), whenToGiveUp(best));
    };
    for (bool gained = true; gained && mayFall(best, least);)
        gained = best.probe(best.layout(), searchFrom, best.cost() - 1).met;
}

} // namespace picket::wsn
