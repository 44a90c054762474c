#include "wsn/detail/floor/steps.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/envelope.h"
#include "wsn/import/drawing/floor.h"
#include "wsn/import/drawing/joints.h"
#include "wsn/import/drawing/layers.h"
#include "wsn/import/drawing/layout.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/thick_walls.h"
#include "wsn/import/drawing/tuning.h"
#include "wsn/import/drawn_floor.h"

#include <fmt/core.h>

namespace picket::wsn::drawn {
namespace {

/// Sorts the lines of door layers. Where a layer has windows too, a long shape is glazing.
Strokes doorLinesOf(const Sheet& sheet, Strokes& walls) {
    Strokes doors;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i) {
        if (sheet.materials[i] != "door")
            continue;
        const Shape& shape = sheet.shapes[i];
        const bool mayBeWindow =
            namesDoorsAndWindows(shape.layer) && materialOfName(shape.category) != "door";
        const Box box = boundsOf(shape);
        if (mayBeWindow && distance(box.low, box.high) > widestDoorway)
            addStrokes(walls, shape, "glass");
        else
            addStrokes(doors, shape, mayBeWindow ? "glass" : "door");
    }
    return doors;
}

Strokes gapsOf(const Strokes& walls, const Strokes& doors) {
    Strokes gaps = doorways(walls, doors);
    append(gaps, sills(walls, doors));
    return gaps;
}

/// Where a building's walls have a thickness, a single line outside them is the edge of a terrace or a porch.
void leaveOutTerraces(Layout& layout, const Region& enclosed, const Strokes& doors,
                      std::vector<std::string>& notes) {
    Strokes singles;
    Strokes walls;
    for (const Stroke& wall : layout.walls)
        (wall.isSolid() || wall.material == "glass" ? walls : singles).push_back(wall);
    const Split split = splitBy(singles, layout.masonry.mitred(touching));
    append(walls, split.inside);
    const Strokes rim = edgesOf(enclosed);
    if (walls.empty() ||
        Nearness(split.outside).lengthBeyond(rim, thickestWall / 2) > lengthOf(rim) - smallestPlan)
        return;
    const Region within = envelopeOf(walls, gapsOf(walls, doors)).ground;
    std::vector<Region> parts = enclosed.without(within).parts();
    std::erase_if(parts, [](const Region& part) { return !part.isWiderThan(thickestWall); });
    const Region terraces = Region::unionOf(parts);
    if (terraces.empty() || terraces.area() > terraceShare * enclosed.area() ||
        lengthOf(splitBy(rim, terraces.mitred(touching)).inside) > terraceRim * lengthOf(rim))
        return;
    layout.outdoors = layout.outdoors.joined(terraces);
    notes.push_back(
        fmt::format("{:.0f} m² outside the thick walls, edged by single lines, were taken for terraces "
                    "and are off site. If they are rooms, paint them as floor",
                    terraces.area()));
}

void doubtYard(const Region& yard, std::vector<Doubt>& doubts) {
    const Point place = std::ranges::max(yard.parts(), {}, &Region::area).innerPoint();
    doubts.push_back(
        {Doubt::Kind::Unwatched,
         fmt::format("{:.0f} m², as at {}, lie among walls that do not close, and are not watched",
                     yard.area(), placeInWords(place)),
         "If they are indoors, take in the missing walls with --layers, or give --keep-outside", place,
         "--keep-outside"});
}

/// All the ground among the walls, if they enclose too little of it. Otherwise nothing.
std::optional<Region> groundAmongOpenWalls(const Strokes& barriers, const Region& enclosed,
                                           std::vector<Doubt>& doubts) {
    constexpr double finestCell = 0.1; // Metres.
    constexpr double mostCells = 600;  // Along a side.
    const Box box = boundsOf(barriers);
    const Point size = box.high - box.low;
    const double cell = std::max(finestCell, std::max(size.x, size.y) / mostCells);
    const auto cells = [cell](double metres) {
        return std::max(1, static_cast<int>(std::ceil(metres / cell - 1e-6)));
    };
    const Grid grid{cells(size.x), cells(size.y), cell, box.low};
    const Floor floor = floorWithin(grid, barriers);
    if (std::find(floor.yard.begin(), floor.yard.end(), true) != floor.yard.end())
        doubtYard(regionOfCells(grid, [&floor](int index) { return floor.yard[index]; }), doubts);
    if (floor.closed)
        return std::nullopt;
    return floorUpToWalls(grid, floor.cells, segmentsOf(barriers)).joined(enclosed);
}

void notePassages(const std::vector<Region>& passages, std::vector<std::string>& notes) {
    const Region all = Region::unionOf(passages);
    if (all.area() >= leastDoubtedArea)
        notes.push_back(fmt::format(
            "{:.0f} m², as at {}, are open to the outdoors only through gaps between corners, and "
            "are watched. If any is a yard, give --flip-room with its place",
            all.area(), placeInWords(std::ranges::max(passages, {}, &Region::area).innerPoint())));
}

/// Beyond the floor's outline, ground that is narrow or open between corners is only a niche in the front.
Region withAnnexes(const Region& outline, const Envelope& envelope) {
    std::vector<Region> parts =
        envelope.ground.without(outline).without(Region::unionOf(envelope.passages)).parts();
    std::erase_if(parts, [](const Region& part) { return !part.isWiderThan(smallestPlan); });
    parts.push_back(outline);
    return Region::unionOf(parts);
}

/// The doors that hang from the side of a wall, where no gap was found.
Strokes doorsBetweenWalls(const Strokes& shutDoors, const Strokes& walls, const Strokes& gaps) {
    const Nearness nearWall(walls);
    const Nearness nearGap(gaps);
    const auto footOf = [&nearWall](Point end) {
        const Stroke* wall = nearWall.nearest(end, thickestWall);
        return wall == nullptr ? end : wall->nearest(end);
    };
    Strokes doors;
    for (const Stroke& door : shutDoors) {
        const Point middle = midpoint(door.from, door.to);
        const Stroke* gap = nearGap.nearest(middle, thickestWall / 2);
        if ((gap == nullptr || !gap->isParallelTo(door)) &&
            nearWall.nearest(middle, thickestWall / 2) == nullptr &&
            nearWall.nearest(door.from, thickestWall) != nullptr)
            if (const Stroke shut{footOf(door.from), footOf(door.to), door.material};
                shut.length() > thickestWall)
                doors.push_back(shut);
    }
    return doors;
}

/// What could be either is a window only if it looks outdoors.
void makeInnerWindowsDoors(Strokes& gaps, const Layout& layout) {
    std::vector<Point> sides;
    for (const Stroke& gap : gaps)
        for (const double left : {-thickestWall, thickestWall})
            sides.push_back(gap.at(gap.length() / 2, left));
    const std::vector<bool> indoors = layout.ground.without(layout.outdoors).holdsEach(sides);
    for (std::size_t i = 0; i < gaps.size(); ++i)
        if (gaps[i].material == "glass" && indoors[2 * i] && indoors[2 * i + 1])
            gaps[i].material = "door";
}

} // namespace

Layout layoutOfLines(const Sheet& sheet, ShapeSite& site) {
    Strokes lines = sheet.wallStrokes();
    const Strokes doors = doorLinesOf(sheet, lines);
    Layout layout{.masonry = thickWallsOf(sheet, lines), .outdoors = sheet.groundOf(outdoorsMaterial)};
    const Strokes faces = takeFaces(layout.masonry, lines);
    layout.walls = centreLines(lines);
    append(layout.walls, faces);
    requireFewSegments(static_cast<double>(layout.walls.size()));
    layout.walls = joined(std::move(layout.walls));

    // Doors are drawn standing open, so their lines only say which gaps in the walls have one.
    Strokes gaps = doorways(layout.walls, doors);
    Strokes between = gapsBetween(faces);
    Strokes barriers = gaps;
    append(barriers, between);
    append(gaps, doorsBetweenWalls(sheet.shutDoors, layout.walls, barriers));
    barriers = gaps;
    append(barriers, sills(layout.walls, doors));
    const Envelope envelope = envelopeOf(layout.walls, barriers);
    append(barriers, layout.walls);
    append(barriers, envelope.mouths);
    const Region outline = sheet.groundOf(floorMaterial);
    layout.surelyFloor = outline;
    layout.mayHideMasonry = true;
    layout.ground = outline.empty() ? envelope.ground : withAnnexes(outline, envelope);
    if (outline.empty())
        notePassages(envelope.passages, site.notes);
    if (const std::optional<Region> among = outline.empty() && !barriers.empty()
                                                ? groundAmongOpenWalls(barriers, layout.ground, site.doubts)
                                                : std::nullopt) {
        layout.ground = *among;
        site.notes.emplace_back("The walls do not close, so all the ground among them is watched. Check that "
                                "none of it is outdoors");
    } else {
        leaveOutTerraces(layout, envelope.ground, doors, site.notes);
    }
    append(between, envelope.mouths);
    append(gaps, withDoors(between, doors));
    makeInnerWindowsDoors(gaps, layout);
    // Doors come first, so that one which runs along a wall cannot weaken it.
    std::ranges::copy_if(gaps, std::back_inserter(layout.openings),
                         [](const Stroke& gap) { return gap.material == "opening"; });
    std::erase_if(gaps, [](const Stroke& gap) { return gap.material == "opening"; });
    layout.walls.insert(layout.walls.begin(), gaps.begin(), gaps.end());
    return layout;
}

} // namespace picket::wsn::drawn
