#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// `formatVersion` without the title block, room names and alternatives. Planning and judging go by this,
/// so that those never change a result.
[[nodiscard]] int modelVersion(const Scenario& scenario);

} // namespace picket::wsn
