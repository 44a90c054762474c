#pragma once

#include "wsn/detail/base/box.h"
#include "wsn/import/drawing.h"

namespace picket::wsn::drawn {

/// Converts degrees to metres about their south-west corner, and returns that.
GeoPoint projectToMetres(std::vector<Shape>& shapes);
/// Converts to metres, and returns how many one unit was. A size that no building has is refused, unless the
/// user chose the unit. `box` is round the shapes in use, and `source` is their file.
double scaleToMetres(std::vector<Shape>& shapes, const Box& box, const ShapeFile& source,
                     const std::optional<std::string>& chosen, std::vector<std::string>& notes);

} // namespace picket::wsn::drawn
