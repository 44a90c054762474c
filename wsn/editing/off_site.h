#pragma once

#include "wsn/scenario.h"

#include <span>

namespace picket::wsn {

/// Ground that is not watched, takes no sensor and stops no signal.
[[nodiscard]] CellKind offSiteKind();
/// Paints the cells with the scenario's off-site kind, which is added if it is missing.
void markOffSite(Scenario& site, std::span<const int> cells);

/// The watched ground all round a drawn building. Empty if the walls enclose nothing, or if one reaches the
/// site's edge, which may then be the building's own.
[[nodiscard]] std::vector<int> watchedOutdoors(Scenario site);

} // namespace picket::wsn
