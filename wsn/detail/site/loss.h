#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

/// The decibels lost along a segment, cell by cell. Off the grid, the nearest cell's loss applies.
[[nodiscard]] double lossInCells(const Scenario& scenario, Point a, Point b, double CellKind::*perMetre);

/// The factor by which a loss lengthens a path, for energy that falls with distance to the power `decay`.
[[nodiscard]] double stretchByLoss(double decibels, double decay);

} // namespace picket::wsn
