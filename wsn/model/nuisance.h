#pragma once

#include "wsn/scenario.h"

/// False yeses that no threshold keeps out.
namespace picket::wsn {

[[nodiscard]] bool anyNuisance(const Scenario& scenario);

/// Says how many sensors must agree for so many tests to keep to the false-alarm limits, and what that
/// assumes. Absent unless the nuisance of even the quietest type breaks them with the votes that are asked
/// for now.
[[nodiscard]] std::optional<std::string> agreementRemedy(const Scenario& scenario, int tests);

} // namespace picket::wsn
