#include "wsn/detail/planner/unservable.h"

namespace picket::wsn {
namespace {

/// Spreads from the gateways over the places where a sensor could stand.
class RadioFlood {
public:
    RadioFlood(const Task& task, const Network& network)
        : m_task(task), m_grid(task.site().grid()), m_range(network.range * (1 + lengthTolerance)),
          m_cells(task.choosesCandidates() ? 0 : m_grid.cellCount()),

          m_unreached(task.site().bounds(), m_range) {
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
        if (m_task.scenario().minSpacing > m_range && m_task.pins().empty())
            return std::move(m_reached); // No two sensors may be near enough to link.
        // Walking to neighbours is cheap, and leaves few places for the costly hops to look at.
        for (std::size_t hopped = 0, walked = 0; hopped < m_queue.size() && !m_task.stopped();) {
            if (walked < m_queue.size())
                walkFrom(m_queue[walked++]);
            else
                hopFrom(extentOf(m_queue[hopped++]));
        }
        return std::move(m_reached);
    }

private:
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
                m_task.scenario().kindOf(next).mount)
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
    std::vector<Point> m_points;
    PointIndex m_unreached;
    std::vector<bool> m_reached;
    std::vector<int> m_queue;
};

} // namespace

std::vector<bool> reachableByRadio(const Task& task, const Network& network) {
    return RadioFlood(task, network).run();
}

} // namespace picket::wsn
