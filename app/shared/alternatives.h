#pragma once

#include "wsn/scenario.h"

/// Named layouts that are kept with a site. A name that will not do throws core::InputError.
namespace picket::app {

/// `wanted`, with a number after it if an alternative has that name.
[[nodiscard]] std::string freeAlternativeName(const wsn::Scenario& scenario, const std::string& wanted);
void addAlternative(wsn::Scenario& scenario, const std::string& name, std::vector<wsn::Sensor> sensors);
void renameAlternative(wsn::Scenario& scenario, std::size_t index, const std::string& name);
/// The index of the alternative that holds these sensors. If none does, one is added under a free name.
std::size_t keepLayout(wsn::Scenario& scenario, const wsn::Alternative& layout);
/// Gives the scenario these sensors. Those that it had are kept as an alternative.
void switchLayout(wsn::Scenario& scenario, std::vector<wsn::Sensor> sensors);
[[nodiscard]] const wsn::Alternative& alternativeNamed(const wsn::Scenario& scenario,
                                                       const std::string& name);

/// Of the sensors that are switched on.
[[nodiscard]] double costOfLayout(const wsn::Scenario& scenario);

} // namespace picket::app
