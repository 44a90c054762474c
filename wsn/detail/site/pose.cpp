#include "wsn/detail/site/pose.h"

#include "wsn/model/catalogue.h"

#include <algorithm>

namespace picket::wsn {

Layout posesOf(const Scenario& scenario, std::span<const Sensor> sensors) {
    Layout poses;
    for (const Sensor& sensor : sensors) {
        const SensorType& type = typeOf(scenario, sensor);
        poses.push_back({sensor.position, static_cast<int>(&type - typesOf(scenario).data()),
                         isDirectional(type) ? normalisedHeading(sensor.heading.value_or(0)) : 0});
    }
    return poses;
}

std::vector<Sensor> sensorsOf(const Scenario& scenario, std::span<const Pose> poses) {
    std::vector<Sensor> sensors;
    for (const Pose& pose : poses) {
        const SensorType& type = typesOf(scenario)[pose.type];
        sensors.push_back({.position = pose.position,
                           .type = type.name,
                           .heading = isDirectional(type) ? std::optional(pose.heading) : std::nullopt});
    }
    return sensors;
}

std::vector<Point> positionsOf(std::span<const Pose> poses) {
    std::vector<Point> positions(poses.size());
    std::ranges::transform(poses, positions.begin(), &Pose::position);
    return positions;
}

} // namespace picket::wsn
