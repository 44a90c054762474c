#pragma once

#include "wsn/scenario.h"

/// False yeses that no threshold keeps out.
namespace picket::wsn {

[[nodiscard]] bool anyNuisance(const Scenario& scenario);

/// The false alarms a day that so many sensors of the quietest type raise at least, if any one sets off the
/// alarm.
[[nodiscard]] double leastNuisancePerDay(const Scenario& scenario, double sensors);

/// Says how many sensors must agree for so many tests to keep to the false-alarm limits, and what that
/// assumes. Absent unless the nuisance of even the quietest type breaks them with the votes that are asked
/// for now.
[[nodiscard]] std::optional<std::string> agreementRemedy(const Scenario& scenario, int tests);

} // namespace picket::wsn
