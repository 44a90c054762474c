#include "wsn/detail/bound/patches.h"

#include "wsn/detail/bound/tuning.h"
#include "wsn/detail/site/ground_map.h"

#include <numbers>

namespace picket::wsn::bound {
namespace {

constexpr double headingSlack = 1e-5; ///< Degrees. Above what the verdict takes for the same heading.

void include(std::optional<Box>& hull, const Box& part, const Box& limit) {
    const Box inside{limit.clamped(part.low), limit.clamped(part.high)};
    hull = hull ? hull->joined(inside) : inside;
}

/// The smallest box round the part of `box` where sensors may be mounted.
std::optional<Box> mountableBox(const Site& site, const Box& box) {
    std::optional<Box> floor;
    const TileBox cells = cellsIn(site.grid(), box);
    for (int row = cells.bottom; row < cells.top; ++row)
        for (int column = cells.left; column < cells.right; ++column)
            if (site.scenario().kindOf(row * site.grid().width + column).mount)
                include(floor, {{1.0 * column, 1.0 * row}, {column + 1.0, row + 1.0}}, box);
    return floor;
}

/// Boxes round the parts of `floor` in which a wall type can be, with snapped walls.
std::vector<Box> besideSnappedWalls(const Site& site, const Box& floor) {
    const double reach = wallReach * (1 + 1e-6) / site.grid().cellSize + 2 * onGridLine;
    const auto areaOfBox = [](const Box& box) { return (box.high.x - box.low.x) * (box.high.y - box.low.y); };
    std::vector<Box> strips;
    std::optional<Box> hull;
    const auto addBeside = [&](const Box& holder) {
        const Box near = holder.grown(reach);
        strips.push_back({floor.clamped(near.low), floor.clamped(near.high)});
        include(hull, near, floor);
    };
    for (const SiteWall* wall : site.obstacles().wallsIn(floor.grown(reach)))
        if (wall->material->mount)
            addBeside(Box::of(wall->line));
    site.obstacles().forEachBlockIn(floor.grown(reach),
                                    [&](const LossyBlock& block) { addBeside(block.cells); });
    double area = 0;
    for (const Box& strip : strips)
        area += areaOfBox(strip);
    return hull && (strips.size() > tuning::mostCuts || area >= tuning::nearlyWhole * areaOfBox(*hull))
               ? std::vector{*hull}
               : strips;
}

/// Cuts a box along the snapped walls that run through it.
std::vector<Box> betweenSnappedWalls(const Site& site, const Box& box) {
    std::vector<Box> parts{box};
    const std::vector<const SiteWall*> walls = site.obstacles().wallsIn(box);
    if (walls.size() > tuning::mostCuts)
        return parts;
    for (const SiteWall* wall : walls) {
        const Box line = Box::of(wall->line);
        double Point::*const across = line.low.x == line.high.x ? &Point::x : &Point::y;
        for (std::size_t i = parts.size(); i-- > 0;) {
            if (parts[i].overlaps(line)) {
                parts.push_back(Box(parts[i]));
                parts[i].high.*across = parts.back().low.*across = line.low.*across;
            }
        }
    }
    return parts;
}

/// The parts of `shape` in which a wall type can be: along each wall that holds one, or all of it beside
/// blocks.
std::vector<Convex> alongWalls(const Site& site, const Convex& shape) {
    const double reach = wallReachOf(site.scenario()) * (1 + 1e-6) / site.grid().cellSize;
    const Box near = boxOf(shape).grown(reach);
    bool isWhole = false;
    site.obstacles().forEachBlockIn(near, [&isWhole](const LossyBlock&) { isWhole = true; });
    std::vector<Convex> strips;
    for (const SiteWall* wall : site.obstacles().wallsIn(near)) {
        const Convex strip = clipped(shape, rectangleRound(wall->line, wall->halfThickness + reach));
        if (!wall->material->mount || isNarrowerThan(strip, sliverWidth))
            continue;
        isWhole = isWhole || areaOf(strip) > tuning::nearlyWhole * areaOf(shape);
        strips.push_back(strip);
    }
    return isWhole || strips.size() > tuning::mostCuts ? std::vector{shape} : strips;
}

/// Quadrilaterals that hold every place in `places` where that type may be marked. They
/// are cut at the walls, or each would be credited with the rooms on both sides.
std::vector<Quad> mountableParts(const Site& site, int type, const Quad& places) {
    const bool needsWall = typesOf(site.scenario())[type].mount == Mount::Wall;
    std::vector<Quad> parts;
    if (!site.isDrawn()) {
        for (const Box& room : betweenSnappedWalls(site, places.box()))
            if (const std::optional<Box> floor = mountableBox(site, room))
                for (const Box& part : needsWall ? besideSnappedWalls(site, *floor) : std::vector{*floor})
                    parts.push_back(Quad::of(part));
        return parts;
    }
    std::vector<Convex> shapes{convexOf(places)};
    if (const auto walls = site.obstacles().wallsIn(places.box()); walls.size() <= tuning::mostCuts)
        for (const SiteWall* wall : walls)
            cutAlong(shapes, wall->line);
    for (const Convex& shape : shapes)
        for (const Convex& part : needsWall ? alongWalls(site, shape) : std::vector{shape})
            if (overlapsGround(site, part, true))
                std::ranges::copy(quadsOf(part), std::back_inserter(parts));
    return parts;
}

void addHeadings(const Task& task, PosePatch patch, std::vector<PosePatch>& out) {
    const int headings = firstHeadingsOf(typesOf(task.scenario())[patch.type]);
    patch.spread = 180.0 / headings;
    for (int i = 0; i < headings; ++i) {
        patch.heading = 2 * i * patch.spread;
        out.push_back(patch);
    }
}

void addCandidates(const Task& task, int type, std::vector<PosePatch>& out) {
    const std::vector<Candidate>& candidates = task.places().candidates();
    for (int i = 0; i < std::ssize(candidates); ++i) {
        if (!task.places().accepts(candidates[i], type))
            continue;
        PosePatch patch =
            patchAt(task.site(), {candidates[i].position, type, candidates[i].heading.value_or(0)});
        patch.candidate = i;
        patch.spread = candidates[i].heading ? patch.spread : allHeadings;
        out.push_back(patch);
    }
}

void addSquares(const Task& task, int type, double side, std::vector<PosePatch>& out) {
    const Grid& grid = task.site().grid();
    const Box whole{{0, 0}, {1.0 * grid.width, 1.0 * grid.height}};
    for (int row = 0; row * side < grid.height; ++row) {
        for (int column = 0; column * side < grid.width; ++column) {
            const Point low{column * side, row * side};
            for (const Quad& part : mountableParts(
                     task.site(), type, Quad::of(Box{low, whole.clamped({low.x + side, low.y + side})})))
                out.push_back({part, type, 0, allHeadings});
        }
    }
}

/// The ends of an interval and, unless it is short, a cut between them: on a grid line, where walls are, if
/// there is one.
std::vector<double> cutsOf(double low, double high, double longest) {
    const double middle = (low + high) / 2;
    const double line = std::round(middle);
    if (high - low <= longest / 2)
        return {low, high};
    return {low, line > low && line < high ? line : middle, high};
}

std::vector<Quad> smallerParts(const Quad& places) {
    if (!places.isUpright())
        return {places.halves()[0], places.halves()[1]};
    const auto [low, high] = places.box();
    const double longest = std::max(high.x - low.x, high.y - low.y);
    const std::vector<double> xs = cutsOf(low.x, high.x, longest);
    const std::vector<double> ys = cutsOf(low.y, high.y, longest);
    std::vector<Quad> parts;
    for (std::size_t j = 1; j < ys.size(); ++j)
        for (std::size_t i = 1; i < xs.size(); ++i)
            parts.push_back(Quad::of(Box{{xs[i - 1], ys[j - 1]}, {xs[i], ys[j]}}));
    return parts;
}

double reachOf(const Task& task, const PosePatch& patch) {
    return task.scaleOf(patch.type) / task.site().grid().cellSize;
}

double sideOf(const PosePatch& patch) {
    return patch.candidate >= 0 ? 0 : std::max(patch.places.width(), patch.places.height());
}

/// How far the spread of headings moves the edge of view, halfway out.
double swingOf(const Task& task, const PosePatch& patch) {
    const bool directional = isDirectional(typesOf(task.scenario())[patch.type]);
    return directional ? reachOf(task, patch) * patch.spread * std::numbers::pi / 180 : 0;
}

} // namespace

TileBox cellsIn(const Grid& grid, const Box& box) {
    return {clampedFloor(box.low.x, grid.width - 1), clampedFloor(box.low.y, grid.height - 1),
            clampedFloor(std::ceil(box.high.x), grid.width),
            clampedFloor(std::ceil(box.high.y), grid.height)};
}

bool overlapsGround(const Site& site, const Convex& shape, bool mountable) {
    const TileBox cells = cellsIn(site.grid(), boxOf(shape));
    const HalfPlanes inside = halfPlanesOf(shape);
    for (int i = 0; i < cells.count(); ++i)
        if (const int cell = cells.rowOf(i) * site.grid().width + cells.columnOf(i);
            mountable ? site.ground().anyMountable(cell) : !site.ground().allMountable(cell))
            for (const GroundPart& part : site.ground().partsOf(cell))
                if (site.scenario().kinds[part.kind].mount == mountable &&
                    !isNarrowerThan(clipped(part.shape, inside), onGridLine))
                    return true;
    return false;
}

PosePatch patchAt(const Site& site, const Pose& pose) {
    const double slack = 2 * (samePlace / site.grid().cellSize + onGridLine);
    return {Quad::of(Box::around(site.toCells(pose.position), slack)), pose.type, pose.heading, headingSlack};
}

int firstHeadingsOf(const SensorType& type) {
    const double wanted = std::ceil(tuning::headingsPerView * 360 / type.fieldOfViewDegrees);
    return isDirectional(type) ? static_cast<int>(std::min<double>(wanted, tuning::mostHeadings)) : 1;
}

std::vector<PosePatch> firstPlaces(const Task& task, int side) {
    std::vector<PosePatch> patches;
    for (const int type : task.prices().usableTypes()) {
        if (task.choosesCandidates())
            addCandidates(task, type, patches);
        else if (!task.stopped())
            addSquares(task, type, side, patches);
    }
    return patches;
}

std::vector<PosePatch> firstPatches(const Task& task, int side) {
    std::vector<PosePatch> patches;
    for (const PosePatch& place : firstPlaces(task, side)) {
        if (place.spread == allHeadings)
            addHeadings(task, place, patches);
        else
            patches.push_back(place);
    }
    return patches;
}

double coarsenessOf(const Task& task, const PosePatch& patch) {
    return std::max(sideOf(patch), swingOf(task, patch)) / reachOf(task, patch);
}

std::vector<PosePatch> split(const Task& task, const PosePatch& patch) {
    const double longest = sideOf(patch);
    if (swingOf(task, patch) >= longest) {
        const double half = patch.spread / 2;
        return {{patch.places, patch.type, patch.heading - half, half, patch.candidate},
                {patch.places, patch.type, patch.heading + half, half, patch.candidate}};
    }
    return splitPlaces(task, patch);
}

std::vector<PosePatch> splitPlaces(const Task& task, const PosePatch& patch) {
    std::vector<PosePatch> parts;
    for (const Quad& smaller : smallerParts(patch.places))
        for (const Quad& part : mountableParts(task.site(), patch.type, smaller))
            parts.push_back({part, patch.type, patch.heading, patch.spread});
    return parts;
}

} // namespace picket::wsn::bound
