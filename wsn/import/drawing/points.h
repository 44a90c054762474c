#pragma once

#include "wsn/import/drawing/sheet.h"

/// What stands on the floor, once that is laid.
namespace picket::wsn::drawn {

void addSpots(Scenario& scenario, const Sheet& sheet, bool asCandidates, std::vector<std::string>& notes);
/// From texts, and from the names of areas. Only those on `level` count.
void addRoomNames(Scenario& scenario, const Sheet& sheet, const std::string& level);

} // namespace picket::wsn::drawn
