#pragma once

#include "wsn/assess.h"

/// The few figures that a result leads with, and what to do about a failure.
namespace picket::app {

inline constexpr double daysInAMonth = 30;

/// Such as "480 of 512 m²". The served part is rounded down, and equals the whole only if all is served.
[[nodiscard]] std::string servedAreaOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment);
/// What is watched: "floor", or "ground" in open country.
[[nodiscard]] const char* surfaceOf(const wsn::Scenario& scenario);
/// "Floor served" or "Ground served".
[[nodiscard]] const char* surfaceServedTitle(const wsn::Scenario& scenario);
/// One sentence, such as "13 sensors cover every spot of the floor."
[[nodiscard]] std::string plainVerdictOf(const wsn::Scenario& scenario, const wsn::Assessment& assessment);
/// A bound on false alarms a day as one on those a month, such as "≤ 0.99". It is rounded up.
[[nodiscard]] std::string monthlyBoundOf(double perDay);

struct NextStep {
    wsn::Violation violation;
    std::string fault;
    std::string remedy;
    std::optional<wsn::Point> spot{};
    std::optional<int> sensor{}; ///< The one at fault, as an index into the scenario's.
};
/// One for each broken requirement. `assessment` is of the scenario's own sensors.
[[nodiscard]] std::vector<NextStep> nextStepsOf(const wsn::Scenario& scenario,
                                                const wsn::Assessment& assessment);

} // namespace picket::app
