#pragma once

#include "wsn/scenario.h"
#include "wsn/toolkit/limits.h"

#include <span>

/// Small questions about a scenario that the programs and the estimators must answer alike.
namespace picket::wsn {

[[nodiscard]] inline bool fallsShort(double detection, double required) {
    return detection < required - probabilityTolerance;
}

/// The decibels lost along a segment, cell by cell. Off the grid, the nearest cell's loss applies.
[[nodiscard]] double lossAlong(const Scenario& scenario, Point a, Point b, double CellKind::*perMetre);

[[nodiscard]] std::vector<Point> positionsOf(std::span<const Sensor> sensors);

} // namespace picket::wsn
