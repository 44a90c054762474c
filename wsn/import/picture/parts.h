#pragma once

#include "wsn/import/picture/mask.h"

namespace picket::wsn::picture {

struct SheetParts {
    std::vector<Component> buildings{}; ///< The ground that each one's walls hem in, largest first.
    Mask strays{};                      ///< Small marks that stand apart from all of them, as logos do.
};
/// The separate buildings or storeys among the walls. There are none unless some walls enclose a room.
[[nodiscard]] SheetParts partsOf(const Mask& barriers, double pixel);

} // namespace picket::wsn::picture
