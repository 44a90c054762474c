#pragma once

#include "wsn/model/limits.h"
#include "wsn/scenario.h"

#include <span>

/// Small questions about a scenario that the programs and the estimators must answer alike.
namespace picket::wsn {

[[nodiscard]] inline bool fallsShort(double detection, double required) {
    return detection < required - probabilityTolerance;
}

/// Those whose centres are watched.
[[nodiscard]] int watchedCellsOf(const Scenario& scenario);
[[nodiscard]] double decisionsPerDay(const Scenario& scenario);
/// The most that each of `tests` tests may raise false alarms with, which automatic thresholds aim at.
[[nodiscard]] double falseAlarmLevel(const Scenario& scenario, int tests);
/// The level if every watched cell has a test of its own, as no layout can have more.
[[nodiscard]] double strictestLevel(const Scenario& scenario);

/// The largest false alarm that counts as within `limit`. From version 2 on the tolerance is relative, since
/// levels fall below it.
[[nodiscard]] double withTolerance(const Scenario& scenario, double limit);

[[nodiscard]] std::vector<Point> positionsOf(std::span<const Sensor> sensors);

} // namespace picket::wsn
