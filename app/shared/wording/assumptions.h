#pragma once

#include "wsn/scenario.h"

namespace picket::app {

struct Assumption {
    std::string part;
    std::string words;
};

/// What must be true of the site and its sensors for the figures to hold.
[[nodiscard]] std::vector<Assumption> assumptionsOf(const wsn::Scenario& scenario);

} // namespace picket::app
