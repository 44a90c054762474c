#include "wsn/detail/planner/stated_bound.h"

#include "wsn/detail/bound/lower_bound.h"
#include "wsn/model/bill_rounding.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"
#include "wsn/model/nuisance.h"

#include <fmt/core.h>

namespace picket::wsn {

namespace {

/// Proves that no layout is feasible, if the sensors that the bound asks for are too many for the site's
/// limit.
void blameNuisance(Plan& plan, const Task& task, double least) {
    const Scenario& scenario = task.scenario();
    const std::optional<double> limit = scenario.requirements.maxFalseAlarmsPerDay;
    double dearest = 0;
    for (const int type : task.prices().usableTypes())
        dearest = std::max(dearest, task.prices().of(type));
    if (!limit || scenario.fusion.k != 1 || dearest == 0 || task.choosesCandidates() ||
        !std::ranges::all_of(typesOf(scenario), isRated))
        return;
    const double fewest = std::ceil(least / dearest);
    const double perDay = leastNuisancePerDay(scenario, fewest);
    if (!(perDay > withTolerance(scenario, *limit)))
        return;
    plan.proven = true;
    plan.notes.push_back(fmt::format(
        "The floor needs at least {:g} sensors, whose nuisance alone raises {:.3g} false alarms a day. Raise "
        "requirements.max_false_alarms_per_day from {:g}, use quieter types, or make two sensors agree",
        fewest, perDay, *limit));
}

} // namespace

void stateBound(Plan& plan, const BestLayout& best, double least) {
    const Task& task = best.task();
    plan.lowerBound = leastMoneyFor(task, least);
    if (!best.feasible())
        return blameNuisance(plan, task, least);
    if (best.cost() < least) {
        plan.proven = false;
        plan.notes.push_back(fmt::format(
            "The lower bound of {:g} is wrong, since this layout passes the exact check and is below it. "
            "That is a fault in Picket: disregard the bound, and please report the scenario",
            plan.lowerBound));
        return;
    }
    // With a fixed count the bound is on the count, and a cheaper mix of types may exist.
    const bool onCost = !task.options().sensors || task.scenario().types.size() <= 1;
    plan.proven = plan.proven || (onCost && best.cost() == least);
    if (plan.proven || equalsBill(plan.lowerBound, best.verdict()))
        plan.lowerBound = best.verdict().cost;
}

} // namespace picket::wsn
