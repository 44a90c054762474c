#pragma once

#include "wsn/import/picture/mask.h"

namespace picket::wsn::picture {

/// The spaces between barriers, parted wherever they narrow to a neck, as at an entrance of any width.
[[nodiscard]] std::vector<Component> roomsOf(const Mask& barriers);

/// The smallest convex area that holds the mask.
[[nodiscard]] Mask hullOf(const Mask& mask);

} // namespace picket::wsn::picture
