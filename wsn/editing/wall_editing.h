#pragma once

#include "wsn/scenario.h"

#include <span>

/// The geometry behind the editor's wall tools. An inset is a door, window or opening: a wall
/// that lies on an earlier wall of another material.
namespace picket::wsn {

/// Whole walls, or one corner of one.
struct WallSelection {
    std::vector<int> walls{};
    std::optional<int> corner{};
    bool operator==(const WallSelection&) const = default;
};

/// The corner within `tolerance`, or else the wall, and of those that tie the last.
[[nodiscard]] WallSelection wallAt(const Scenario& scenario, Point at, double tolerance);
/// Those wholly inside the rectangle.
[[nodiscard]] WallSelection wallsWithin(const Scenario& scenario, Point corner, Point opposite);
[[nodiscard]] double lengthOf(const WallLine& wall);

/// Where a corner put at `at` lands: on another corner, square to the last segment of `guides` or in line
/// with one of them, on a grid line, or on a wall.
[[nodiscard]] Point snappedCorner(const Scenario& scenario, Point at, double tolerance,
                                  std::span<const Point> guides);
/// The same, but a zone's corner is as good as a wall's.
[[nodiscard]] Point snappedZoneCorner(const Scenario& scenario, Point at, double tolerance,
                                      std::span<const Point> guides);
/// Degrees counter-clockwise from east, as on a drawing board: at least 0, and below 360.
[[nodiscard]] double angleOf(Point from, Point to);
/// The end of a segment of a typed length and angle. It meets a corner of a wall or of `chain` that is within
/// 1 cm.
[[nodiscard]] Point typedCorner(const Scenario& scenario, std::span<const Point> chain, double metres,
                                double degrees);
/// An inset on the wall at `at`, with that wall's bends and thickness but no material: `width` wide, or as
/// far as `to` if that is elsewhere. It has no points if there is no wall.
[[nodiscard]] WallLine insetAt(const Scenario& scenario, Point at, Point to, double tolerance, double width);

/// The selected corner, or the first of the first wall.
[[nodiscard]] Point anchorOf(const Scenario& scenario, const WallSelection& selection);
/// The points that a moved anchor should line up with.
[[nodiscard]] std::vector<Point> guidesOf(const Scenario& scenario, const WallSelection& selection);
/// Takes the anchor to `to`. Corners that meet stay joined, insets and zones follow their walls, and an inset
/// moved alone slides along its wall.
void moveWalls(Scenario& scenario, const WallSelection& selection, Point to);
/// Their doors and windows take it too.
void setThickness(Scenario& scenario, const WallSelection& selection, double metres);
/// Insets go with the segments that they lie on.
void removeWalls(Scenario& scenario, const WallSelection& selection);
/// Moves those of the sensors that are too near a drawn wall's face, each to its own side.
void stepClearOfWalls(Scenario& scenario, std::span<const int> sensors);

/// The standard materials, as the scenario has them if it does, and then its others.
[[nodiscard]] std::vector<Material> materialPaletteOf(const Scenario& scenario);
/// Adds it, unless one has its name.
void ensureMaterial(Scenario& scenario, const Material& material);
/// Its walls follow a new name. It is added if none is called `name`.
void replaceMaterial(Scenario& scenario, const std::string& name, const Material& material);
/// Its walls go with it.
void removeMaterial(Scenario& scenario, const std::string& name);

} // namespace picket::wsn
