#pragma once

#include "wsn/scenario.h"

#include <random>

namespace picket::test {

/// A building of that size with brick walls and a floor that ends at them, and off-site ground all round. Its
/// south-west corner is at (1, 1), and one sensor with a fixed threshold serves 6 m.
[[nodiscard]] wsn::Scenario drawnRoom(double width, double depth);
/// Turns and shifts all that is drawn, and fits the grid round it.
[[nodiscard]] wsn::Scenario turned(wsn::Scenario site, double degrees, wsn::Point shift = {});
/// A small building at any angle, with slanted, curved and touching walls, doors, zones and any rule. Some
/// have thick walls, a clearance or a catalogue. Its coordinates are rounded as a file's would be.
[[nodiscard]] wsn::Scenario randomDrawnSite(std::mt19937_64& random);
/// Where they may be mounted, and the first often on a wall.
[[nodiscard]] std::vector<wsn::Sensor> randomMountedSensors(const wsn::Scenario& site, int count,
                                                            std::mt19937_64& random);

} // namespace picket::test
