#include "wsn/detail/bound/lower_bound.h"

#include "wsn/detail/bound/candidate_cover.h"
#include "wsn/detail/bound/count_bound.h"
#include "wsn/detail/bound/refinement.h"
#include "wsn/detail/bound/tuning.h"
#include "wsn/detail/bound/witness_covering.h"
#include "wsn/lower_bound.h"

namespace picket::wsn {
namespace bound {
namespace {

/// What all the sensors that there is room for could cost. A bound above it says only that nothing is
/// feasible.
double dearestLayout(const Task& task) {
    double price = 0;
    for (const int type : task.prices().usableTypes())
        price = std::max(price, task.prices().of(type));
    return price * task.capacity();
}

} // namespace
} // namespace bound

LowerBound findLowerBound(const Task& task, const std::function<bool(const Layout&)>& feasible) {
    const std::optional<bound::Resolution> resolution = bound::resolutionFor(task);
    if (!resolution || task.stopped())
        return {};
    bound::Relaxation relaxation(task, *resolution, bound::checkpointsOf(task.site(), resolution->stride),
                                 bound::conditionsOf(task.sensing()));
    if (task.stopped() || relaxation.covering().columns.empty())
        return {};
    LowerBound result = task.choosesCandidates() ? bound::coverByCandidates(task, relaxation) : LowerBound{};
    if (result.cover.empty() || task.stopped() || !feasible(result.cover))
        result = {result.steps};
    if (result.cover.empty() || task.prices().of(result.cover) > result.steps) {
        bound::Refinement refinement(task, relaxation);
        const double value = resolution->isTightened ? refinement.tighten(resolution->entries)
                                                     : refinement.growTo(resolution->entries);
        result.steps =
            std::max(result.steps, bound::roundedUpByParts(task, std::move(relaxation.covering()), value));
        if (bound::votesAsOneGroup(task))
            result.steps = bound::boundByCount(task, *resolution, result.steps);
    }
    result.steps = std::min(result.steps, bound::dearestLayout(task));
    return result;
}

double boundOnWitnesses(const Task& task, std::span<const cover::Cover* const> rooms) {
    const auto stopped = [&task] { return task.stopped(); };
    core::Covering covering = bound::coveringOfWitnesses(task, rooms);
    if (stopped()) // Columns may be missing.
        return 0;
    core::CoveringDual dual(covering);
    dual.improve(bound::tuning::mostLastSteps, stopped);
    const double value = dual.value();
    return std::min(bound::roundedUpByParts(task, std::move(covering), value), bound::dearestLayout(task));
}

double leastMoneyFor(const Task& task, double steps) {
    const PriceList& prices = task.prices();
    if (!task.options().sensors || steps == 0)
        return prices.moneyFor(steps);
    // With a fixed count, a step is a sensor of any type.
    const auto costOf = [&task](int type) { return typesOf(task.scenario())[type].cost; };
    return prices.moneyFor(0) + steps * costOf(std::ranges::min(prices.usableTypes(), {}, costOf));
}

double leastCostOf(const Scenario& scenario, const std::stop_token& stop) {
    validate(scenario);
    const Task task(scenario, {}, {}, stop);
    return leastMoneyFor(task, findLowerBound(task, [](const Layout&) { return false; }).steps);
}

} // namespace picket::wsn
