#pragma once

#include "wsn/scenario.h"

/// Site metres are the azimuthal equidistant projection of WGS 84 about the scenario's reference point.
namespace picket::wsn {

[[nodiscard]] Point project(GeoPoint origin, GeoPoint point);
[[nodiscard]] GeoPoint unproject(GeoPoint origin, Point point);

} // namespace picket::wsn
