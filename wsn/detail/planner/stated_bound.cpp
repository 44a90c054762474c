#include "wsn/detail/planner/stated_bound.h"

#include "wsn/detail/bound/lower_bound.h"
#include "wsn/model/bill_rounding.h"

#include <fmt/core.h>

namespace picket::wsn {

void stateBound(Plan& plan, const BestLayout& best, double least) {
    const Task& task = best.task();
    plan.lowerBound = leastMoneyFor(task, least);
    if (!best.feasible())
        return;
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
