#include "wsn/detail/site/mounting.h"

#include "wsn/detail/base/rectangles.h"

namespace picket::wsn {
namespace {

/// The cells that a square enters, and which of them a sensor can get to.
class Square {
public:
    Square(const Site& site, const Box& box, std::vector<double>& memory)
        : m_site(site), m_left(indexOf(box.low.x + onGridLine, &Grid::width)),
          m_bottom(indexOf(box.low.y + onGridLine, &Grid::height)),
          m_width(indexOf(box.high.x - onGridLine, &Grid::width) - m_left + 1),
          m_height(indexOf(box.high.y - onGridLine, &Grid::height) - m_bottom + 1), m_reached(memory) {
        m_reached.assign(static_cast<std::size_t>(m_width) * m_height, 0);
    }

    /// Spreads from the cell that owns `at`. Returns whether a sensor can be there.
    bool floodFrom(Point at) {
        return flood(indexOf(at.x, &Grid::width) - m_left, indexOf(at.y, &Grid::height) - m_bottom);
    }

    template <class Visit>
    void forEachPiece(const Visit& visit) {
        takeRectangles(m_reached, m_width, [&](const Box& cells, double) {
            visit(cells.shifted({1.0 * m_left, 1.0 * m_bottom}));
        });
    }

private:
    [[nodiscard]] int indexOf(double at, int Grid::*side) const {
        return clampedFloor(at, m_site.grid().*side - 1);
    }

    bool flood(int x, int y) {
        if (x < 0 || y < 0 || x >= m_width || y >= m_height || m_reached[y * m_width + x] != 0 ||
            !m_site.scenario().kindOf((m_bottom + y) * m_site.grid().width + m_left + x).mount)
            return false;
        m_reached[y * m_width + x] = 1;
        for (const auto& [dx, dy] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}})
            if (const Material* wall = m_site.thinWalls().between(m_left + x, m_bottom + y, dx, dy);
                wall == nullptr || wall->lossDb == 0)
                flood(x + dx, y + dy);
        return true;
    }

    const Site& m_site;
    int m_left, m_bottom, m_width, m_height;
    std::vector<double>& m_reached;
};

} // namespace

void mountingOf(const Site& site, Point mark, std::vector<Box>& out) {
    out.clear();
    const Point at = site.toCells(mark);
    const double tolerance = site.scenario().tolerance.position / site.grid().cellSize;
    if (tolerance > 4 * onGridLine && site.grid().cellAt(mark)) {
        const Box box = Box::around(at, tolerance);
        thread_local std::vector<double> memory;
        Square square(site, box, memory);
        // Just short of a line, a mark belongs to the cell beyond, although the mount check takes it as it
        // is.
        if (!square.floodFrom({at.x + onGridLine, at.y + onGridLine}))
            square.floodFrom(at);
        square.forEachPiece([&](const Box& cells) {
            const Box inside = cells.grown(-onGridLine);
            out.push_back({inside.clamped(box.low), inside.clamped(box.high)});
        });
    }
    if (out.empty()) // It has no tolerance, or stands where nothing can be mounted, and so stays put.
        out.push_back({at, at});
}

} // namespace picket::wsn
