#pragma once

#include "wsn/detail/bound/patches.h"

namespace picket::wsn::bound {

/// Shifts within the tolerance, in cells, any of which may befall every sensor that is marked in a patch: to
/// the corners of its square, and along the walls beside it. For drawn geometry.
[[nodiscard]] std::vector<Point> misplacementsOf(const Site& site, const PosePatch& patch);

} // namespace picket::wsn::bound
