#include "wsn/detail/geometry/wall_edges.h"

#include <map>

namespace picket::wsn {
namespace {

constexpr double squareSide =
    8; ///< Cells. Few segments pass through so small a square, and the index stays small.
/// Walls are moved by this, so that none touches a cell's centre.
constexpr Point wallShift{1e-6, 1.7e-6};

/// The point with its coordinate across the edges first.
Point turned(Point point, WallEdges::Across across) {
    return across == WallEdges::Across::X ? point : Point{point.y, point.x};
}

} // namespace

Point insideOwner(const Grid& grid, Point cells) {
    const auto inside = [](double at, int size, double offset) {
        const double line = std::rint(at);
        return std::abs(at - line) > onGridLine ? at : line == size ? line - offset : line + offset;
    };
    return {inside(cells.x, grid.width, 0.1 * onGridLine), inside(cells.y, grid.height, 0.17 * onGridLine)};
}

WallEdges::WallEdges(const Scenario& scenario)
    : m_grid(scenario.grid), m_materials(scenario.materials),
      m_index({{}, {1.0 * m_grid.width, 1.0 * m_grid.height}}, squareSide) {
    if (scenario.geometry == Geometry::Drawn)
        return;
    std::map<std::string_view, int> indices;
    for (int i = 0; i < std::ssize(m_materials); ++i)
        indices[m_materials[i].name] = i;
    const auto inCells = [this](Point at) {
        return Point{(at.x - m_grid.origin.x) / m_grid.cellSize + wallShift.x,
                     (at.y - m_grid.origin.y) / m_grid.cellSize + wallShift.y};
    };
    for (const WallLine& wall : scenario.walls)
        for (std::size_t i = 1; i < wall.points.size(); ++i)
            m_segments.push_back(
                {{inCells(wall.points[i - 1]), inCells(wall.points[i])}, indices.at(wall.material)});
    if (empty())
        return;
    for (const Across across : {Across::X, Across::Y}) {
        m_edges[static_cast<int>(across)].assign(static_cast<std::size_t>(linesOf(across)) * lengthOf(across),
                                                 -1);
        for (const Run& segment : m_segments)
            markEdges(segment, across);
    }
    for (int segment = 0; segment < std::ssize(m_segments); ++segment)
        if (m_materials[m_segments[segment].material].lossDb > 0)
            m_index.insert(segment, m_segments[segment].line, onGridLine);
}

// Where the wall crosses a row of centres, it takes the edge between the two centres on either side.
void WallEdges::markEdges(const Run& drawn, Across across) {
    const Point from = turned(drawn.line.from, across);
    const Point to = turned(drawn.line.to, across);
    const int first = clampedFloor(std::min(from.y, to.y) + 0.5, lengthOf(across));
    const int end = clampedFloor(std::max(from.y, to.y) + 0.5, lengthOf(across));
    for (int row = first; row < end; ++row) {
        const double line = std::floor(std::lerp(from.x, to.x, (row + 0.5 - from.y) / (to.y - from.y)) + 0.5);
        if (line >= 0 && line < linesOf(across))
            m_edges[static_cast<int>(across)][static_cast<std::size_t>(line) * lengthOf(across) + row] =
                static_cast<std::int16_t>(drawn.material);
    }
}

const Material* WallEdges::materialOf(Across across, int line, int index) const {
    if (empty() || line < 0 || line >= linesOf(across) || index < 0 || index >= lengthOf(across))
        return nullptr;
    const int material =
        m_edges[static_cast<int>(across)][static_cast<std::size_t>(line) * lengthOf(across) + index];
    return material < 0 ? nullptr : &m_materials[material];
}

std::vector<WallEdges::Run> WallEdges::runs() const {
    std::vector<Run> runs;
    for (const Across across : {Across::X, Across::Y}) {
        for (int line = 0; line < linesOf(across) && !empty(); ++line) {
            for (int first = 0, next = 0; first < lengthOf(across); first = next) {
                const Material* material = materialOf(across, line, first);
                while (next < lengthOf(across) && materialOf(across, line, next) == material)
                    ++next;
                if (material != nullptr)
                    runs.push_back({{turned({1.0 * line, 1.0 * first}, across),
                                     turned({1.0 * line, 1.0 * next}, across)},
                                    static_cast<int>(material - m_materials.data())});
            }
        }
    }
    return runs;
}

bool WallEdges::partsFromCentre(Point point, int cell) const {
    const int row = cell / m_grid.width;
    const Segment way{point, {cell % m_grid.width + 0.5, row + 0.5}};
    thread_local std::vector<int> near;
    m_index.find(Box::of(way), near);
    return std::ranges::any_of(near, [&](int id) {
        const auto& [from, to] = m_segments[id].line;
        return m_segments[id].line.parts(way) &&
               cross(way.to - point, from - point) * cross(way.to - point, to - point) <= 0;
    });
}

} // namespace picket::wsn
