#pragma once

#include "wsn/detail/base/box.h"
#include "wsn/import/drawing.h"

namespace picket::wsn::drawn {

/// There must be a shape.
[[nodiscard]] Box boundsOf(const std::vector<Shape>& shapes);

/// Converts degrees to metres about their south-west corner, and returns that.
GeoPoint projectToMetres(std::vector<Shape>& shapes);
/// Converts to metres, and returns how many one unit was. A size that no building has is refused, unless the
/// user chose the unit.
double scaleToMetres(ShapeFile& source, const std::optional<std::string>& chosen,
                     std::vector<std::string>& notes);

} // namespace picket::wsn::drawn
