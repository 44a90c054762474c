#include "wsn/detail/site/pose.h"

#include "wsn/toolkit/measures.h"

#include <algorithm>

namespace picket::wsn {

Layout posesOf(std::span<const Sensor> sensors) {
    Layout poses(sensors.size());
    std::ranges::transform(sensors, poses.begin(),
                           [](const Sensor& sensor) { return Pose{sensor.position}; });
    return poses;
}

std::vector<Sensor> sensorsOf(std::span<const Pose> poses) {
    std::vector<Sensor> sensors(poses.size());
    std::ranges::transform(poses, sensors.begin(),
                           [](const Pose& pose) { return Sensor{.position = pose.position}; });
    return sensors;
}

std::vector<Point> positionsOf(std::span<const Pose> poses) {
    std::vector<Point> positions(poses.size());
    std::ranges::transform(poses, positions.begin(), &Pose::position);
    return positions;
}

std::vector<Point> positionsOf(std::span<const Sensor> sensors) {
    std::vector<Point> positions(sensors.size());
    std::ranges::transform(sensors, positions.begin(), &Sensor::position);
    return positions;
}

} // namespace picket::wsn
