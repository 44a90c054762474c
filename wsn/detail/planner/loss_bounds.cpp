#include "wsn/detail/planner/loss_bounds.h"

#include <limits>

namespace picket::wsn {
namespace {

constexpr double noPath = std::numeric_limits<double>::infinity();
/// Taken off each bound, so that rounding never makes it exceed a ray's own loss.
constexpr double lossRounding = 1e-6;

/// The cells to one side of a first cell in x and in y, numbered outwards from it.
struct Quadrant {
    int column, row;   ///< Of the first cell.
    int stepX, stepY;  ///< 1 or -1.
    int width, height; ///< With the first cell.

    [[nodiscard]] int columnAt(int x) const { return column + stepX * x; }
    [[nodiscard]] int rowAt(int y) const { return row + stepY * y; }
};

/// For each cell, by rows, the least loss in the thin walls that a staircase of cells crosses on its way
/// there.
std::vector<double> thinLossesIn(const Site& site, const Quadrant& part, double Material::*perCrossing) {
    const auto entering = [&](int x, int y, int dx, int dy) {
        const Material* wall = site.obstacles().edges().between(part.columnAt(x), part.rowAt(y),
                                                                -dx * part.stepX, -dy * part.stepY);
        return wall != nullptr ? wall->*perCrossing : 0;
    };
    std::vector<double> least(static_cast<std::size_t>(part.width) * part.height);
    for (int y = 0; y < part.height; ++y)
        for (int x = y == 0 ? 1 : 0; x < part.width; ++x)
            least[y * part.width + x] =
                std::min(x > 0 ? least[y * part.width + x - 1] + entering(x, y, 1, 0) : noPath,
                         y > 0 ? least[(y - 1) * part.width + x] + entering(x, y, 0, 1) : noPath);
    return least;
}

/// For each corner of a cell, by rows, the least loss inside cells along their sides and diagonals, with a
/// diagonal as long as a side. Interpolated along the sides, it rises no faster than the loss of any ray.
std::vector<double> thickLossesIn(const Site& site, const Quadrant& part, double CellKind::*perMetre) {
    const auto across = [&](int x, int y) {
        if (x < 0 || y < 0 || x >= part.width || y >= part.height)
            return noPath;
        return site.scenario().kindOf(part.rowAt(y) * site.grid().width + part.columnAt(x)).*perMetre *
               site.grid().cellSize;
    };
    const int stride = part.width + 1;
    std::vector<double> least(static_cast<std::size_t>(stride) * (part.height + 1));
    const auto at = [&](int x, int y) { return x < 0 || y < 0 ? noPath : least[y * stride + x]; };
    for (int y = 0; y <= part.height; ++y)
        for (int x = y <= 1 ? 2 : 0; x <= part.width; ++x) // A ray may start anywhere in the first cell.
            least[y * stride + x] =
                std::min({at(x - 1, y - 1) + across(x - 1, y - 1),
                          at(x - 1, y) + std::min(across(x - 1, y - 1), across(x - 1, y)),
                          at(x, y - 1) + std::min(across(x - 1, y - 1), across(x, y - 1))});
    return least;
}

/// Calls `visit` with the column, the row and the bound of each cell.
template <class Visit>
void forEachLeastLoss(const Quadrant& part, const std::vector<double>& thin, const std::vector<double>& thick,
                      const Visit& visit) {
    const int stride = part.width + 1;
    for (int y = 0; y < part.height; ++y) {
        for (int x = 0; x < part.width; ++x) {
            const int corner = y * stride + x;
            visit(part.columnAt(x), part.rowAt(y),
                  thin[y * part.width + x] +
                      std::min({thick[corner], thick[corner + 1], thick[corner + stride]}));
        }
    }
}

TileBox cellsRound(const Grid& grid, int cell, double metres) {
    const int rings = clampedFloor(metres / grid.cellSize + 1, std::max(grid.width, grid.height));
    const int column = cell % grid.width;
    const int row = cell / grid.width;
    return {std::max(0, column - rings), std::max(0, row - rings), std::min(grid.width, column + rings + 1),
            std::min(grid.height, row + rings + 1)};
}

} // namespace

LossBounds::LossBounds(const Site& site, int cell, double metres, double CellKind::*perMetre,
                       double Material::*perCrossing)
    : m_gridWidth(site.grid().width), m_window(cellsRound(site.grid(), cell, metres)),
      m_decibels(m_window.count(), noPath) {
    const int column = cell % m_gridWidth;
    const int row = cell / m_gridWidth;
    const auto lower = [this](int x, int y, double decibels) {
        double& least = m_decibels[m_window.indexOf(x, y)];
        least = std::min(least, decibels * (1 - lossRounding));
    };
    for (const auto& [stepX, stepY] : {std::pair(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
        const Quadrant part{column,
                            row,
                            stepX,
                            stepY,
                            stepX > 0 ? m_window.right - column : column - m_window.left + 1,
                            stepY > 0 ? m_window.top - row : row - m_window.bottom + 1};
        forEachLeastLoss(part, thinLossesIn(site, part, perCrossing), thickLossesIn(site, part, perMetre),
                         lower);
    }
}

double LossBounds::to(int cell) const {
    const int column = cell % m_gridWidth;
    const int row = cell / m_gridWidth;
    return m_window.holds(column, row) ? m_decibels[m_window.indexOf(column, row)] : 0;
}

} // namespace picket::wsn
