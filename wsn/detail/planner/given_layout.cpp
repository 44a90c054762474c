#include "wsn/detail/planner/given_layout.h"

#include "core/input_error.h"
#include "wsn/detail/estimate/verdict.h"

namespace picket::wsn {
namespace {

/// Of a cost. Two bills for the same amount can differ in their last digits.
constexpr double billRounding = 1e-12;

bool costsLess(double cost, double other) {
    return cost < other * (1 - billRounding);
}

bool hasWiderMargin(const Layout& layout, const Layout& other, const Margin& margin) {
    try {
        return margin.measure(layout) < margin.measure(other);
    } catch (const Cancelled&) {
        return true; // Nothing shows the other to be as good.
    }
}

} // namespace

std::vector<Sensor> givenSensors(const Scenario& scenario) {
    std::vector<Sensor> sensors = scenario.enabledSensors();
    std::ranges::stable_partition(sensors, &Sensor::pinned);
    return sensors;
}

std::optional<GivenLayout> feasibleGivenLayout(const Task& task) {
    const PlanOptions& options = task.options();
    const std::vector<Sensor> sensors = givenSensors(task.scenario());
    if (sensors.size() == task.pins().size() || (options.sensors && *options.sensors != std::ssize(sensors)))
        return std::nullopt;
    try {
        Assessment verdict = judge(task.sensing(), sensors, {});
        if (!verdict.feasible() || (options.budget && costsLess(*options.budget, verdict.cost)))
            return std::nullopt;
        return GivenLayout{posesOf(task.scenario(), std::span(sensors).subspan(task.pins().size())),
                           std::move(verdict)};
    } catch (const core::InputError&) {
        return std::nullopt; // Sensors that are past a limit of the check can still be replaced.
    }
}

bool isBetter(const GivenLayout& given, const BestLayout& best, const std::optional<Margin>& margin) {
    const Task& task = best.task();
    if (!best.feasible())
        return true;
    if (task.options().sensors)
        return task.stopped() || best.count() != std::ssize(given.layout) ||
               (margin && hasWiderMargin(given.layout, best.layout(), *margin));
    return task.stopped() || task.options().improve ? !costsLess(best.verdict().cost, given.verdict.cost)
                                                    : costsLess(given.verdict.cost, best.verdict().cost);
}

} // namespace picket::wsn
