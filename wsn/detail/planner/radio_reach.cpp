#include "wsn/detail/planner/unservable.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/planner/loss_bounds.h"
#include "wsn/detail/site/ground_map.h"

namespace picket::wsn {
namespace {

double gapBetween(const Box& a, const Box& b) {
    const Point end = b.clamped(a.clamped(b.middle()));
    return distance(a.clamped(end), end);
}

/// The cell in which a ray starts from a point; absent off the grid.
std::optional<int> ownerOf(const Site& site, Point point) {
    const Grid& grid = site.grid();
    const Point cells = insideOwner(grid, site.toCells(point));
    if (!grid.cellAt(point))
        return std::nullopt;
    return clampedFloor(cells.y, grid.height - 1) * grid.width + clampedFloor(cells.x, grid.width - 1);
}

/// Spreads from the gateways over the places where a sensor could stand. Between points, one ray decides a
/// link. A cell is reached if one ray does it, and failing that unless a bound on all rays rules it out.
class RadioFlood {
public:
    RadioFlood(const Task& task, const Network& network)
        : m_task(task), m_grid(task.site().grid()), m_range(network.range * (1 + lengthTolerance)),
          m_cells(task.choosesCandidates() ? 0 : m_grid.cellCount()),
          m_mayRelay(task.scenario().minSpacing * (1 - lengthTolerance) <= m_range || !task.pins().empty()),
          m_network(network), m_unreached(task.site().bounds(), m_range) {
        for (const Candidate& candidate : task.places().candidates())
            m_points.push_back(candidate.position);
        for (const Pose& pin : task.pins())
            m_points.push_back(pin.position);
        m_reached.resize(m_cells + m_points.size());
        for (const int cell : task.places().mountableCells())
            if (m_cells > 0)
                m_unreached.insert(cell, m_grid.centre(cell));
        for (int i = 0; i < std::ssize(m_points); ++i)
            m_unreached.insert(m_cells + i, m_points[i]);
        for (const Point gateway : network.gateways)
            hopFrom({gateway, gateway});
    }

    std::vector<bool> run() {
        spread();
        while (m_cells > 0 && reachUnproved()) {
        }
        return std::move(m_reached);
    }

private:
    void spread() {
        // Walking to neighbours is cheap, and leaves few places for the costly hops to look at.
        while (m_mayRelay && m_hopped < m_queue.size() && !m_task.stopped()) {
            if (m_walked < m_queue.size())
                walkFrom(m_queue[m_walked++]);
            else
                hopFrom(extentOf(m_queue[m_hopped++]));
        }
    }

    /// Spreads from each place that is not proved to be cut off. Returns whether there was one.
    bool reachUnproved() {
        const std::size_t before = m_queue.size();
        for (int place = 0; place < std::ssize(m_reached) && !m_task.stopped(); ++place) {
            if (!m_reached[place] && (place >= m_cells || m_task.site().ground().anyMountable(place)) &&
                mayBeLinked(place)) {
                reach(place);
                spread();
            }
        }
        return m_queue.size() > before;
    }

    /// Whether some ray from a gateway or a reached place may link it.
    [[nodiscard]] bool mayBeLinked(int place) const {
        const Site& site = m_task.site();
        const bool isCell = place < m_cells;
        const Box own = isCell ? boxOfCell(m_grid, place) : extentOf(place);
        const std::optional<int> ownCell = isCell ? place : ownerOf(site, own.low);
        std::optional<LossBounds> losses; // Many places have nothing in range, and need none.
        const auto mayLink = [&](const Box& other, std::optional<int> cell) {
            const double gap = gapBetween(own, other);
            if (gap > m_range || !ownCell || !cell)
                return gap <= m_range;
            if (!losses)
                losses.emplace(site, *ownCell, m_range, &CellKind::radioLossDbPerM, &Material::radioLossDb);
            return gap * stretchByLoss(losses->to(*cell), m_network.decay) <= m_range;
        };
        const auto mayLinkTo = [&](Point at) { return isCell && mayLink({at, at}, ownerOf(site, at)); };
        bool linked = std::ranges::any_of(m_network.gateways, mayLinkTo);
        for (int i = 0; i < std::ssize(m_points) && !linked; ++i)
            linked = m_reached[m_cells + i] && mayLinkTo(m_points[i]);
        if (m_mayRelay)
            forEachCellIn(m_grid, own.grown(m_range + m_grid.cellSize), [&](int cell) {
                linked = linked || (m_reached[cell] && mayLink(boxOfCell(m_grid, cell), cell));
            });
        return linked;
    }

    [[nodiscard]] Box extentOf(int place) const {
        return place < m_cells ? Box::around(m_grid.centre(place), 0.4999 * m_grid.cellSize)
                               : Box::around(m_points[place - m_cells], 0);
    }

    void reach(int place) {
        m_reached[place] = true;
        m_unreached.erase(place, place < m_cells ? m_grid.centre(place) : m_points[place - m_cells]);
        m_queue.push_back(place);
    }

    void walkFrom(int place) {
        const int column = place % m_grid.width;
        for (const int next : {column > 0 ? place - 1 : -1, column + 1 < m_grid.width ? place + 1 : -1,
                               place - m_grid.width, place + m_grid.width})
            if (place < m_cells && next >= 0 && next < m_cells && !m_reached[next] &&
                m_task.site().ground().anyMountable(next))
                reach(next);
    }

    void hopFrom(const Box& from) {
        std::vector<int> found;
        m_unreached.forEach(from.grown(m_range + m_grid.cellSize), [&](int place, Point at) {
            const Point end = extentOf(place).clamped(from.clamped(at));
            const Point start = from.clamped(end);
            if (distance(start, end) <= m_range && m_task.site().radioDistance(start, end) <= m_range)
                found.push_back(place);
        });
        for (const int place : found)
            reach(place);
    }

    const Task& m_task;
    const Grid& m_grid;
    double m_range;
    int m_cells;
    bool m_mayRelay; ///< Whether two sensors may be near enough to link.
    const Network& m_network;
    std::vector<Point> m_points;
    PointIndex m_unreached;
    std::vector<bool> m_reached;
    std::vector<int> m_queue;
    std::size_t m_walked = 0, m_hopped = 0; ///< How far along the queue each has come.
};

} // namespace

std::vector<bool> reachableByRadio(const Task& task, const Network& network) {
    return RadioFlood(task, network).run();
}

} // namespace picket::wsn
