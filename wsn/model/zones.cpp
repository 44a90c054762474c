#include "wsn/model/zones.h"

namespace picket::wsn {
namespace {

constexpr double onOutline = 1e-9; ///< Metres. It allows for rounding only.

/// Whether a polygon holds a point, from its edges one by one.
class Containment {
public:
    explicit Containment(Point point) : m_point(point) {}

    void add(const Segment& edge) {
        const auto& [from, to] = edge;
        if (m_point.y < std::min(from.y, to.y) - onOutline || m_point.y > std::max(from.y, to.y) + onOutline)
            return;
        if ((from.y > m_point.y) != (to.y > m_point.y) &&
            (cross(to - from, m_point - from) > 0) == (to.y > from.y))
            m_odd = !m_odd;
        if (m_point.x >= std::min(from.x, to.x) - onOutline &&
            m_point.x <= std::max(from.x, to.x) + onOutline)
            m_touches = m_touches || edge.distanceTo(m_point) <= onOutline;
    }
    [[nodiscard]] bool holds() const { return m_odd || m_touches; }

private:
    Point m_point;
    bool m_odd = false;
    bool m_touches = false;
};

int rowAt(const Grid& grid, double y) {
    return grid.nearestCell({grid.origin.x, y}) / grid.width;
}

} // namespace

std::uint8_t kindIndexOf(const Scenario& scenario, const Zone& zone) {
    const auto found = std::ranges::find(scenario.kinds, zone.kind, &CellKind::symbol);
    return found == scenario.kinds.end() ? 0 : static_cast<std::uint8_t>(found - scenario.kinds.begin());
}

std::optional<std::size_t> zoneAt(const Scenario& scenario, Point point) {
    for (std::size_t zone = scenario.zones.size(); zone-- > 0;) {
        Containment test(point);
        for (std::size_t corner = 0; corner < scenario.zones[zone].points.size(); ++corner)
            test.add(edgeOf(scenario.zones[zone], corner));
        if (test.holds())
            return zone;
    }
    return std::nullopt;
}

ZoneMap::ZoneMap(const Scenario& scenario)
    : m_scenario(scenario), m_kinds(scenario.zones.size()), m_rows(scenario.grid.height) {
    for (std::size_t zone = scenario.zones.size(); zone-- > 0;) {
        m_kinds[zone] = kindIndexOf(scenario, scenario.zones[zone]);
        for (std::size_t corner = 0; corner < scenario.zones[zone].points.size(); ++corner) {
            const Segment edge = edgeOf(scenario.zones[zone], corner);
            const auto [low, high] = std::minmax(edge.from.y, edge.to.y);
            const int last = rowAt(scenario.grid, high + onOutline);
            for (int row = rowAt(scenario.grid, low - onOutline); row <= last; ++row)
                m_rows[row].push_back({edge, zone});
        }
    }
}

std::uint8_t ZoneMap::kindAt(Point point) const {
    const int cell = m_scenario.grid.nearestCell(point);
    if (!m_scenario.cells.empty() && m_scenario.cells[cell] != 0)
        return m_scenario.cells[cell];
    const std::vector<Edge>& edges = m_rows[cell / m_scenario.grid.width];
    for (auto edge = edges.begin(); edge != edges.end();) {
        const std::size_t zone = edge->zone;
        Containment test(point);
        for (; edge != edges.end() && edge->zone == zone; ++edge)
            test.add(edge->line);
        if (test.holds())
            return m_kinds[zone];
    }
    return 0;
}

std::vector<std::uint8_t> kindsAtCentres(const Scenario& scenario) {
    std::vector<std::uint8_t> kinds = scenario.cells;
    kinds.resize(scenario.grid.cellCount());
    if (scenario.zones.empty())
        return kinds;
    const ZoneMap zones(scenario);
    for (int cell = 0; cell < std::ssize(kinds); ++cell)
        kinds[cell] = zones.kindAt(scenario.grid.centre(cell));
    return kinds;
}

} // namespace picket::wsn
