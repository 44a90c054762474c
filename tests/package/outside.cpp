#include <wsn/plan.h>

#include <iostream>

int main() {
    const picket::wsn::Scenario field{.grid = {30, 30}, .signal = {.energy = 400}};
    const picket::wsn::Plan plan = picket::wsn::plan(field);
    std::cout << plan.sensors.size() << " sensors\n";
    return plan.assessment.feasible() ? 0 : 1;
}
