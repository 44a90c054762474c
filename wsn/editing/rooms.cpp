#include "wsn/editing/rooms.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/detail/floor/line_set.h"
#include "wsn/detail/geometry/wall_edges.h"
#include "wsn/model/zones.h"

#include <algorithm>
#include <array>
#include <queue>

namespace picket::wsn {
namespace {

constexpr double widestDoorway = 2; ///< Metres: a double door. A wider gap is open plan.
constexpr int unnamed = -1;
constexpr int sightInCells = 3; ///< Enough for a point in the sharp corner of a room to see a centre.

bool isSolid(const Scenario& scenario, int column, int row) {
    const Grid& grid = scenario.grid;
    if (column < 0 || row < 0 || column >= grid.width || row >= grid.height)
        return false;
    const CellKind& kind = scenario.kindOf(row * grid.width + column);
    return !kind.watch && kind.lossDbPerM > 0;
}

/// The steps to the end of a wall that runs towards the cell, or `most` + 1 if there is none so near.
int stepsToJamb(const Scenario& scenario, int column, int row, int dx, int dy, int most) {
    for (int step = 1; step <= most; ++step) {
        const int x = column + step * dx;
        const int y = row + step * dy;
        if (isSolid(scenario, x, y)) // The side of a corridor goes on both ways, and is no jamb.
            return isSolid(scenario, x + dy, y + dx) && isSolid(scenario, x - dy, y - dx) ? most + 1 : step;
    }
    return most + 1;
}

bool isDoorway(const Scenario& scenario, int column, int row) {
    const Grid& grid = scenario.grid;
    const int most = static_cast<int>(
        std::clamp<double>(widestDoorway / grid.cellSize, 1, std::max(grid.width, grid.height)));
    const auto spans = [&](int dx, int dy) {
        return stepsToJamb(scenario, column, row, dx, dy, most) +
                   stepsToJamb(scenario, column, row, -dx, -dy, most) <=
               most + 1;
    };
    return spans(1, 0) || spans(0, 1);
}

} // namespace

Rooms::Rooms(const Scenario& scenario) : m_grid(scenario.grid), m_labels(scenario.rooms) {
    if (m_labels.empty())
        return;
    m_labelByCell.assign(m_grid.cellCount(), unnamed);
    if (scenario.geometry == Geometry::Drawn)
        m_walls = std::make_shared<const LineSet>(wallLinesOf(scenario));
    std::queue<int> front;
    for (int label = 0; label < std::ssize(m_labels); ++label) {
        if (const auto cell = cellOnSideOf(m_labels[label].position)) {
            m_labelByCell[*cell] = label;
            front.push(*cell);
        }
    }
    // Snapping puts a wall between just those cells whose centres it parts.
    const WallEdges walls({.grid = m_grid, .materials = scenario.materials, .walls = scenario.walls});
    const std::vector<std::uint8_t> kinds = kindsAtCentres(scenario);
    constexpr std::array<std::pair<int, int>, 4> sides{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};
    for (; !front.empty(); front.pop()) {
        const int cell = front.front();
        const int column = cell % m_grid.width;
        const int row = cell / m_grid.width;
        for (const auto& [dx, dy] : sides) {
            const int x = column + dx;
            const int y = row + dy;
            const int next = y * m_grid.width + x;
            if (x < 0 || y < 0 || x >= m_grid.width || y >= m_grid.height || m_labelByCell[next] != unnamed ||
                kinds[next] != kinds[cell] || walls.between(column, row, dx, dy) != nullptr)
                continue;
            m_labelByCell[next] = m_labelByCell[cell];
            if (!isDoorway(scenario, x, y))
                front.push(next);
        }
    }
}

std::optional<int> Rooms::cellOnSideOf(Point point) const {
    const std::optional<int> own = m_grid.cellAt(point);
    if (!own || !m_walls)
        return own;
    const auto isInSight = [&](int cell) {
        return !m_walls->touches(m_grid.centre(cell)) && !m_walls->blocks({point, m_grid.centre(cell)});
    };
    if (isInSight(*own) || m_walls->touches(point))
        return own;
    const auto away = [&](int cell) { return distance(m_grid.centre(cell), point); };
    std::optional<int> nearest;
    forEachCellIn(m_grid, Box::around(point, sightInCells * m_grid.cellSize), [&](int cell) {
        if ((!nearest || away(cell) < away(*nearest)) && isInSight(cell))
            nearest = cell;
    });
    return nearest;
}

std::optional<std::size_t> Rooms::labelAt(Point point) const {
    if (m_labels.empty() || !m_grid.cellAt(point))
        return std::nullopt;
    if (const std::optional<int> cell = cellOnSideOf(point))
        return m_labelByCell[*cell] == unnamed ? std::nullopt
                                               : std::optional<std::size_t>(m_labelByCell[*cell]);
    for (std::size_t label = 0; label < m_labels.size(); ++label) // The room is too narrow to hold a centre.
        if (!m_walls->blocks({point, m_labels[label].position}))
            return label;
    return std::nullopt;
}

std::string Rooms::nameAt(Point point) const {
    const std::optional<std::size_t> label = labelAt(point);
    return label ? m_labels[*label].name : "";
}

} // namespace picket::wsn
