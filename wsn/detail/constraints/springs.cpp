#include "wsn/detail/constraints/springs.h"

namespace picket::wsn {
namespace {

// Stiff enough to win over the cells within a few rounds, on the open fields of `./dev bench plan`.
constexpr double linkStiffness = 10;
constexpr double spacingStiffness = 2.5;
constexpr double stiffnessPerMultiplier = 3;
/// A spring gives a little, so it starts to act short of the limit.
constexpr double linkRest = 0.9;
constexpr double spacingRest = 1.02;
// In cells.
constexpr double mountStretch = 2;    ///< As bad as two sensors on one spot.
constexpr double harmlessMove = 0.02; ///< Legalising also rounds, which is no violation.
constexpr int mountSearch = 4;        ///< Further off than this, a sensor goes back to where it last stood.

/// Draws `sensor` towards `end`, or away if `stretch` is negative, and returns the spring's energy.
/// `other` is the index of the sensor at `end`, which gets the opposite pull; -1 if the end is fixed.
double spring(const std::vector<Point>& sensors, std::size_t sensor, int other, Point end, double stretch,
              double unit, double weight, std::vector<Point>& slopes) {
    const double force =
        2 * weight * stretch / (unit * unit * std::max(1e-9, distance(sensors[sensor], end)));
    const Point pull{force * (sensors[sensor].x - end.x), force * (sensors[sensor].y - end.y)};
    slopes[sensor] = {slopes[sensor].x + pull.x, slopes[sensor].y + pull.y};
    if (other >= 0)
        slopes[other] = {slopes[other].x - pull.x, slopes[other].y - pull.y};
    return weight * stretch * stretch / (unit * unit);
}

} // namespace

LinkSprings::LinkSprings(const Task& task, std::size_t sensors)
    : m_task(task), m_tethers(task.scenario().network ? sensors : 0) {}

void LinkSprings::measure(const Layout& sensors) {
    m_measured = positionsOf(sensors);
    if (const auto& network = m_task.scenario().network)
        m_tethers = tethersOf(m_task.site(), *network, m_measured);
}

void LinkSprings::listViolations(std::vector<core::Violation>& out) {
    for (std::size_t i = 0; i < m_tethers.size(); ++i)
        if (distance(m_measured[i], m_tethers[i].end) > m_tethers[i].reach)
            out.push_back({i, 1});
}

double LinkSprings::penalise(const std::vector<Point>& sensors, std::vector<Point>& slopes) const {
    const Site& site = m_task.site();
    double sum = 0;
    for (std::size_t i = 0; i < m_tethers.size(); ++i) {
        const auto [other, end, reach] = m_tethers[i];
        const Point to = other < 0 ? site.toCells(end) : sensors[other];
        const double stretch = distance(sensors[i], to) - linkRest * reach / site.grid().cellSize;
        if (stretch <= 0)
            continue;
        const double weight = linkStiffness * (1 + stiffnessPerMultiplier * m_multipliers[i]) /
                              static_cast<double>(sensors.size());
        sum += spring(sensors, i, other, to, stretch, site.scenario().network->range / site.grid().cellSize,
                      weight, slopes);
    }
    return sum;
}

void SpacingSprings::measure(const Layout& wanted, const Layout& legal) {
    m_displaced.clear();
    for (std::size_t i = 0; i < legal.size(); ++i) {
        if (distance(legal[i].position, wanted[i].position) > harmlessMove * m_task.site().grid().cellSize)
            m_displaced.push_back(i);
        m_anchors[i] = m_task.site().toCells(legal[i].position);
    }
}

void SpacingSprings::listViolations(std::vector<core::Violation>& out) {
    for (const std::size_t sensor : m_displaced)
        out.push_back({sensor, 1});
}

double SpacingSprings::penalise(const std::vector<Point>& sensors, std::vector<Point>& slopes) const {
    const Site& site = m_task.site();
    const std::size_t pins = m_task.pins().size();
    const double spacing = spacingRest * site.scenario().minSpacing / site.grid().cellSize;
    const double strength = spacingStiffness / static_cast<double>(sensors.size());
    const Box bounds{{}, site.toCells(site.bounds().high)};
    const PointIndex index(bounds, spacing, std::span(sensors).first(spacing > 0 ? sensors.size() : 0));
    double sum = 0;
    for (std::size_t i = pins; i < sensors.size(); ++i) {
        const double weight = strength * (1 + stiffnessPerMultiplier * m_multipliers[i - pins]);
        index.forEach(Box::around(sensors[i], spacing), [&](std::size_t other, Point at) {
            if (const double length = distance(at, sensors[i]); other < i && length < spacing)
                sum += spring(sensors, i, static_cast<int>(other), at, length - spacing, spacing, weight,
                              slopes);
        });
        if (!site.isMountable(site.toMetres(sensors[i]))) {
            const Point edge = edgeOfMountable(sensors[i], m_anchors[i - pins]);
            sum += spring(sensors, i, -1, edge, distance(edge, sensors[i]), mountStretch, weight, slopes);
        }
    }
    return sum;
}

/// The nearest point of a mountable cell close by, or else `fallback`. All in cells.
Point SpacingSprings::edgeOfMountable(Point from, Point fallback) const {

    for (int dy = -mountSearch; dy <= mountSearch; ++dy) {
        for (int dx = -mountSearch; dx <= mountSearch; ++dx) {
            const Point centre{std::floor(from.x) + dx + 0.5, std::floor(from.y) + dy + 0.5};
            const Point nearest = Box::around(centre, 0.5).clamped(from);
            if (distance(nearest, from) < distance(fallback, from) &&
                m_task.site().isMountable(m_task.site().toMetres(centre)))
                fallback = nearest;
        }
    }
    return fallback;
}

} // namespace picket::wsn
