#include "wsn/detail/planner/stated_bound.h"

#include "wsn/detail/bound/lower_bound.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace {

/// The bound takes each price to the nearest millionth, and so may be that far from a bill that reaches it.
bool equalsBill(double money, const Assessment& verdict) {
    constexpr double priceRounding = 0.5e-6;
    constexpr double sumRounding = 1e-12; // Of the cost, since a sum's last digits depend on its order.
    return std::abs(money - verdict.cost) <=
           priceRounding * static_cast<double>(verdict.sensors.size()) + sumRounding * verdict.cost;
}

} // namespace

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
