#include "core/base/text.h"
#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/joints.h"
#include "wsn/import/drawing/layout.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/core.h>

namespace picket::wsn::drawn {
namespace {

bool isSpace(const Shape& shape) {
    return (shape.category == "room" || shape.category == "corridor") && isClosed(shape);
}

Region groundOfCategories(const Sheet& sheet, std::initializer_list<std::string_view> categories) {
    std::vector<Region> areas;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (const Shape& shape = sheet.shapes[i]; !sheet.materials[i].empty() && isClosed(shape) &&
                                                  std::ranges::count(categories, shape.category) > 0)
            areas.push_back(groundOf(shape));
    return Region::unionOf(areas);
}

/// On the nearest wall. A door that is only a point has the usual width.
std::optional<Stroke> doorIn(const Nearness& walls, const Shape& door) {
    const Point from = door.parts.front().front();
    const Point to = door.parts.front().back();
    const Stroke* wall = walls.nearest(midpoint(from, to), thickestWall);
    if (wall == nullptr)
        return std::nullopt;
    const Segment line{wall->from, wall->to};
    const std::vector<Point> ends = line.stretch(
        line.shareOf(midpoint(from, to)), distance(from, to) > touching ? distance(from, to) : usualDoor);
    return Stroke{ends[0], ends[1], door.category == "door" ? "door" : "opening"};
}

} // namespace

bool isIndoorMap(const std::vector<Shape>& shapes) {
    return std::ranges::any_of(shapes, isSpace);
}

void keepIndoors(Sheet& sheet, std::vector<std::string>& notes) {
    // Where only rooms are mapped, the rest of their building is the corridors.
    const bool hasCorridors = !groundOfCategories(sheet, {"corridor", "level"}).empty();
    const Region rooms = groundOfCategories(sheet, {"room"});
    std::size_t others = 0;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        Shape& shape = sheet.shapes[i];
        std::string& material = sheet.materials[i];
        if (material.empty() || sheet.chosen[i])
            continue;
        const bool standsIn = shape.category == "building" && !hasCorridors && isClosed(shape) &&
                              groundOf(shape).within(rooms).isWiderThan(thickestWall);
        if (shape.category == "door" || shape.category == "opening") {
            material = shape.category;
        } else if (shape.category == "void") {
            material = outdoorsMaterial;
        } else if (shape.form == Shape::Form::Spot) {
            shape.form = Shape::Form::Text;
            material.clear();
        } else if ((shape.category.empty() || shape.category == "building") && !standsIn) {
            material.clear();
            ++others;
        }
    }
    notes.emplace_back("This is an indoor map, so rooms have walls, and points are doors or labels");
    if (others > 0)
        notes.push_back(
            fmt::format("Left out as neither room nor corridor: {}", core::counted(others, "shape")));
}

Layout layoutOfRooms(const Sheet& sheet, std::vector<std::string>& notes) {
    const Region spaces = groundOfCategories(sheet, {"room", "corridor", "level", "building", "column"});
    // Rooms that are mapped to their inner faces have the walls' width between them.
    Layout layout{.ground = spaces.mitred(thickestWall / 2).mitred(-thickestWall / 2).joined(spaces),
                  .masonry = groundOfCategories(sheet, {"column"}),
                  .outdoors = sheet.groundOf(outdoorsMaterial)};
    layout.surelyFloor = layout.ground;
    Strokes lines = sheet.strokes([&sheet](std::size_t i) {
        const std::string& category = sheet.shapes[i].category;
        return isWallMaterial(sheet.materials[i]) && category != "corridor" && category != "level" &&
               category != "building";
    });
    for (Stroke outer : edgesOf(layout.ground.filled())) {
        outer.material = "drywall";
        if (outer.length() > 2 * touching)
            lines.push_back(outer);
    }
    const Strokes walls = layout.walls = joined(centreLines(lines));
    const Nearness near(walls);
    std::size_t astray = 0;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        if (sheet.materials[i] != "door" && sheet.materials[i] != "opening")
            continue;
        const Shape& shape = sheet.shapes[i];
        if (shape.category != "door" && shape.category != "opening")
            continue;
        if (const std::optional<Stroke> door = doorIn(near, shape))
            layout.walls.push_back(*door);
        else
            ++astray;
    }
    if (astray > 0)
        notes.push_back(fmt::format("Left out as not in any wall: {}", core::counted(astray, "door")));
    return layout;
}

} // namespace picket::wsn::drawn
