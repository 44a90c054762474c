#include "core/input_error.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/detail/upgrade/to_drawn.h"
#include "wsn/editing/off_site.h"
#include "wsn/import/doubted_ground.h"
#include "wsn/import/drawing/choices.h"
#include "wsn/import/drawing/floor.h"
#include "wsn/import/drawing/joints.h"
#include "wsn/import/drawing/masonry.h"
#include "wsn/import/drawing/points.h"
#include "wsn/import/drawing/reading.h"
#include "wsn/import/drawing/roofs.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/symbols.h"
#include "wsn/import/drawing/tuning.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/import/starter.h"
#include "wsn/model/materials.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace {

using drawn::Layout;
using drawn::Sheet;
using drawn::Stroke;
using drawn::Strokes;
using drawn::tidy;

/// Small buildings that stand far apart get smaller cells than the size of their site asks for.
Grid gridFor(const std::vector<Point>& corners, double floorArea, std::optional<double> cellSize) {
    constexpr double sparseShare = 0.02;     // Of the box round them.
    constexpr double mostSparseCells = 1000; // Along a side.
    Box box = Box::around(corners.at(0), 0);
    for (const Point corner : corners)
        box = box.joined({corner, corner});
    const Point size = box.high - box.low;
    const double longest = std::max({size.x, size.y, drawn::smallestPlan});
    const double most = floorArea < sparseShare * size.x * size.y ? mostSparseCells : drawn::mostCellsAcross;
    const double fitting =
        std::max(longest / most, std::min(drawn::doorwayCell, longest / drawn::leastCellsAcross));
    return gridOver(box.low, box.high, cellSize.value_or(roundedUp(fitting)), {});
}

std::vector<Point> cornersOf(const Sheet& sheet) {
    std::vector<Point> corners;
    for (std::size_t i = 0; i < sheet.shapes.size(); ++i)
        if (!sheet.materials[i].empty())
            for (const std::vector<Point>& part : sheet.shapes[i].parts)
                corners.insert(corners.end(), part.begin(), part.end());
    return corners;
}

std::vector<Point> cornersOf(const Layout& layout) {
    Strokes lines = drawn::edgesOf(layout.ground);
    drawn::append(lines, layout.walls);
    std::vector<Point> corners;
    for (const Stroke& line : lines)
        corners.insert(corners.end(), {tidy(line.from), tidy(line.to)});
    return corners;
}

Layout layoutOf(const Sheet& sheet, bool isCad, Geometry geometry, ShapeSite& site) {
    if (!isCad && drawn::isIndoorMap(sheet.shapes))
        return drawn::layoutOfRooms(sheet, site.notes);
    for (std::size_t i = 0; i < sheet.shapes.size() && !isCad; ++i)
        if (sheet.shapes[i].form == Shape::Form::Area && !sheet.materials[i].empty())
            return drawn::layoutOfAreas(sheet, geometry, site.notes);
    return drawn::layoutOfLines(sheet, site);
}

void setWalls(Scenario& scenario, const Strokes& walls) {
    for (const Stroke& wall : walls) {
        const double thickness =
            scenario.geometry == Geometry::Drawn ? std::round(wall.thickness * 1e3) / 1e3 : 0;
        WallLine* last = scenario.walls.empty() ? nullptr : &scenario.walls.back();
        if (last != nullptr && last->material == wall.material && last->thickness == thickness &&
            last->points.back() == tidy(wall.from))
            last->points.push_back(tidy(wall.to));
        else
            scenario.walls.push_back(
                {std::string(wall.material), {tidy(wall.from), tidy(wall.to)}, thickness});
    }
    if (!walls.empty())
        scenario.materials = standardMaterials();
}

[[noreturn]] void refuseNoFloor() {
    throw core::InputError({.problem = "no cell lies within the outlines",
                            .remedy = "Use smaller cells, or import one site at a time"});
}

void setFloorCells(Scenario& scenario, const Region& floor) {
    scenario.cells.assign(scenario.grid.cellCount(), static_cast<std::uint8_t>(scenario.kinds.size()));
    scenario.kinds.push_back(offSiteKind());
    for (const Polygon& polygon : floor.polygons())
        for (const int cell : drawn::cellsWithin(scenario.grid, polygon.rings()))
            scenario.cells[cell] = 0;
    if (std::ranges::count(scenario.cells, 0) == 0)
        refuseNoFloor();
}

/// Each point turns over the area that the walls close round it, or else all the floor that they leave open.
Region flipped(Region floor, const Layout& layout, const std::vector<Point>& points) {
    if (points.empty())
        return floor;
    Strokes lines = layout.walls;
    drawn::append(lines, layout.openings);
    drawn::append(lines, drawn::edgesOf(layout.ground));
    drawn::append(lines, drawn::edgesOf(layout.outdoors));
    const std::vector<Region> rooms = enclosedFaces(drawn::segmentsOf(lines));
    for (const Point point : points)
        if (const auto room =
                std::ranges::find_if(rooms, [point](const Region& face) { return face.holds(point); });
            room != rooms.end())
            floor = floor.holds(point) ? floor.without(*room) : floor.joined(*room);
    return floor;
}

/// Returns the ground that is left out on purpose.
Region layFloor(Scenario& scenario, const Layout& layout, const ShapeOptions& options,
                std::vector<std::string>& notes) {
    const bool isDrawn = scenario.geometry == Geometry::Drawn;
    if (layout.ground.empty() && !options.keepOutside)
        refuseNoFloor();
    const Region all = options.keepOutside ? Region(boxOf(scenario.grid)) : layout.ground;
    Region floor = all.without(layout.masonry).without(options.keepOutside ? Region() : layout.outdoors);
    if (layout.masonry.area() >= leastNotedArea)
        notes.push_back(fmt::format("{:.0f} m² lie within thick walls and piers, and are off site",
                                    layout.masonry.area()));
    if (isDrawn)
        addOpenings(scenario, drawn::segmentsOf(layout.openings));
    if (isDrawn && layout.mayHideMasonry)
        floor = floor.without(drawn::masonryBetweenLines(scenario, floor, notes));
    floor = flipped(floor, layout, options.flippedRooms);
    if (isDrawn) {
        floor = floor.without(groundOfShortMasonry(scenario));
        floor = floor.without(faceThickMasonry(scenario));
        layImportedFloor(scenario, floor, options.keepOutside, notes);
    } else if (!options.keepOutside) {
        setFloorCells(scenario, floor);
    }
    return all.without(floor);
}

} // namespace

ShapeSite importShapes(ShapeFile source, const ShapeOptions& options) {
    ShapeSite site;
    const bool isCad = source.isCad;
    Sheet sheet = drawn::readSheet(std::move(source), options, site);
    const std::optional<Box> crop =
        options.crop ? std::optional(Box::of({options.crop->low, options.crop->high})) : std::nullopt;
    const bool cutsWalls = crop && !(isCad && drawn::cropShapes(sheet, *crop));
    Layout layout = layoutOf(sheet, isCad, options.geometry, site);
    if (crop)
        layout = drawn::cropped(std::move(layout), Region(*crop));
    const bool isPartial = drawn::choosePart(layout, options.part, isCad, site) || crop;
    const std::vector<Point> corners = isPartial ? cornersOf(layout) : cornersOf(sheet);

    Scenario scenario = starterScenario(gridFor(corners, layout.ground.area(), options.cellSize));
    scenario.geoOrigin = site.scenario.geoOrigin;
    scenario.drawingUnit = site.scenario.drawingUnit;
    const bool isDrawn = options.geometry == Geometry::Drawn;
    if (isDrawn)
        makeStarterDrawn(scenario, std::max(drawn::smallestPlan, spanOf(corners)));
    setWalls(scenario, isDrawn ? drawn::withoutSlits(layout.walls) : layout.walls);
    const Region leftOut = layFloor(scenario, layout, options, site.notes);
    drawn::addSpots(scenario, sheet, options.asCandidates, site.notes);
    if (isDrawn)
        drawn::addRoomNames(scenario, sheet, site.reading.level);
    validate(scenario);
    if (isDrawn && !(scenario.candidates.empty() && scenario.sensors.empty()))
        moveMarksOffWalls(scenario, scenario);

    if (isCad)
        drawn::doubtOpenSky(sheet, layout.ground.without(leftOut), site.doubts);
    if (layout.isBuilding) {
        const KnownOfSite known{.scaleOption = scenario.geoOrigin ? "" : options.scaleOption,
                                .doors = drawn::doorWidthsOf(sheet),
                                .gaps = isDrawn ? std::vector<Segment>() : drawn::segmentsOf(layout.openings),
                                .leftOut = leftOut,
                                .takenIn = cutsWalls || options.keepOutside ? Region(boxOf(scenario.grid))
                                                                            : layout.surelyFloor};
        std::ranges::move(doubtsAbout(scenario, known), std::back_inserter(site.doubts));
    }
    site.scenario = std::move(scenario);
    site.reading.shapes = std::move(sheet.shapes);
    site.reading.materials = std::move(sheet.materials);
    return site;
}

std::optional<std::size_t> shapeNear(const std::vector<Shape>& shapes, Point point, double reach) {
    std::optional<std::size_t> nearest;
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        for (const std::vector<Point>& part : shapes[index].parts) {
            for (std::size_t i = 1; i < part.size(); ++i) {
                if (const double away = Segment{part[i - 1], part[i]}.distanceTo(point); away <= reach) {
                    reach = away;
                    nearest = index;
                }
            }
        }
    }
    return nearest;
}

} // namespace picket::wsn
