#pragma once

#include "wsn/detail/floor/region.h"

namespace picket::wsn::drawn {

/// The faces of a wall too thick to be paired come in as two walls. This is the ground in `floor` between
/// such faces: narrow, and with no door or opening. Adds a note if there is any.
[[nodiscard]] Region masonryBetweenLines(const Scenario& scenario, const Region& floor,
                                         std::vector<std::string>& notes);

} // namespace picket::wsn::drawn
