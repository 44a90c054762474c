#include "wsn/detail/floor/steps.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/line_set.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

constexpr double sightInSteps = 6; ///< The tip of a room as sharp as 10° still sees a centre.

/// The straight runs of edges between cells of different kinds.
std::vector<Segment> paintEdgesOf(const Scenario& painted) {
    const Grid& grid = painted.grid;
    std::vector<Segment> edges;
    for (const bool north : {false, true}) {
        const auto differs = [&](int line, int index) {
            const int cell = north ? index * grid.width + line : line * grid.width + index;
            return painted.cells[cell] != painted.cells[cell - (north ? 1 : grid.width)];
        };
        const auto corner = [&](double line, double index) {
            return grid.origin + grid.cellSize * (north ? Point{line, index} : Point{index, line});
        };
        for (int line = 1; line < (north ? grid.width : grid.height); ++line) {
            for (int index = 0; index < (north ? grid.height : grid.width); ++index) {
                if (!differs(line, index))
                    continue;
                if (index == 0 || !differs(line, index - 1))
                    edges.push_back({corner(line, index), {}});
                edges.back().to = corner(line, index + 1);
            }
        }
    }
    return edges;
}

class StepFitter {
public:
    StepFitter(const Scenario& painted, const std::vector<Segment>& walls,
               const std::vector<double>& coarserCells)
        : m_painted(painted), m_grid(painted.grid), m_walls(walls), m_coarserCells(coarserCells),
          m_step(coarserCells.empty() ? m_grid.cellSize : std::ranges::max(coarserCells)),
          m_settled(m_grid.cellCount()) {
        std::vector<std::pair<std::size_t, bool>> overhangs; // Each with whether it holds a centre.
        for (const Region& ground : facesOfGrid(m_grid, allLines(walls))) {
            std::vector<int> cells = cellsIn(m_grid, ground);
            std::erase_if(cells, [this](int cell) { return m_walls.touches(m_grid.centre(cell)); });
            if (isOverhang(cells))
                overhangs.emplace_back(m_parts.size(), !cells.empty());
            else
                std::ranges::for_each(cells, [this](int cell) { m_settled[cell] = true; });
            const std::uint8_t kind = painted.cells[m_grid.nearestCell(ground.innerPoint())];
            m_parts.push_back({ground, kind, kind});
        }
        for (const auto& [index, holdsCentre] : overhangs) {
            FittedPart& part = m_parts[index];
            const std::optional<int> cell = nearestSettledCell(part.ground.innerPoint());
            part.meant = cell ? painted.cells[*cell] : part.painted;
            part.isolated = !cell && !holdsCentre;
        }
    }

    [[nodiscard]] const std::vector<FittedPart>& parts() const { return m_parts; }

private:
    /// An overhang along a wall stops where the wall does, so a line from each loose end closes it off.
    [[nodiscard]] std::vector<Segment> allLines(const std::vector<Segment>& walls) const {
        std::vector<Segment> lines = paintEdgesOf(m_painted);
        const LineSet edges(lines);
        for (const Segment& wall : walls)
            for (const Point end : {wall.from, wall.to})
                if (const std::optional<Point> foot = edges.nearestPoint(end, m_step);
                    foot && *foot != end && m_walls.near(end, weldDistance).size() == 1)
                    lines.push_back({end, *foot});
        lines.insert(lines.end(), walls.begin(), walls.end());
        return lines;
    }

    /// Whether the cell could have its paint from a larger one whose centre is beyond a wall.
    [[nodiscard]] bool isPaintedFromBeyond(int cell, double size) const {
        const Point at = (1 / size) * (m_grid.centre(cell) - m_grid.origin);
        const Point middle = m_grid.origin + size * Point{std::floor(at.x) + 0.5, std::floor(at.y) + 0.5};
        const auto isAlike = [&](Point corner) {
            return m_painted.cells[m_grid.nearestCell(corner)] == m_painted.cells[cell];
        };
        return std::ranges::all_of(Box::around(middle, 0.49 * (size - m_grid.cellSize)).corners(), isAlike) &&
               (m_walls.touches(middle) || m_walls.blocks({m_grid.centre(cell), middle}));
    }

    [[nodiscard]] bool isOverhang(const std::vector<int>& cells) const {
        return cells.empty() || std::ranges::any_of(m_coarserCells, [&](double size) {
                   return std::ranges::all_of(cells,
                                              [&](int cell) { return isPaintedFromBeyond(cell, size); });
               });
    }

    [[nodiscard]] std::optional<int> nearestSettledCell(Point point) const {
        for (const double reach : {2 * m_grid.cellSize, sightInSteps * m_step}) {
            std::vector<int> cells = cellsIn(m_grid, Region(Box::around(point, reach)));
            std::erase_if(cells, [this](int cell) { return !m_settled[cell]; });
            std::ranges::stable_sort(cells, {},
                                     [&](int cell) { return distance(m_grid.centre(cell), point); });
            for (const int cell : cells)
                if (!m_walls.blocks({point, m_grid.centre(cell)}))
                    return cell;
        }
        return std::nullopt;
    }

    const Scenario& m_painted;
    const Grid& m_grid;
    LineSet m_walls;
    const std::vector<double>& m_coarserCells;
    double m_step;
    std::vector<bool> m_settled; ///< By cell: whether its centre is in a part that keeps its paint.
    std::vector<FittedPart> m_parts;
};

/// Douglas and Peucker's method. Appends all but the last corner.
void appendStraightened(std::span<const Point> path, double tolerance, Ring& kept) {
    const auto stray = [&](Point corner) { return Segment{path.front(), path.back()}.distanceTo(corner); };
    const auto furthest = std::ranges::max_element(path, {}, stray);
    if (stray(*furthest) <= tolerance)
        return kept.push_back(path.front());
    appendStraightened({path.begin(), furthest + 1}, tolerance, kept);
    appendStraightened({furthest, path.end()}, tolerance, kept);
}

/// Corners on a wall stay.
Ring withoutSteps(Ring ring, const LineSet& walls, double step) {
    const auto isOnWall = [&walls](Point corner) { return walls.touches(corner); };
    std::ranges::rotate(ring, std::ranges::find_if(ring, isOnWall));
    ring.push_back(ring.front());
    Ring kept;
    for (auto from = ring.begin(); from + 1 != ring.end();) {
        const auto to = std::find_if(from + 1, ring.end() - 1, isOnWall);
        appendStraightened({from, to + 1}, step, kept);
        from = to;
    }
    return kept;
}

} // namespace

std::vector<FittedPart> fittedToWalls(const Scenario& painted, const std::vector<Segment>& walls,
                                      const std::vector<double>& coarserCells) {
    return StepFitter(painted, walls, coarserCells).parts();
}

Region floorUpToWalls(const Grid& grid, const std::vector<bool>& floor, const std::vector<Segment>& walls) {
    const Scenario painted{.grid = grid, .cells = {floor.begin(), floor.end()}};
    std::vector<Region> parts;
    for (const FittedPart& part : fittedToWalls(painted, walls))
        if (part.meant != 0 && !part.isolated)
            parts.push_back(part.ground);
    const LineSet lines(walls);
    std::vector<Region> straight;
    for (Polygon& polygon : Region::unionOf(parts).polygons()) {
        polygon.outline = withoutSteps(polygon.outline, lines, grid.cellSize);
        for (Ring& hole : polygon.holes)
            hole = withoutSteps(hole, lines, grid.cellSize);
        straight.emplace_back(polygon);
    }
    return Region::unionOf(straight);
}

} // namespace picket::wsn
