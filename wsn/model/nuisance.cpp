#include "wsn/model/nuisance.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace picket::wsn {
namespace {

double nuisancePerDayOf(const Scenario& scenario, const SensorType& type) {
    return signalOf(scenario, type).nuisancePerDay.value_or(0);
}

double leastNuisanceChanceOf(const Scenario& scenario) {
    double chance = 1;
    for (const SensorType& type : typesOf(scenario))
        chance = std::min(chance, nuisancePerDayOf(scenario, type) / decisionsPerDay(scenario));
    return chance;
}

} // namespace

bool anyNuisance(const Scenario& scenario) {
    return std::ranges::any_of(typesOf(scenario),
                               [&](const SensorType& type) { return nuisancePerDayOf(scenario, type) > 0; });
}

double leastNuisancePerDay(const Scenario& scenario, double sensors) {
    return -std::expm1(sensors * std::log1p(-leastNuisanceChanceOf(scenario))) * decisionsPerDay(scenario);
}

std::optional<std::string> agreementRemedy(const Scenario& scenario, int tests) {
    const double chance = leastNuisanceChanceOf(scenario);
    if (chance == 0 || chance == 1)
        return std::nullopt;
    // A test of just k voters is the quietest that needs k votes.
    const double votes = std::ceil(std::log(falseAlarmLevel(scenario, tests)) / std::log(chance));
    if (votes <= scenario.fusion.k.value_or(1))
        return std::nullopt;
    return fmt::format(
        "No threshold keeps nuisance out, so at least {:g} sensors must agree (fusion.k). That assumes that "
        "their nuisance is independent, and that the panel waits {:.3g} s for them",
        votes, 1 / scenario.signal.decisionsPerSecond);
}

} // namespace picket::wsn
