#pragma once

#include "wsn/scenario.h"

/// What snapping forgave, and drawn geometry does not. Each takes a scenario that has just been made drawn.
namespace picket::wsn {

/// Lays each door, window and opening that is just beside a wall along that wall, bends and all.
void layDoorsOnWalls(Scenario& scenario);
/// Moves the stepped edges of the paint onto the walls that they follow, and takes pockets out of the floor.
void moveFloorOntoWalls(Scenario& scenario);
/// Moves each mark clear of the walls' faces, and onto its wall if it has to hang on one.
void moveMarksOffWalls(Scenario& scenario, const Scenario& snapped);

} // namespace picket::wsn
