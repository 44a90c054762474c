#include "wsn/detail/site/thin_walls.h"

#include <map>

namespace picket::wsn {
namespace {

constexpr int squareSide =
    8; ///< Cells. Few segments pass through so small a square, and the index stays small.
/// Walls are moved by this, so that none touches a cell's centre.
constexpr Point wallShift{1e-6, 1.7e-6};

/// The point with its coordinate across the edges first.
Point turned(Point point, ThinWalls::Across across) {
    return across == ThinWalls::Across::X ? point : Point{point.y, point.x};
}

double side(Point from, Point to, Point point) {
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

} // namespace

Point insideOwner(const Grid& grid, Point cells) {
    const auto inside = [](double at, int size, double offset) {
        const double line = std::rint(at);
        return std::abs(at - line) > onGridLine ? at : line == size ? line - offset : line + offset;
    };
    return {inside(cells.x, grid.width, 0.1 * onGridLine), inside(cells.y, grid.height, 0.17 * onGridLine)};
}

ThinWalls::ThinWalls(const Scenario& scenario)
    : m_grid(scenario.grid), m_materials(scenario.materials), m_squares{0, 0, m_grid.width / squareSide + 1,
                                                                        m_grid.height / squareSide + 1} {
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
                {inCells(wall.points[i - 1]), inCells(wall.points[i]), indices.at(wall.material)});
    if (empty())
        return;
    for (const Across across : {Across::X, Across::Y}) {
        m_edges[static_cast<int>(across)].assign(static_cast<std::size_t>(linesOf(across)) * lengthOf(across),
                                                 -1);
        for (const Segment& segment : m_segments)
            markEdges(segment, across);
    }
    m_segmentsBySquare.resize(m_squares.count());
    for (int segment = 0; segment < std::ssize(m_segments); ++segment)
        if (m_materials[m_segments[segment].material].lossDb > 0)
            index(segment);
}

// Where the wall crosses a row of centres, it takes the edge between the two centres on either side.
void ThinWalls::markEdges(const Segment& segment, Across across) {
    const Point from = turned(segment.from, across);
    const Point to = turned(segment.to, across);
    const int first = clampedFloor(std::min(from.y, to.y) + 0.5, lengthOf(across));
    const int end = clampedFloor(std::max(from.y, to.y) + 0.5, lengthOf(across));
    for (int row = first; row < end; ++row) {
        const double line = std::floor(std::lerp(from.x, to.x, (row + 0.5 - from.y) / (to.y - from.y)) + 0.5);
        if (line >= 0 && line < linesOf(across))
            m_edges[static_cast<int>(across)][static_cast<std::size_t>(line) * lengthOf(across) + row] =
                static_cast<std::int16_t>(segment.material);
    }
}

void ThinWalls::index(int segment) {
    const auto [from, to, material] = m_segments[segment];
    const auto square = [](double at, int count) { return clampedFloor(at / squareSide, count - 1); };
    const auto xAt = [from = from, to = to](double y) {
        return std::lerp(from.x, to.x, std::clamp((y - from.y) / (to.y - from.y), 0.0, 1.0));
    };
    for (int row = square(std::min(from.y, to.y), m_squares.top);
         row <= square(std::max(from.y, to.y), m_squares.top); ++row) {
        const std::array ends = from.y == to.y
                                    ? std::array{from.x, to.x}
                                    : std::array{xAt(row * squareSide), xAt((row + 1) * squareSide)};
        for (int column = square(std::ranges::min(ends), m_squares.right);
             column <= square(std::ranges::max(ends), m_squares.right); ++column)
            m_segmentsBySquare[m_squares.indexOf(column, row)].push_back(segment);
    }
}

const Material* ThinWalls::materialOf(Across across, int line, int index) const {
    if (empty() || line < 0 || line >= linesOf(across) || index < 0 || index >= lengthOf(across))
        return nullptr;
    const int material =
        m_edges[static_cast<int>(across)][static_cast<std::size_t>(line) * lengthOf(across) + index];
    return material < 0 ? nullptr : &m_materials[material];
}

std::vector<ThinWalls::Run> ThinWalls::runsIn(const TileBox& cells) const {
    std::vector<Run> runs;
    for (const Across across : {Across::X, Across::Y}) {
        const TileBox part =
            across == Across::X ? cells : TileBox{cells.bottom, cells.left, cells.top, cells.right};
        const int end = part.right + (part.right + 1 == linesOf(across) ? 1 : 0);
        for (int line = part.left; line < end && !empty(); ++line) {
            for (int first = part.bottom, next = first; first < part.top; first = next) {
                const Material* material = materialOf(across, line, first);
                while (next < part.top && materialOf(across, line, next) == material)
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

void ThinWalls::addLosses(Point a, Point b, Across across, double Material::*decibels,
                          std::array<double, 2>& sides) const {
    const Point from = turned(a, across);
    const Point to = turned(b, across);
    // A ray that starts at a line, or runs along one, is on its owner's side and has no choice.
    const bool along = std::abs(to.y - from.y) < onGridLine;
    const double left = ((to.x > from.x) == (across == Across::X) ? 1 : -1) * (along ? 0 : onGridLine);
    const int end = clampedFloor(std::max(from.x, to.x) + 1, linesOf(across));
    for (int line = clampedFloor(std::min(from.x, to.x) + 1, linesOf(across)); line < end; ++line) {
        const double at = std::lerp(from.y, to.y, (line - from.x) / (to.x - from.x));
        const double offset =
            std::min(std::abs(line - from.x), std::abs(line - to.x)) < onGridLine ? 0 : left;
        for (const int way : {0, 1})
            if (const Material* material = materialOf(
                    across, line,
                    clampedFloor(at + (way == 0 ? offset : -offset) + 1, lengthOf(across) + 1) - 1))
                sides[way] += material->*decibels;
    }
}

double ThinWalls::lossAlong(Point a, Point b, double Material::*decibels) const {
    std::array<double, 2> sides{};
    for (const Across across : {Across::X, Across::Y})
        if (!empty())
            addLosses(insideOwner(m_grid, a), insideOwner(m_grid, b), across, decibels, sides);
    return std::ranges::min(sides);
}

bool ThinWalls::partsFromCentre(Point point, int cell) const {
    const int column = cell % m_grid.width;
    const int row = cell / m_grid.width;
    const Point centre{column + 0.5, row + 0.5};
    const auto crosses = [&](int index) {
        const Segment& wall = m_segments[index];
        return side(wall.from, wall.to, point) * side(wall.from, wall.to, centre) < 0 &&
               side(point, centre, wall.from) * side(point, centre, wall.to) <= 0;
    };
    return !empty() &&
           std::ranges::any_of(m_segmentsBySquare[m_squares.indexOf(column / squareSide, row / squareSide)],
                               crosses);
}

} // namespace picket::wsn
