#include "wsn/editing/coverage_outline.h"

#include "wsn/detail/sensing/signal_law.h"
#include "wsn/editing/surroundings.h"
#include "wsn/editing/type_editing.h"

#include <algorithm>

namespace picket::wsn {
namespace {

constexpr int evenRays = 180;         ///< An arc's chords then stay within 0.02% of its radius.
constexpr double besideEdge = 1e-3;   ///< Degrees between an edge and the ray on each side of it.
constexpr double rayPrecision = 2e-4; ///< Of the range, which is finer than a printed line.

/// Metres along a ray.
struct CoveredStretch {
    double from = 0, to = 0;
};

/// What one sensor covers along each bearing.
class CoverageRays {
public:
    CoverageRays(const Scenario& scenario, const Sensor& sensor, double range)
        : m_grid(scenario.grid), m_near(surroundingsOf(scenario, sensor.position, range)),
          m_obstacles(m_near), m_type(typeOf(scenario, sensor)), m_model(scenario, m_type),
          m_pose(posesOf(scenario, std::vector{sensor})[0]), m_range(range) {
        const Box around = Box::around(toCells(m_near.grid, sensor.position), range / m_grid.cellSize);
        for (const SiteWall* wall : m_obstacles.wallsIn(around)) {
            const Segment line{toMetres(m_near.grid, wall->line.from), toMetres(m_near.grid, wall->line.to)};
            addCornersOn(line);
            if (wall->material->height)
                m_lowWalls.emplace_back(line, m_model.exposure().materials[wall->materialIndex]);
        }
    }

    /// A full turn, from behind the sensor. There is one on each side of every edge, so that it is sharp.
    [[nodiscard]] std::vector<double> bearings() const {
        std::vector<double> edges;
        if (isDirectional(m_type))
            edges = {-m_type.fieldOfViewDegrees / 2, m_type.fieldOfViewDegrees / 2};
        for (const Point corner : m_corners)
            if (const double towards = bearing(m_pose.position, corner);
                covers(towards, distance(m_pose.position, corner) * (1 - rayPrecision)))
                edges.push_back(std::remainder(towards - m_pose.heading, 360));
        std::vector<double> all;
        for (int ray = 0; ray <= evenRays; ++ray)
            all.push_back(m_pose.heading - 180 + 360.0 * ray / evenRays);
        for (const double edge : edges)
            for (const double turn : {edge - besideEdge, edge + besideEdge})
                all.push_back(m_pose.heading + std::clamp(turn, -180.0, 180.0));
        std::ranges::sort(all);
        all.erase(std::ranges::unique(all).begin(), all.end());
        return all;
    }

    [[nodiscard]] std::vector<CoveredStretch> along(double towards) const {
        const double step = rayPrecision * m_range;
        const std::vector<double> starts = startsAlong(towards);
        std::vector<CoveredStretch> stretches;
        for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
            if (starts[i + 1] - starts[i] < step || !covers(towards, starts[i] + step / 2))
                continue;
            const double end = lastCovered(towards, starts[i], starts[i + 1]);
            if (!stretches.empty() && starts[i] - stretches.back().to < 2 * step)
                stretches.back().to = end;
            else
                stretches.push_back({starts[i], end});
        }
        return stretches;
    }

private:
    /// An outline turns at a wall's ends, and where the wall leaves the range.
    void addCornersOn(const Segment& line) {
        m_corners.insert(m_corners.end(), {line.from, line.to});
        const View view = m_model.view(m_pose.heading);
        const double middle = line.shareOf(m_pose.position);
        const double gap = distance(line.at(middle), m_pose.position);
        const double radius = std::min(m_range, view.furthest * m_grid.cellSize);
        if (radius <= gap)
            return;
        const double half = std::sqrt(radius * radius - gap * gap) / line.length();
        for (const double share : {middle - half, middle + half})
            if (share > 0 && share < 1)
                m_corners.push_back(line.at(share));
    }

    [[nodiscard]] bool covers(double towards, double metres) const {
        const Point event = pointAhead(m_pose.position, towards, metres);
        if (metres > m_range || !m_grid.cellAt(event) || !m_model.sees(m_pose, event))
            return false;
        const Segment ray{toCells(m_near.grid, m_pose.position), toCells(m_near.grid, event)};
        return m_model.effectiveDistance(metres, m_obstacles.loss(ray, m_model.exposure())) <=
               m_model.effectiveDistance(m_range, 0);
    }

    /// Cover begins only at the sensor, past its blind spot, and where a low wall's shadow ends. The range is
    /// listed last.
    [[nodiscard]] std::vector<double> startsAlong(double towards) const {
        std::vector<double> starts{0, m_model.view(m_pose.heading).nearest * m_grid.cellSize};
        const Segment ray{m_pose.position, pointAhead(m_pose.position, towards, m_range)};
        for (const auto& [line, crossing] : m_lowWalls)
            if (crossing.from > 0 && ray.crosses(line))
                starts.push_back(m_range * cross(line.from - ray.from, line.to - line.from) /
                                 cross(ray.to - ray.from, line.to - line.from) / crossing.from);
        std::erase_if(starts, [this](double start) { return !(start < m_range); });
        std::ranges::sort(starts);
        starts.push_back(m_range);
        return starts;
    }

    /// By bisection, since cover that has ended does not come back before the next start.
    [[nodiscard]] double lastCovered(double towards, double covered, double missed) const {
        const double step = rayPrecision * m_range;
        if (covers(towards, missed - step / 2))
            return missed;
        while (missed - covered > step) {
            const double middle = (covered + missed) / 2;
            (covers(towards, middle) ? covered : missed) = middle;
        }
        return covered;
    }

    Grid m_grid;
    Scenario m_near;
    Obstacles m_obstacles;
    SensorType m_type;
    SensorModel m_model;
    Pose m_pose;
    double m_range;
    std::vector<Point> m_corners;
    std::vector<std::pair<Segment, Exposure::Crossing>> m_lowWalls;
};

/// Stretches of neighbouring rays that overlap.
struct CoveredStrip {
    std::vector<Point> inner{}, outer{};
    CoveredStretch last{};
    std::size_t nextRay = 0;
};

std::vector<CoveredStrip> stripsOf(const CoverageRays& rays, const std::vector<double>& bearings,
                                   Point from) {
    std::vector<CoveredStrip> strips;
    for (std::size_t ray = 0; ray < bearings.size(); ++ray) {
        for (const CoveredStretch stretch : rays.along(bearings[ray])) {
            const auto joined = std::ranges::find_if(strips, [&](const CoveredStrip& strip) {
                return strip.nextRay == ray && strip.last.from <= stretch.to && stretch.from <= strip.last.to;
            });
            CoveredStrip& strip = joined != strips.end() ? *joined : strips.emplace_back();
            strip.inner.push_back(pointAhead(from, bearings[ray], stretch.from));
            strip.outer.push_back(pointAhead(from, bearings[ray], stretch.to));
            strip.last = stretch;
            strip.nextRay = ray + 1;
        }
    }
    return strips;
}

} // namespace

CoverageOutline coverageOutline(const Scenario& scenario, const Sensor& sensor) {
    const double range = typeRange(scenario, typeOf(scenario, sensor)).value_or(0);
    if (range <= 0)
        return {};
    const CoverageRays rays(scenario, sensor, range);
    const std::vector<double> bearings = rays.bearings();
    CoverageOutline outline;
    for (CoveredStrip& strip : stripsOf(rays, bearings, sensor.position)) {
        const bool isRing = strip.outer.size() == bearings.size();
        strip.inner.erase(std::ranges::unique(strip.inner).begin(), strip.inner.end());
        if (!isRing)
            strip.outer.insert(strip.outer.end(), strip.inner.rbegin(), strip.inner.rend());
        else if (strip.inner.size() > 1)
            outline.push_back(std::move(strip.inner));
        outline.push_back(std::move(strip.outer));
    }
    return outline;
}

bool sameCoverageOutlines(const Scenario& a, const Scenario& b) {
    return a.grid == b.grid && a.signal == b.signal && a.fusion == b.fusion &&
           a.requirements == b.requirements && a.types == b.types && a.geometry == b.geometry &&
           a.materials == b.materials && a.walls == b.walls && a.kinds == b.kinds && a.cells == b.cells;
}

} // namespace picket::wsn
