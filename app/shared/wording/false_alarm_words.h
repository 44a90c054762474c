#pragma once

#include "wsn/assess.h"

/// A figure for false alarms is given only where it rests on something that the user gave or measured.
namespace picket::app {

inline constexpr const char* notAssessed = "not assessed";

/// Sentences on how often the site raises a false alarm, or else on how to find that out.
[[nodiscard]] std::string falseAlarmsInWords(const wsn::Scenario& scenario,
                                             const wsn::Assessment& assessment);
/// What a design whose false alarms are not assessed lacks, such as "no nuisance rate given".
[[nodiscard]] std::string lackForFalseAlarms(const wsn::Scenario& scenario);
/// Whether an alarm can need more than one sensor's yes, for which a panel waits a while.
[[nodiscard]] bool severalMustAgree(const wsn::Scenario& scenario);

} // namespace picket::app
