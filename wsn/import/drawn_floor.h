#pragma once

#include "wsn/detail/floor/region.h"

/// The last steps of every import that gives a building drawn geometry.
namespace picket::wsn {

/// Metres. Rays see only a wall's line, which is too far from the faces of a thicker one.
inline constexpr double thickestSingleWall = 0.4;
/// Square metres. Less floor than this is left out without a note, since nobody could stand on it.
inline constexpr double leastNotedArea = 0.1;

/// The same ground in cells small enough to show every room, whatever the size of the site's own.
[[nodiscard]] Grid tracingGridOf(const Grid& grid);

/// Puts an opening across each gap, so that Fill and a room's name stop there. They come first, so that none
/// can weaken a wall, each with a piece of wall for it to replace.
void addOpenings(Scenario& scenario, const std::vector<Segment>& gaps);

/// The ground of thick strokes that are too short to get faces, and are made thinner instead. Where their
/// thickness is exact, as in a drawing, none of it is floor.
[[nodiscard]] Region groundOfShortMasonry(const Scenario& scenario);
/// Replaces masonry that is too thick for one line by a wall on each face. Returns the ground between those.
[[nodiscard]] Region faceThickMasonry(Scenario& scenario);

/// Makes "." off site, and lays the floor over it as zones.
void layFloorZones(Scenario& scenario, const Region& floor);
/// The same without the floor's pockets. With `keepOutside`, "." stays open and the rest is an off-site zone.
void layImportedFloor(Scenario& scenario, const Region& floor, bool keepOutside,
                      std::vector<std::string>& notes);

} // namespace picket::wsn
