#pragma once

#include "wsn/scenario.h"

/// A layout for maps and CAD programs. These throw core::InputError.
namespace picket::wsn {

/// The scenario needs a `geoOrigin`.
[[nodiscard]] std::string placementAsKml(const Scenario& scenario, const std::vector<Sensor>& sensors);
/// Waypoints for a GPS receiver, each with its type, height and aim. The scenario needs a `geoOrigin`.
[[nodiscard]] std::string placementAsGpx(const Scenario& scenario, const std::vector<Sensor>& sensors);
/// In the coordinates and unit of the drawing that the site came from, or else in site metres.
[[nodiscard]] std::string placementAsDxf(const Scenario& scenario, const std::vector<Sensor>& sensors);

} // namespace picket::wsn
