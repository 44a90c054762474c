#include "core/base/text.h"
#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/joints.h"
#include "wsn/import/drawing/layout.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

#include <fmt/core.h>

namespace picket::wsn::drawn {
namespace {

constexpr double largestUsualRoom = 200; ///< Square metres. Touching areas that are mostly larger are fields.

struct Area {
    std::size_t shape = 0;
    Region ground{};
    Box box{};
    double size = 0; ///< With its holes.
};

std::vector<Area> largestFirst(const Sheet& sheet) {
    std::vector<Area> areas;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (const Shape& shape = sheet.shapes[i]; shape.form == Shape::Form::Area &&
                                                  !sheet.materials[i].empty() &&
                                                  sheet.materials[i] != outdoorsMaterial)
            areas.push_back({i, groundOf(shape), boundsOf(shape), Region(shape.parts.front()).area()});
    std::ranges::stable_sort(areas, std::greater(), &Area::size);
    return areas;
}

bool addsFloor(const Area& area, const std::vector<Area>& site) {
    Region rest = area.ground;
    for (const Area& known : site)
        if (known.box.overlaps(area.box))
            rest = rest.without(known.ground);
    return rest.area() > (1 - nestedShare) * area.ground.area();
}

} // namespace

/// Taken from the largest down, an area that adds no floor is a room, and any other is more of the site.
Layout layoutOfAreas(const Sheet& sheet, Geometry geometry, std::vector<std::string>& notes) {
    std::vector<Area> site;
    std::vector<Region> grounds;
    std::vector<bool> isSite(sheet.shapes.size());
    std::vector<std::size_t> order;
    for (const Area& area : largestFirst(sheet)) {
        order.push_back(area.shape);
        if (addsFloor(area, site)) {
            site.push_back(area);
            grounds.push_back(area.ground);
            isSite[area.shape] = true;
        }
    }
    Layout layout{.ground = Region::unionOf(grounds),
                  .outdoors = sheet.groundOf(outdoorsMaterial),
                  .isBuilding = false};
    const bool areRooms = site.size() > 1 && site[site.size() / 2].size <= largestUsualRoom &&
                          2 * layout.ground.mitred(touching).parts().size() <= site.size();
    Strokes lines;
    std::size_t outlines = 0;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (sheet.shapes[i].form == Shape::Form::Line)
            order.push_back(i);
    for (const std::size_t i : order) {
        const Shape& shape = sheet.shapes[i];
        const std::string& material = sheet.materials[i];
        if (!isWallMaterial(material) && material != "door")
            continue;
        if (!isSite[i] || areRooms) {
            addStrokes(lines, shape, material);
            ++outlines;
        } else if (shape.category == "building" && geometry == Geometry::Drawn) {
            addStrokes(lines, shape, sheet.chosen[i] ? std::string_view(material) : "brick");
        }
    }
    requireFewSegments(static_cast<double>(lines.size()) / 2);
    if (outlines > 0)
        notes.push_back(fmt::format("{} within the site became walls. To have none, leave out the layer or "
                                    "give it the material \"opening\"",
                                    core::counted(outlines, "outline")));
    layout.walls = joined(centreLines(lines));
    return layout;
}

} // namespace picket::wsn::drawn
