#include "wsn/detail/planner/candidates.h"

#include "wsn/detail/planner/aims.h"
#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/detail/search/baselines.h"

namespace picket::wsn {
namespace {

/// Whether noise alone serves some cell of a sum. Then any voter will do, even one so faint that the search's
/// floats overlook it.
bool faintestVoterMayServe(const Scenario& scenario, double level) {
    constexpr double faintGain = 1e-3; // Far more detection than such a voter adds.
    const auto met = [&](const CellKind& kind) {
        return kind.watch &&
               kind.minDetection.value_or(scenario.requirements.minDetection) < level + faintGain;
    };
    return scenario.fusion.combine == Combine::Sum && std::ranges::any_of(scenario.kinds, met);
}

/// A type that is too noisy to vote is never placed, and yet it could relay from where no watched cell is in
/// reach.
bool unusedTypeMayRelay(const Task& task) {
    const auto inStock = std::ranges::count_if(task.prices().stock(), [](int left) { return left > 0; });
    return task.scenario().network && inStock > std::ssize(task.prices().usableTypes());
}

} // namespace

bool tryEveryChoice(BestLayout& best, int fewest, int most, double budget) {
    const Task& task = best.task();
    if (!task.choosesCandidates() || task.stopped())
        return false;
    best.setStage("Trying every choice of candidates");
    const Aim aim = lenientAim(task);
    const Criteria lenient(task, aim);
    const auto work = static_cast<std::int64_t>(tuning::enumerationWork * raisedEffort(task));
    const Enumeration result =
        enumerateCandidates(lenient, fewest, most, budget, work,
                            [&best](const Layout& layout) { return best.passesExactCheck(layout); });
    if (result.layout)
        best.settleOn(*result.layout);
    return result.complete && !faintestVoterMayServe(task.scenario(), aim.level) && !unusedTypeMayRelay(task);
}

} // namespace picket::wsn
