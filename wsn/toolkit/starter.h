#pragma once

#include "wsn/import.h"

namespace picket::wsn {

/// The smallest of 1, 2, 2.5 and 5 times a power of ten that is at least `value`.
[[nodiscard]] double roundedUp(double value);
/// The grid of `cellSize` that covers a rectangle. @throws core::InputError past a limit.
[[nodiscard]] Grid gridOver(Point low, Point high, double cellSize, const std::string& file);

/// Gives the sensor that range, and a fusion radius to suit it.
void setStarterRange(Scenario& scenario, double range);

} // namespace picket::wsn
