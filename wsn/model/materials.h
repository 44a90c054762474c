#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// Drywall, brick, concrete, glass, door and opening, with starting values for their losses.
[[nodiscard]] std::vector<Material> standardMaterials();

} // namespace picket::wsn
