#pragma once

#include "wsn/scenario.h"

/// Zones that end at the drawn walls, for drawn geometry. Doors and openings bound a room as its walls do.
namespace picket::wsn {

/// The outline of the room that holds the point, with the kind that is there, and then a zone of "." for each
/// island in it. Empty outdoors.
[[nodiscard]] std::vector<Zone> roomZonesAt(const Scenario& scenario, Point point);

/// Gives the kind to the room that holds the point, or to the ground outside, up to its walls and solid
/// cells. Islands keep their kinds. A kind with loss is painted as cells. Returns whether anything changed.
bool fillRoom(Scenario& scenario, Point point, const CellKind& kind);

/// Makes "." off site, and what the walls enclose floor, wherever no zone says otherwise. Does nothing to an
/// open site if a wall reaches its edge, which may then be the building's own. Returns whether anything
/// changed.
bool leaveOutOutdoors(Scenario& scenario);

} // namespace picket::wsn
