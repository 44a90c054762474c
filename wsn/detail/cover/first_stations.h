#pragma once

#include "wsn/detail/cover/station.h"

namespace picket::wsn::cover {

/// Metres between neighbouring stations of a type on open floor.
[[nodiscard]] double stationStepOf(const Task& task, int type);

/// The candidates. Without any, the places that matter most: corners, the ends of walls and doorways, and
/// then steps along the walls and over the floor.
[[nodiscard]] std::vector<Station> firstStations(const Task& task);

} // namespace picket::wsn::cover
