#pragma once

#include "wsn/detail/estimate/exact.h"

namespace picket::wsn {

void requireWatchedCells(const Site& site);

/// Every requirement, exactly. The lowest level and the simulation are left out, and short of `Figures` so
/// are the sensors' criticality and thresholds, and the worst point.
[[nodiscard]] Assessment judge(const SensingModel& model, std::span<const Sensor> placement,
                               const Scrutiny& scrutiny, const std::stop_token& stop = {});

/// For each of `points`, the index of a target of its own within `samePlace`, or -1. Points with `skip` set
/// take none; an empty `skip` skips none.
[[nodiscard]] std::vector<int> matchPlaces(const Site& site, std::span<const Point> points,
                                           std::span<const Point> targets,
                                           const std::vector<bool>& skip = {});

/// "(1.5, 2)".
[[nodiscard]] std::string described(Point point);

} // namespace picket::wsn
