#include "wsn/detail/planner/candidates.h"

#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/detail/search/baselines.h"

namespace picket::wsn {

bool tryEveryChoice(BestLayout& best, int fewest, int most) {
    const Task& task = best.task();
    if (!task.choosesCandidates() || task.stopped())
        return false;
    best.setStage("Trying every choice of candidates");
    const Criteria lenient(task, {.level = task.scenario().requirements.maxFalseAlarm,
                                  .guard = tuning::enumerationGuard,
                                  .afterLoss = task.site().survivesLoss() && task.site().allowance() == 0});
    const auto work = static_cast<std::int64_t>(tuning::enumerationWork * raisedEffort(task));
    const Enumeration result = enumerateCandidates(
        lenient, fewest, most, work, [&best](const Layout& layout) { return best.passesExactCheck(layout); });
    if (result.layout)
        best.settleOn(*result.layout);
    return result.complete;
}

} // namespace picket::wsn
