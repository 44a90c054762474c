#pragma once

#include "wsn/import/drawing/sheet.h"

namespace picket::wsn::drawn {

/// A site before it has a grid.
struct Layout {
    Strokes walls{}; ///< With the doors and windows, in the order in which they are laid.
    Strokes openings{};
    Region ground{};      ///< All within the outer walls.
    Region masonry{};     ///< What thick walls take of that,
    Region outdoors{};    ///< and what courtyards do.
    Region surelyFloor{}; ///< What the file itself marks as floor.
    bool isBuilding = true;
    bool mayHideMasonry = false; ///< Whether narrow spaces among the walls may be solid.
};

/// Walls enclose the site.
[[nodiscard]] Layout layoutOfLines(const Sheet& sheet, ShapeSite& site);
/// Polygons are the site.
[[nodiscard]] Layout layoutOfAreas(const Sheet& sheet, Geometry geometry, std::vector<std::string>& notes);

/// Whether the shapes are an indoor map, which says what is a room and what a door.
[[nodiscard]] bool isIndoorMap(const std::vector<Shape>& shapes);
/// Leaves out what an indoor map has round its rooms, and makes labels of its named points.
void keepIndoors(Sheet& sheet, std::vector<std::string>& notes);
[[nodiscard]] Layout layoutOfRooms(const Sheet& sheet, std::vector<std::string>& notes);

} // namespace picket::wsn::drawn
