#include "wsn/detail/planner/planner.h"

#include "wsn/detail/planner/aims.h"
#include "wsn/detail/planner/candidates.h"
#include "wsn/detail/planner/strategy.h"
#include "wsn/detail/planner/unservable.h"
#include "wsn/detail/search/baselines.h"
#include "wsn/toolkit/catalogue.h"

namespace picket::wsn {
namespace {

std::unique_ptr<Strategy> strategyFor(const Task& task, BestLayout& best) {
    if (task.options().method == PlanMethod::EdsPaper)
        return publishedStrategy(task, best);
    if (!task.sensing().everyoneVotes())
        return localGroupsStrategy(task, best);
    return task.choosesCandidates() ? std::make_unique<Strategy>(task, best) : openFieldStrategy(task, best);
}

/// Takes the cells that nothing can serve out of the task. Returns them, unless partial coverage excuses
/// them.
std::vector<UnservableCells> exemptUnservable(Task& task) {
    task.report([](PlanProgress& progress) { progress.stage = "Looking for cells that cannot be served"; },
                true);
    const std::vector<UnservableCells> found = findUnservable(Criteria(task, lenientAim(task)));
    const auto strict = [&task](int cell) { return task.scenario().kindOf(cell).minDetection.has_value(); };
    int cells = 0;
    bool excusable = true;
    for (const UnservableCells& group : found) {
        task.exempt(group.cells);
        cells += static_cast<int>(group.cells.size());
        excusable = excusable && !group.cells.empty() && std::ranges::none_of(group.cells, strict);
    }
    return excusable && cells <= task.site().allowance() ? std::vector<UnservableCells>{} : found;
}

void widenMargin(Strategy& strategy, BestLayout& best, Goal goal) {
    const Task& task = best.task();
    if (best.layout().empty() || task.stopped())
        return;
    if (goal == Goal::FalseAlarm && best.feasible() && !hasFixedThresholds(task.scenario())) {
        best.setStage("Lowering the false-alarm level");
        strategy.widen(falseAlarmMargin(task));
    } else if (task.site().allowance() == 0) { // Otherwise the worst cell is one that has been given up.
        best.setStage("Raising the lowest detection");
        strategy.widen(detectionMargin(best));
    }
}

/// Returns whether the count is proved least or, if nothing is feasible, whether that is proved.
bool minimiseCount(Strategy& strategy, BestLayout& best) {
    strategy.findFewest();
    const bool enumerated =
        tryEveryChoice(best, 1, best.feasible() ? best.count() - 1 : best.task().capacity());
    return enumerated || (best.feasible() && best.count() <= 1);
}

} // namespace

Plan runPlanner(Task& task, Goal goal) {
    Plan result{.obstacles = exemptUnservable(task)};
    BestLayout best(task);
    const std::unique_ptr<Strategy> strategy = strategyFor(task, best);
    std::optional<int> count = task.options().sensors;
    if (count)
        *count -= static_cast<int>(task.pins().size());

    if (task.options().method == PlanMethod::Greedy) {
        best.setStage("Adding sensors at the worst cell");
        best.settleOn(best.probe({},
                                 [&](const Criteria& criteria, const Layout&) {
                                     return placeGreedily(criteria, count.value_or(task.capacity()));
                                 })
                          .layout);
    } else if (!result.obstacles.empty()) {
        strategy->serveTheRest(count);
    } else if (count) {
        strategy->placeCount(*count);
        widenMargin(*strategy, best, goal);
    } else {
        result.proven = minimiseCount(*strategy, best);
        if (best.feasible())
            widenMargin(*strategy, best, goal);
    }
    result.sensors = sensorsOf(task.scenario(), best.layout());
    result.probes = best.probes();
    result.multipliers = best.multipliers();
    result.stopped = task.stopped();
    best.setStage("Checking the result");
    return result;
}

} // namespace picket::wsn
