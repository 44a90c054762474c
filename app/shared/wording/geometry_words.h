#pragma once

#include "wsn/assess.h"

/// What drawn geometry leaves out of a verdict, and what it does not take as it was meant.
namespace picket::app {

/// The sentence after the one that states the clearance: the judged area, and the places that are closed.
[[nodiscard]] std::string judgedFloorInWords(const wsn::Scenario& scenario,
                                             const wsn::Assessment& assessment);

/// What an upgrade did to the floor and the layout, in one or two lines, without the last full stop.
[[nodiscard]] std::string upgradeChangesInWords(const wsn::Scenario& before, const wsn::Scenario& after);

/// A warning for each opening that replaces no wall, without a full stop.
[[nodiscard]] std::vector<std::string> idleOpeningsInWords(const wsn::Scenario& scenario);

} // namespace picket::app
