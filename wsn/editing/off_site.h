#pragma once

#include "wsn/scenario.h"

#include <span>

namespace picket::wsn {

/// Ground that is not watched, takes no sensor and stops no signal.
[[nodiscard]] CellKind offSiteKind();
[[nodiscard]] bool isOffSite(const CellKind& kind);
/// The symbol of the scenario's off-site kind, which is added if it is missing.
std::string ensureOffSiteKind(Scenario& site);
/// Paints the cells with that kind.
void markOffSite(Scenario& site, std::span<const int> cells);

/// Makes "." off site. What it was becomes the kind "floor", whose symbol is returned.
std::string makeBareGroundOffSite(Scenario& site);
/// The index of the first kind that is plain floor: watched, mountable, and without loss or needs of its own.
[[nodiscard]] std::optional<std::size_t> floorKindOf(const Scenario& site);
/// Its symbol. The kind is added if it is missing.
std::string ensureFloorKind(Scenario& site);

/// The watched ground all round a drawn building. Empty if the walls enclose nothing, or if one reaches the
/// site's edge, which may then be the building's own.
[[nodiscard]] std::vector<int> watchedOutdoors(Scenario site);

} // namespace picket::wsn
