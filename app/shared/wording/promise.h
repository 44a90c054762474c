#pragma once

#include "wsn/assess.h"

/// What a verdict promises, in words: where it holds, and how often the site raises a false alarm.
namespace picket::app {

[[nodiscard]] inline bool guaranteesArea(const wsn::Scenario& scenario) {
    return scenario.requirements.guarantee == wsn::Guarantee::Area;
}

[[nodiscard]] inline bool isDrawn(const wsn::Scenario& scenario) {
    return scenario.geometry == wsn::Geometry::Drawn;
}

/// Such as "one in 30 days" or "12 a day". It is rounded towards more alarms, so that a bound stays one.
[[nodiscard]] std::string rateInWords(double perDay);
/// Such as "one in 41 days (38 to 44)".
[[nodiscard]] std::string rateInWords(const wsn::Estimate& perDay);
/// Four decimals, rounded down.
[[nodiscard]] std::string lowerBoundInWords(double probability);
[[nodiscard]] std::string pointInWords(wsn::Point at);
/// Such as "with sensors up to 0.25 m off their marks".
[[nodiscard]] std::string toleranceInWords(const wsn::Scenario& scenario);

/// A sentence on how near to the walls the floor is judged.
[[nodiscard]] std::string clearanceInWords(const wsn::Scenario& scenario);

/// Sentences that say what the verdict is a verdict on. `refine` is the points judged along a cell's side.
[[nodiscard]] std::vector<std::string> scopeOf(const wsn::Scenario& scenario,
                                               const wsn::Assessment& assessment, int refine = 1);
/// What an upgraded scenario asks for.
[[nodiscard]] std::string upgradeInWords(const wsn::Scenario& upgraded);
/// Whether some sensor has no one threshold, so that only the rules file says how to set the system up.
[[nodiscard]] bool needsRulesFile(const wsn::Assessment& assessment);

} // namespace picket::app
