#pragma once

#include "wsn/scenario.h"

#include <random>

namespace picket::wsn {

/// So that a failed comparison shows the scenarios as text.
std::ostream& operator<<(std::ostream& out, const Scenario& scenario);

} // namespace picket::wsn

namespace picket::test {

/// By its path from the top of the source tree.
[[nodiscard]] std::string sourcePath(const std::string& path);
[[nodiscard]] std::string examplePath(const std::string& name);
[[nodiscard]] std::string contentsOf(const std::string& path);
[[nodiscard]] wsn::Scenario example(const std::string& name);
/// One of those in `tests/data/scenarios/`.
[[nodiscard]] wsn::Scenario keptScenario(const std::string& name);

/// A site drawn in the standard kinds' symbols, top row first, with an office's sensor.
[[nodiscard]] wsn::Scenario drawnSite(const std::vector<std::string>& rows);
/// A square building of rooms and corridors, `side` cells across, with an office's sensor.
[[nodiscard]] wsn::Scenario building(int side);
/// The same with a gateway in the middle, and radios that reach a little further than the sensors.
[[nodiscard]] wsn::Scenario networkedBuilding(int side);
/// Open ground, `side` cells across, whose radios reach so little that most sensors are relays.
[[nodiscard]] wsn::Scenario relayedField(int side);
/// The rooms of `building` drawn as thin walls with doors, with the sensor and the requirements of
/// `office-sum`.
[[nodiscard]] wsn::Scenario thinBuilding(int side);

/// A small site with a random mix of walls, voting rules and requirements.
[[nodiscard]] wsn::Scenario randomSite(std::mt19937_64& random);
/// The same with a random mix of what format version 2 adds, under the given guarantee.
[[nodiscard]] wsn::Scenario randomBuiltSite(std::mt19937_64& random,
                                            wsn::Guarantee guarantee = wsn::Guarantee::Area);
/// Draws a room, a slanted wall and a few others, some with a door or an opening.
void addRandomWalls(wsn::Scenario& site, std::mt19937_64& random);
/// Gives the site two or three random types, with fields of view of any width.
void addRandomTypes(wsn::Scenario& site, std::mt19937_64& random);
/// Gives each sensor a random type of the site's, and a random heading.
void pickTypes(const wsn::Scenario& site, std::vector<wsn::Sensor>& sensors, std::mt19937_64& random);
[[nodiscard]] std::vector<wsn::Sensor> randomSensors(const wsn::Grid& grid, int count,
                                                     std::mt19937_64& random);

} // namespace picket::test
