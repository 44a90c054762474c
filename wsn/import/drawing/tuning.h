#pragma once

/// Sizes of buildings, in metres unless said otherwise.
namespace picket::wsn::drawn {

inline constexpr double thickestWall = 0.5;    ///< The shallowest cupboards are 0.6 deep.
inline constexpr double thickestMasonry = 1.5; ///< Of the walls of an old building.
inline constexpr double narrowestRoom = 0.9;   ///< On average. Any that is narrower has a door.
inline constexpr double touching = 1e-3;       ///< No draughtsman means a gap this small.
inline constexpr double parallelSine = 0.07;   ///< Of 4 degrees, the step in which arcs are made straight.
inline constexpr double narrowestDoor = 0.55;  ///< Of a leaf that someone walks through.
inline constexpr double usualDoor = 0.9;
inline constexpr double widestLeaf = 1.4;     ///< A hospital's has 1.3.
inline constexpr double widestGate = 8;       ///< Between two ends of one wall. A double garage has 5.
inline constexpr double widestDoorway = 3;    ///< Between ends that are not in line, so less surely a pair.
inline constexpr double smallestPlan = 2;     ///< Less than any room, so the unit is wrong.
inline constexpr double largestPlan = 3000;   ///< More than any building.
inline constexpr double largestUnnamed = 400; ///< Without a unit, more may well be a house in inches.
inline constexpr double leakShare = 0.2; ///< Of the ground among walls. Niches seldom hem in more outdoors,
inline constexpr double yardShare = 0.5; ///< and walled yards seldom more than this.
inline constexpr double mostSolidShare =
    0.5; ///< Of a plan. With more masonry its unit is wrong, and that is rooms.
inline constexpr double terraceShare = 0.15;   ///< Of the floor. More behind single lines may be a wing.
inline constexpr double terraceRim = 0.3;      ///< Of the outline. More in single lines is an outer wall.
inline constexpr double nestedShare = 0.9;     ///< Of an area. Traced outlines overhang a little.
inline constexpr double mostCellsAcross = 400; ///< As for pictures: more makes a first plan slow.
inline constexpr double leastCellsAcross = 40; ///< So that a single room has some detail.
inline constexpr double doorwayCell = 0.5;     ///< The largest cell of which every doorway holds one.

} // namespace picket::wsn::drawn
