#include "wsn/detail/site/loss.h"

#include "wsn/detail/base/box.h"

#include <limits>
#include <numbers>

namespace picket::wsn {
namespace {

/// The grid lines that a segment crosses along one axis, as fractions of its length.
class Crossings {
public:
    Crossings(double from, double to, int cells)
        : m_from(from), m_length(to - from), m_cell(clampedFloor(from, cells - 1)),
          m_last(clampedFloor(to, cells - 1)) {}
    [[nodiscard]] int cell() const { return m_cell; }
    [[nodiscard]] double next() const {
        return m_cell == m_last ? std::numeric_limits<double>::infinity()
                                : (m_cell + (m_last > m_cell ? 1 : 0) - m_from) / m_length;
    }
    void advance() { m_cell += m_last > m_cell ? 1 : -1; }

private:
    double m_from, m_length;
    int m_cell, m_last;
};

} // namespace

double stretchByLoss(double decibels, double decay) {
    return decibels > 0 ? std::exp(std::min(decibels * std::numbers::ln10 / (10 * decay), 300.0)) : 1;
}

double lossInCells(const Scenario& scenario, Point a, Point b, double CellKind::*perMetre) {
    const Grid& grid = scenario.grid;
    Crossings across((a.x - grid.origin.x) / grid.cellSize, (b.x - grid.origin.x) / grid.cellSize,
                     grid.width);
    Crossings up((a.y - grid.origin.y) / grid.cellSize, (b.y - grid.origin.y) / grid.cellSize, grid.height);
    double sum = 0;
    for (double from = 0; from < 1;) {
        const double nextAcross = across.next();
        const double nextUp = up.next();
        const double to = std::min({nextAcross, nextUp, 1.0});
        sum += (to - from) * (scenario.kindOf(up.cell() * grid.width + across.cell()).*perMetre);
        (nextAcross < nextUp ? across : up).advance();
        from = to;
    }
    return sum * distance(a, b);
}

} // namespace picket::wsn
