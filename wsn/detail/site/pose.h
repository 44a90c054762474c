#pragma once

#include "wsn/scenario.h"

#include <span>

namespace picket::wsn {

/// All that the sensing model needs to know of one sensor.
struct Pose {
    Point position{};
    int type = 0;       ///< Its index in the catalogue.
    double heading = 0; ///< Degrees clockwise from north.

    [[nodiscard]] Pose movedTo(Point to) const { return {to, type, heading}; }
    bool operator==(const Pose&) const = default;
};

using Layout = std::vector<Pose>;

/// @throws core::InputError for a type that is not known.
[[nodiscard]] Layout posesOf(const Scenario& scenario, std::span<const Sensor> sensors);
/// They have no ids.
[[nodiscard]] std::vector<Sensor> sensorsOf(const Scenario& scenario, std::span<const Pose> poses);
[[nodiscard]] std::vector<Point> positionsOf(std::span<const Pose> poses);

} // namespace picket::wsn
