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
/// Puts its sensors above or below the events, gives some types a vertical view, and lowers some walls.
[[nodiscard]] wsn::Scenario withHeights(wsn::Scenario site, std::mt19937_64& random);
/// Such a building with a wall type and a ceiling type from datasheets.
[[nodiscard]] wsn::Scenario randomRatedSite(std::mt19937_64& random);
/// Such a building with a vote and fading, and with nuisance where its thresholds are fixed.
[[nodiscard]] wsn::Scenario randomFadingSite(std::mt19937_64& random);
/// Where they may be mounted, and the first often on a wall.
[[nodiscard]] std::vector<wsn::Sensor> randomMountedSensors(const wsn::Scenario& site, int count,
                                                            std::mt19937_64& random);

} // namespace picket::test
