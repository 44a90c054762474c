#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/steps.h"
#include "wsn/detail/upgrade/to_drawn.h"
#include "wsn/editing/off_site.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/floor.h"
#include "wsn/import/drawing/joints.h"
#include "wsn/import/drawing/masonry.h"
#include "wsn/import/drawing/tuning.h"
#include "wsn/import/drawing/units.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/import/starter.h"
#include "wsn/model/limits.h"
#include "wsn/model/materials.h"

#include <fmt/format.h>

#include <set>
#include <utility>

namespace picket::wsn {
namespace {

using drawn::Stroke;
using drawn::Strokes;
using LayerMaterials = std::map<std::string, std::string>;

LayerMaterials materialsInUse(const std::vector<LayerUse>& uses, bool isCad,
                              std::vector<std::string>& notes) {
    LayerMaterials materials;
    std::vector<std::string> read;
    std::vector<std::string> left;
    for (const LayerUse& use : uses) {
        if (use.material.empty()) {
            left.push_back(use.name);
            continue;
        }
        materials[use.name] = use.material;
        read.push_back(use.name + " as " + use.material);
    }
    if (materials.empty())
        throw core::InputError(
            {.problem = uses.empty() ? "the file holds no lines or outlines" : "no layer seems to hold walls",
             .remedy = uses.empty() ? "Export it again with the plan in it; in CAD, in model space"
                                    : fmt::format("Choose with --layers among {}", fmt::join(left, ", "))});
    if (isCad || uses.size() > 1)
        notes.push_back(fmt::format("Layers read: {}", fmt::join(read, ", ")));
    if (!left.empty())
        notes.push_back(
            fmt::format("Layers left out: {}. Choose others with --layers", fmt::join(left, ", ")));
    return materials;
}

void addStrokes(Strokes& strokes, const Shape& shape, std::string_view material) {
    for (const std::vector<Point>& part : shape.parts) {
        Point last = part.front();
        for (const Point point : part)
            if (distance(last, point) > 2 * drawn::touching)
                strokes.push_back({std::exchange(last, point), point, material});
    }
    if (strokes.size() > 2 * maxWallSegments) // A wall may be drawn as two lines.
        throw core::InputError({.field = "walls",
                                .problem = fmt::format("there are more than {} segments", maxWallSegments),
                                .remedy = "Choose fewer layers with --layers, or simplify the drawing"});
}

Grid gridFor(const Box& box, std::optional<double> cellSize) {
    const double longest = std::max({box.high.x - box.low.x, box.high.y - box.low.y, drawn::smallestPlan});
    const double fitting = std::max(longest / drawn::mostCellsAcross,
                                    std::min(drawn::doorwayCell, longest / drawn::leastCellsAcross));
    return gridOver(box.low, box.high, cellSize.value_or(roundedUp(fitting)), {});
}

struct Layout {
    Strokes walls{};
    std::vector<bool> floor{};
    Strokes openings{};
    Strokes sills{};
    std::vector<Shape> areas{}; ///< Those that are the site, if walls do not enclose it.
};

drawn::Floor floorBehind(const Grid& grid, const Strokes& walls, const Strokes& doors) {
    Strokes barriers = walls;
    for (const Strokes& more : {drawn::doorways(walls, doors), drawn::sills(walls, doors)})
        barriers.insert(barriers.end(), more.begin(), more.end());
    return drawn::floorWithin(grid, barriers);
}

/// The share of the floor's rim that `part` lacks.
double rimShareBeyond(const Grid& grid, const std::vector<bool>& floor, const std::vector<bool>& part) {
    double rim = 0;
    double beyond = 0;
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        const auto isOutdoors = [&](Point corner) {
            const std::optional<int> other = grid.cellAt(corner);
            return !other || !floor[*other];
        };
        if (floor[cell] &&
            std::ranges::any_of(Box::around(grid.centre(cell), grid.cellSize).corners(), isOutdoors)) {
            ++rim;
            beyond += part[cell] ? 0 : 1;
        }
    }
    return beyond / std::max(rim, 1.0);
}

/// Where a building's walls have a thickness, a single line outside them is the edge of a terrace or a porch.
void leaveOutTerraces(const Grid& grid, Strokes walls, const Strokes& doors, std::vector<bool>& floor,
                      std::vector<std::string>& notes) {
    std::erase_if(walls, [](const Stroke& wall) { return !wall.isSolid() && wall.material != "glass"; });
    drawn::Floor within = floorBehind(grid, walls, doors);
    double all = 0;
    double lost = 0;
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        all += floor[cell] ? 1 : 0;
        lost += floor[cell] && !within.cells[cell] ? 1 : 0;
        within.cells[cell] = within.cells[cell] && floor[cell];
    }
    if (!within.closed || lost == 0 || lost > drawn::terraceShare * all ||
        rimShareBeyond(grid, floor, within.cells) > drawn::terraceRim)
        return;
    floor = within.cells;
    notes.push_back(
        fmt::format("{:.0f} m² outside the thick walls, edged by single lines, were taken for terraces "
                    "and are off site. If they are rooms, paint them as floor",
                    lost * grid.cellSize * grid.cellSize));
}

/// Doors are drawn standing open, so their lines only say which gaps in the walls have one.
Layout layoutOfLines(const Grid& grid, const std::vector<Shape>& shapes, const LayerMaterials& materials,
                     std::vector<std::string>& notes) {
    Strokes lines;
    Strokes doors;
    for (const Shape& shape : shapes)
        if (const std::string& material = materials.at(shape.layer); material != "opening")
            addStrokes(material == "door" ? doors : lines, shape, material);
    Strokes walls = drawn::joined(drawn::centreLines(lines));
    drawn::Floor floor = floorBehind(grid, walls, doors);
    if (floor.closed)
        leaveOutTerraces(grid, walls, doors, floor.cells, notes);
    else
        notes.emplace_back("The walls do not close, so all the ground among them is watched. Check that none "
                           "of it is outdoors");
    // Doors come first, so that one which runs along a wall cannot weaken it.
    const Strokes gaps = drawn::doorways(walls, doors);
    walls.insert(walls.begin(), gaps.begin(), gaps.end());
    const auto isOpening = [](const Stroke& wall) { return wall.material == "opening"; };
    Layout layout{walls, floor.cells, {}, drawn::sills(walls, doors)};
    std::ranges::copy_if(walls, std::back_inserter(layout.openings), isOpening);
    std::erase_if(layout.walls, isOpening);
    return layout;
}

double outlineArea(const Shape& shape) {
    const std::vector<Point>& ring = shape.parts.front();
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        twice += (ring[i - 1].x - ring[0].x) * (ring[i].y - ring[0].y) -
                 (ring[i].x - ring[0].x) * (ring[i - 1].y - ring[0].y);
    return std::abs(twice) / 2;
}

/// Taken from the largest down, an area that adds no floor is a room, and any other is more of the site.
Layout layoutOfAreas(const Grid& grid, std::vector<Shape> shapes, const LayerMaterials& materials,
                     std::vector<std::string>& notes) {
    std::ranges::stable_sort(shapes, std::greater(), outlineArea);
    std::vector<Shape> areas;
    std::vector<bool> floor(grid.cellCount());
    Strokes lines;
    std::size_t rooms = 0;
    for (const Shape& shape : shapes) {
        if (shape.form == Shape::Form::Area) {
            const std::vector<int> cells = drawn::cellsWithin(grid, shape.parts);
            const auto known = std::ranges::count_if(cells, [&floor](int cell) { return floor[cell]; });
            if (static_cast<double>(known) < drawn::nestedShare * static_cast<double>(cells.size())) {
                for (const int cell : cells)
                    floor[cell] = true;
                areas.push_back(shape);
                continue;
            }
        }
        addStrokes(lines, shape, materials.at(shape.layer));
        rooms += shape.form == Shape::Form::Spot ? 0 : 1;
    }
    if (rooms > 0)
        notes.push_back(fmt::format("{} within the site became walls. To have none, leave out the layer or "
                                    "give it the material \"opening\"",
                                    core::counted(rooms, "outline")));
    std::erase_if(lines, [](const Stroke& line) { return line.material == "opening"; });
    return {drawn::joined(drawn::centreLines(lines)), floor, {}, {}, areas};
}

/// Tenths of a millimetre keep the file short.
Point tidy(Point at) {
    return {std::round(at.x * 1e4) / 1e4, std::round(at.y * 1e4) / 1e4};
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

void requireFloor(const std::vector<bool>& floor) {
    if (std::find(floor.begin(), floor.end(), true) == floor.end())
        throw core::InputError({.problem = "no cell lies within the outlines",
                                .remedy = "Use smaller cells, or import one site at a time"});
}

void setFloor(Scenario& scenario, const std::vector<bool>& floor) {
    requireFloor(floor);
    const auto offSite = static_cast<std::uint8_t>(scenario.kinds.size());
    scenario.kinds.push_back(offSiteKind());
    for (const bool inside : floor)
        scenario.cells.push_back(inside ? 0 : offSite);
}

std::vector<Segment> segmentsOf(const Strokes& strokes) {
    std::vector<Segment> segments;
    segments.reserve(strokes.size());
    for (const Stroke& stroke : strokes)
        segments.push_back({tidy(stroke.from), tidy(stroke.to)});
    return segments;
}

Region floorOf(const Scenario& scenario, const Grid& traced, const Layout& layout) {
    requireFloor(layout.floor);
    std::vector<Region> areas;
    areas.reserve(layout.areas.size());
    for (const Shape& area : layout.areas)
        areas.emplace_back(Polygon{area.parts.front(), {area.parts.begin() + 1, area.parts.end()}});
    if (!areas.empty())
        return Region::unionOf(areas);
    std::vector<Segment> lines = wallLinesOf(scenario);
    std::ranges::copy(segmentsOf(layout.sills), std::back_inserter(lines));
    return floorUpToWalls(traced, layout.floor, lines);
}

/// `traced` is the grid that the layout's floor is in.
void setFloorZones(Scenario& scenario, const Grid& traced, const Layout& layout, bool keepOutside,
                   std::vector<std::string>& notes) {
    addOpenings(scenario, segmentsOf(layout.openings));
    Region floor = keepOutside ? Region(boxOf(scenario.grid)) : floorOf(scenario, traced, layout);
    if (layout.areas.empty())
        floor = floor.without(drawn::masonryBetweenLines(scenario, floor, notes));
    floor = floor.without(faceThickMasonry(scenario));
    layImportedFloor(scenario, floor, keepOutside, notes);
}

std::vector<Point> cornersOf(const std::vector<Shape>& shapes) {
    std::vector<Point> corners;
    for (const Shape& shape : shapes)
        for (const std::vector<Point>& part : shape.parts)
            corners.insert(corners.end(), part.begin(), part.end());
    return corners;
}

void addSpots(Scenario& scenario, const std::vector<Shape>& shapes, bool asCandidates,
              std::vector<std::string>& notes) {
    PositionList list;
    std::set<std::string> ids;
    std::size_t offSite = 0;
    for (const Shape& shape : shapes) {
        if (shape.form != Shape::Form::Spot)
            continue;
        if (!scenario.mountable(shape.parts[0][0])) {
            ++offSite;
            continue;
        }
        std::string id = shape.name;
        for (std::size_t number = ids.size() + 1; id.empty() || !ids.insert(id).second; ++number)
            id = fmt::format("P{}", number);
        list.sensors.push_back({.id = id, .position = shape.parts[0][0]});
    }
    if (offSite > 0)
        notes.push_back(fmt::format("Left out as off the site: {}", core::counted(offSite, "point")));
    if (list.sensors.empty())
        return;
    addPositions(scenario, list, asCandidates);
    if (asCandidates)
        notes.push_back(fmt::format("Sensors may stand only at the file's {}. To let them stand anywhere, "
                                    "delete the candidates",
                                    core::counted(list.sensors.size(), "point")));
}

} // namespace

ShapeSite importShapes(ShapeFile source, const ShapeOptions& options) {
    std::vector<std::string> notes;
    const LayerMaterials materials = materialsInUse(layerUses(source, options), source.isCad, notes);
    std::erase_if(source.shapes, [&](const Shape& shape) { return !materials.contains(shape.layer); });
    if (source.inDegrees && options.unit)
        throw core::InputError({.field = "unit",
                                .problem = "the file has a place on Earth, which gives its scale",
                                .remedy = "Leave out the unit"});
    const auto origin =
        source.inDegrees ? std::optional(drawn::projectToMetres(source.shapes)) : std::nullopt;
    const auto unit =
        origin ? std::nullopt : std::optional(drawn::scaleToMetres(source, options.unit, notes));

    Scenario scenario = starterScenario(gridFor(drawn::boundsOf(source.shapes), options.cellSize));
    scenario.geoOrigin = origin;
    scenario.drawingUnit = unit;
    const bool isDrawn = options.geometry == Geometry::Drawn;
    if (isDrawn)
        makeStarterDrawn(scenario, std::max(drawn::smallestPlan, spanOf(cornersOf(source.shapes))));
    const Grid traced = isDrawn ? tracingGridOf(scenario.grid) : scenario.grid;
    const bool hasAreas =
        !source.isCad && std::ranges::count(source.shapes, Shape::Form::Area, &Shape::form) > 0;
    const Layout layout = hasAreas ? layoutOfAreas(traced, source.shapes, materials, notes)
                                   : layoutOfLines(traced, source.shapes, materials, notes);
    setWalls(scenario, isDrawn ? drawn::withoutSlits(layout.walls) : layout.walls);
    if (isDrawn)
        setFloorZones(scenario, traced, layout, options.keepOutside, notes);
    else if (!options.keepOutside)
        setFloor(scenario, layout.floor);
    addSpots(scenario, source.shapes, options.asCandidates, notes);
    validate(scenario);
    if (isDrawn)
        moveMarksOffWalls(scenario, scenario);
    return {scenario, notes};
}

Scenario scenarioOfShapes(ShapeFile source, const ShapeOptions& options, std::vector<std::string>& notes) {
    ShapeSite site = importShapes(std::move(source), options);
    notes.insert(notes.end(), site.notes.begin(), site.notes.end());
    for (const Doubt& doubt : site.doubts)
        notes.push_back(doubt.message());
    return std::move(site.scenario);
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

void thickenWalls(Scenario& scenario) {
    const Grid& grid = scenario.grid;
    const std::size_t firstKind = scenario.kinds.size();
    for (std::size_t i = 0; i < scenario.materials.size(); ++i) {
        const Material& material = scenario.materials[i];
        scenario.kinds.push_back({std::string(1, static_cast<char>('A' + i)), material.name, false, false,
                                  material.lossDb / grid.cellSize, material.radioLossDb / grid.cellSize});
    }
    scenario.cells.resize(grid.cellCount());
    for (const EdgeRun& run : edgeRunsOf(scenario)) {
        const Stroke edges{run.from, run.to};
        for (int edge = 0; edge < std::lround(edges.length() / grid.cellSize); ++edge)
            scenario.cells[grid.nearestCell(edges.at((edge + 0.5) * grid.cellSize, grid.cellSize / 2))] =
                static_cast<std::uint8_t>(firstKind + run.material);
    }
    scenario.walls.clear();
    scenario.materials.clear();
    scenario.drawingUnit.reset();
}

} // namespace picket::wsn
