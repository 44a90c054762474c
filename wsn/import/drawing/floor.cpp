#include "wsn/import/drawing/floor.h"

#include "wsn/import/drawing/tuning.h"

namespace picket::wsn::drawn {
namespace {

/// Cell centres fall on whole numbers. Points move by the model's own tiny offset, so both put a cell on the
/// same side.
Point amongCentres(const Grid& grid, Point point) {
    return {(point.x - grid.origin.x) / grid.cellSize - 0.5 + 1e-6,
            (point.y - grid.origin.y) / grid.cellSize - 0.5 + 1.7e-6};
}

/// Calls `visit(row, x)` wherever the line from `a` to `b` crosses one of the rows of centres.
template <class Visit>
void forEachCrossing(Point a, Point b, int rows, Visit visit) {
    const int end = clampedFloor(std::ceil(std::max(a.y, b.y)), rows);
    for (int row = clampedFloor(std::ceil(std::min(a.y, b.y)), rows); row < end; ++row)
        visit(row, std::lerp(a.x, b.x, (row - a.y) / (b.y - a.y)));
}

/// For each cell, whether a wall parts it from the next to the east, and from the next to the north.
struct Barriers {
    std::vector<bool> east, north;
};

Barriers barriersOf(const Grid& grid, const Strokes& walls) {
    Barriers barriers{std::vector<bool>(grid.cellCount()), std::vector<bool>(grid.cellCount())};
    for (const Stroke& wall : walls) {
        const Point a = amongCentres(grid, wall.at(-2 * touching));
        const Point b = amongCentres(grid, wall.at(wall.length() + 2 * touching));
        forEachCrossing(a, b, grid.height, [&](int row, double x) {
            barriers.east[row * grid.width + clampedFloor(x, grid.width - 1)] = true;
        });
        forEachCrossing({a.y, a.x}, {b.y, b.x}, grid.width, [&](int column, double y) {
            barriers.north[clampedFloor(y, grid.height - 1) * grid.width + column] = true;
        });
    }
    return barriers;
}

std::vector<bool> unreachedFromCorner(const Grid& grid, const Barriers& barriers) {
    std::vector<bool> unreached(grid.cellCount(), true);
    std::vector<int> front;
    const auto enter = [&](int cell) {
        if (unreached[cell])
            front.push_back(cell);
        unreached[cell] = false;
    };
    for (enter(0); !front.empty();) {
        const int cell = front.back();
        front.pop_back();
        if (cell % grid.width + 1 < grid.width && !barriers.east[cell])
            enter(cell + 1);
        if (cell % grid.width > 0 && !barriers.east[cell - 1])
            enter(cell - 1);
        if (cell + grid.width < grid.cellCount() && !barriers.north[cell])
            enter(cell + grid.width);
        if (cell >= grid.width && !barriers.north[cell - grid.width])
            enter(cell - grid.width);
    }
    return unreached;
}

/// In how many of the four directions each cell sees a wall.
std::vector<int> wallsInSight(const Grid& grid, const Barriers& barriers) {
    std::vector<int> counts(grid.cellCount());
    const auto scan = [&counts](const std::vector<bool>& after, int first, int step, int length) {
        bool behind = false;
        bool ahead = false;
        for (int i = 0; i < length; ++i) {
            const int forward = first + i * step;
            const int backward = first + (length - 1 - i) * step;
            ahead = ahead || after[backward];
            counts[forward] += behind ? 1 : 0;
            counts[backward] += ahead ? 1 : 0;
            behind = behind || after[forward];
        }
    };
    for (int row = 0; row < grid.height; ++row)
        scan(barriers.east, row * grid.width, 1, grid.width);
    for (int column = 0; column < grid.width; ++column)
        scan(barriers.north, column, grid.width, grid.height);
    return counts;
}

} // namespace

Floor floorWithin(const Grid& grid, const Strokes& walls) {
    // A ring of cells round the grid is surely outdoors.
    const Grid wider{grid.width + 2,
                     grid.height + 2,
                     grid.cellSize,
                     {grid.origin.x - grid.cellSize, grid.origin.y - grid.cellSize}};
    const Barriers barriers = barriersOf(wider, walls);
    const std::vector<bool> inside = unreachedFromCorner(wider, barriers);
    const std::vector<int> sight = wallsInSight(wider, barriers);
    const auto enclosed = static_cast<double>(std::count(inside.begin(), inside.end(), true));
    const auto hemmedIn = static_cast<double>(std::ranges::count(sight, 4));
    Floor floor{.closed = enclosed > (1 - yardShare) * hemmedIn};
    for (int cell = 0; cell < grid.cellCount(); ++cell) {
        const int same = (cell / grid.width + 1) * wider.width + cell % grid.width + 1;
        floor.cells.push_back(inside[same] || (!floor.closed && (sight[same] >= 3 || hemmedIn == 0)));
        if (floor.closed && enclosed <= (1 - leakShare) * hemmedIn)
            floor.yard.push_back(!inside[same] && sight[same] == 4);
    }
    return floor;
}

std::vector<int> cellsWithin(const Grid& grid, const std::vector<std::vector<Point>>& rings) {
    std::vector<std::pair<int, double>> crossings;
    for (const std::vector<Point>& ring : rings)
        for (std::size_t i = 0; i < ring.size(); ++i)
            forEachCrossing(amongCentres(grid, ring[i]), amongCentres(grid, ring[(i + 1) % ring.size()]),
                            grid.height, [&crossings](int row, double x) { crossings.emplace_back(row, x); });
    std::ranges::sort(crossings);
    std::vector<int> cells;
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
        const int end = clampedFloor(std::ceil(crossings[i].second), grid.width);
        for (int column = clampedFloor(std::ceil(crossings[i - 1].second), grid.width); column < end;
             ++column)
            cells.push_back(crossings[i].first * grid.width + column);
    }
    return cells;
}

} // namespace picket::wsn::drawn
