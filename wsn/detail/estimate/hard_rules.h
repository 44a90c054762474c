#pragma once

#include "wsn/assess.h"
#include "wsn/detail/site/site.h"

#include <functional>

namespace picket::wsn {

/// Checks pins, mounting, spacing, candidates and stock. Adds to the findings, and says which sensors are
/// pinned.
void checkHardRules(const Site& site, std::span<const Sensor> placement, Assessment& result);

/// The candidates that no pinned sensor occupies.
[[nodiscard]] std::vector<Sensor> vacantCandidates(const Site& site);

/// For each sensor, the index of a candidate of its own that is within `samePlace` and allows its type and
/// heading, or -1. Sensors with `skip` set take none; an empty `skip` skips none.
[[nodiscard]] std::vector<int> matchCandidates(const Site& site, std::span<const Sensor> sensors,
                                               std::span<const Sensor> candidates,
                                               const std::vector<bool>& skip = {});

/// "(1.5, 2)".
[[nodiscard]] std::string described(Point point);
/// Its id and its place.
[[nodiscard]] std::string described(const Sensor& sensor);
/// Names the first of the sensors that are not `sound`, and how many more there are. Absent if all are.
[[nodiscard]] std::optional<Finding> findFaulty(Violation violation, std::span<const Sensor> sensors,
                                                std::string_view fault,
                                                const std::function<bool(std::size_t)>& sound);

} // namespace picket::wsn
