#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// Drywall, brick, concrete, glass, door and opening, with starting values for their losses.
[[nodiscard]] std::vector<Material> standardMaterials();
/// The same for open country: a building's wall, a solid fence, a hedge and an opening.
[[nodiscard]] std::vector<Material> outdoorMaterials();
/// Whether the design is of open country, which its materials show.
[[nodiscard]] bool isOpenCountry(const Scenario& scenario);

} // namespace picket::wsn
