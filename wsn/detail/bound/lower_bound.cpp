#include "wsn/detail/bound/lower_bound.h"

#include "core/detail/threads.h"
#include "wsn/detail/bound/candidate_cover.h"
#include "wsn/detail/bound/tuning.h"
#include "wsn/detail/bound/witness_covering.h"
#include "wsn/lower_bound.h"

#include <numeric>

namespace picket::wsn {
namespace bound {
namespace {

/// The columns whose patches hold the bound down, the tightest first.
std::vector<int> tightColumns(const Task& task, const Relaxation& relaxation,
                              const core::CoveringDual& dual) {

    std::vector<std::pair<double, int>> tight;
    const std::vector<core::Covering::Column>& columns = relaxation.covering().columns;
    for (int i = 0; i < std::ssize(columns) && !task.stopped(); ++i)
        if (const double tightness = dual.tightness(columns[i]);
            tightness >= tuning::tightEnough && relaxation.patchOf(i) &&
            isWorthSplitting(task, *relaxation.patchOf(i)))
            tight.emplace_back(-tightness, i);
    std::ranges::sort(tight);
    std::vector<int> order(tight.size());
    std::ranges::transform(tight, order.begin(), &std::pair<double, int>::second);
    return order;
}

/// Each part of a site that shares no sensor with the rest needs whole sensors of its own.
double sumOverParts(core::Covering covering, int steps, const std::function<bool()>& stopped) {
    std::vector<core::Covering> parts = core::independentParts(std::move(covering));
    if (parts.size() < 2)
        return 0;
    std::vector<double> prices(parts.size());
    core::parallelFor(parts.size(), [&](std::size_t i) {
        core::CoveringDual dual(parts[i]);
        dual.improve(std::max(steps, tuning::partSteps), stopped);
        prices[i] = core::leastWholePrice(parts[i].kinds, dual.value());
    });
    return std::reduce(prices.begin(), prices.end());
}

/// Solves the dual, splits the patches that hold it down, and goes on, while there is room for `entries`.
/// It uses the relaxation up.
double refinedDualValue(const Task& task, Relaxation& relaxation, double entries) {
    const auto stopped = [&task] { return task.stopped(); };
    core::CoveringDual dual(relaxation.covering());
    const double room = (entries - relaxation.entries()) / tuning::fewestSplittings;
    double work = tuning::splittingWork * entries;
    while (work > 0 && relaxation.entries() + room / 2 < entries && !stopped()) {
        work -= relaxation.entries() +
                tuning::entriesPerPatch * static_cast<double>(relaxation.covering().columns.size());
        dual.improve(tuning::stepsPerSplitting, stopped);
        const std::vector<int> tight = tightColumns(task, relaxation, dual);
        if (tight.empty())
            break;
        relaxation.refine(tight, room);
    }
    if (stopped()) // Columns may be missing.
        return 0;
    const double wanted = tuning::lastWork * effortOf(task) / (1 + relaxation.entries());
    const auto steps =
        static_cast<int>(std::clamp<double>(wanted, tuning::fewestLastSteps, tuning::mostLastSteps));
    dual.improve(steps, stopped);
    const double whole = core::leastWholePrice(relaxation.covering().kinds, dual.value());
    return std::max(whole, sumOverParts(std::move(relaxation.covering()), steps, stopped));
}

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
    bound::Relaxation relaxation(task, *resolution, bound::checkpointsOf(task.site(), resolution->stride));
    if (task.stopped() || relaxation.covering().columns.empty())
        return {};
    LowerBound result = task.choosesCandidates() ? bound::coverByCandidates(task, relaxation) : LowerBound{};
    if (result.cover.empty() || task.stopped() || !feasible(result.cover))
        result = {result.steps};
    if (result.cover.empty() || task.prices().of(result.cover) > result.steps)
        result.steps = std::max(result.steps, bound::refinedDualValue(task, relaxation, resolution->entries));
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
    const double whole = core::leastWholePrice(covering.kinds, dual.value());
    return std::min(
        std::max(whole, bound::sumOverParts(std::move(covering), bound::tuning::mostLastSteps, stopped)),
        bound::dearestLayout(task));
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
