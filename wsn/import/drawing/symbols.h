#pragma once

#include "wsn/import/doubted_ground.h"
#include "wsn/import/drawing/sheet.h"

/// What a drawing's lines show that its layers do not. All of these are in metres, and add to `notes`.
namespace picket::wsn::drawn {

/// Takes blocks for what their names say, and leaves out dashed lines, which are overhead or to be removed.
void readBlocksAndDashes(Sheet& sheet, std::vector<std::string>& notes);
/// Makes doors of swings and their leaves, on whatever layer, and gives them the category "door".
void findDoorSwings(Sheet& sheet, std::vector<std::string>& notes);
/// The radius of each door swing, at any scale.
[[nodiscard]] std::vector<Measured> doorWidthsOf(const Sheet& sheet);
/// Leaves out the frames of sheets, with their title blocks. Returns a doubt for each that may also be a
/// wall.
[[nodiscard]] std::vector<Doubt> leaveOutFrames(Sheet& sheet, std::vector<std::string>& notes);
/// Takes in a layer of unknown meaning if it holds the outer walls, or the outline of the floor.
void findShellAndFloor(Sheet& sheet, std::vector<std::string>& notes);

} // namespace picket::wsn::drawn
