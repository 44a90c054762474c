#pragma once

#include <string>

/// What the name of a layer or a block says.
namespace picket::wsn::drawn {

/// Annotation, and what lies above, below or loose on the floor.
[[nodiscard]] bool isClutterName(const std::string& name);
[[nodiscard]] bool isFurnitureName(const std::string& name);
/// Empty if the name says nothing of walls.
[[nodiscard]] std::string materialOfName(const std::string& name);
[[nodiscard]] bool namesDoorsAndWindows(const std::string& name);
[[nodiscard]] bool namesFloor(const std::string& name);
[[nodiscard]] bool namesRoof(const std::string& name);
/// Ground with no floor, such as a shaft or an atrium.
[[nodiscard]] bool namesVoid(const std::string& name);
/// Whether a layer's texts are the names of rooms, and whether they are surely not.
[[nodiscard]] bool namesRoomLabels(const std::string& name);
[[nodiscard]] bool namesRemarks(const std::string& name);

/// Whether a pattern for layers has the form PATTERN=MATERIAL.
[[nodiscard]] bool givesMaterial(const std::string& pattern);
/// @throws core::InputError unless a shape can be of it.
void requireMaterial(const std::string& name);

} // namespace picket::wsn::drawn
