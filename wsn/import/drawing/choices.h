#pragma once

#include "wsn/import/drawing/layout.h"

/// Which storey, and which part of a sheet, is the site. These throw core::InputError.
namespace picket::wsn::drawn {

/// Leaves out the shapes of all levels but one, and fills in the site's levels.
void chooseLevel(Sheet& sheet, const std::optional<std::string>& level, ShapeSite& site);

/// Leaves out the shapes beyond a crop that cuts no wall. One that does must wait for `cropped`, since only
/// the whole drawing shows which side of a wall is indoors. Returns whether it is done.
bool cropShapes(Sheet& sheet, const Box& crop);
[[nodiscard]] Layout cropped(Layout layout, const Region& crop);

/// Leaves out symbols that stand apart, lists the buildings or storeys, and keeps the one that is asked for.
/// Returns whether anything was left out.
bool choosePart(Layout& layout, std::optional<int> part, bool isCad, ShapeSite& site);

} // namespace picket::wsn::drawn
