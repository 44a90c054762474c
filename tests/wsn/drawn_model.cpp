#include "tests/wsn/drawn_model.h"

#include "tests/support/reference.h"
#include "wsn/formats.h"

#include <gtest/gtest.h>
#include <nlohmann/json.hpp>
#include <numbers>

namespace picket::test {
namespace {

using wsn::Point;

Point between(Point from, Point to, double share) {
    return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

double turnOf(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

double shareAlong(Point from, Point to, Point point) {
    return ((point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y)) /
           std::pow(distance(from, to), 2);
}

Point footOn(Point from, Point to, Point point) {
    return between(from, to, std::clamp(shareAlong(from, to, point), 0.0, 1.0));
}

/// The share of the way from a to b at which it crosses the segment from c to d.
std::optional<double> crossingOf(Point a, Point b, Point c, Point d) {
    const double before = turnOf(c, d, a);
    const double after = turnOf(c, d, b);
    return before * after < 0 && (turnOf(a, b, c) > 0) != (turnOf(a, b, d) > 0)
               ? std::optional(before / (before - after))
               : std::nullopt;
}

double yesChanceOf(const wsn::SensorType& type, double amplitude, double threshold) {
    return type.range
               ? amplitude * *type.detection
               : fadedYesChance(amplitude / *type.noiseSigma, threshold / *type.noiseSigma, *type.fadingDb);
}

/// Metres. The files that the sites stand for are rounded to a tenth of this, so nearer points are in doubt.
constexpr double clearOfLine = 1e-3;

} // namespace

// The noise is given, and the fade must make up the rest. Or the other way round, where that is smoother.
double fadedYesChance(double amplitude, double threshold, double fadingDb) {
    if (fadingDb == 0 || amplitude == 0)
        return upperTail(threshold - amplitude);
    const bool overNoise = threshold > 9 && fadingDb * threshold > 20;
    const int steps = overNoise ? 20 : 20 + static_cast<int>(fadingDb * (std::abs(threshold) + 3));
    double sum = 0;
    double weights = 0;
    for (int i = -steps; i <= steps; ++i) {
        const double z = 7.0 * i / steps;
        const double weight = std::exp(-z * z / 2);
        weights += weight;
        sum += weight * (overNoise ? upperTail(20 * std::log10((threshold - z) / amplitude) / fadingDb)
                                   : upperTail(threshold - amplitude * std::pow(10, z * fadingDb / 20)));
    }
    return sum / weights;
}

DrawnModel::DrawnModel(wsn::Scenario scenario, std::vector<wsn::Sensor> sensors)
    : m_scenario(std::move(scenario)), m_sensors(std::move(sensors)),
      m_testsByCell(m_scenario.grid.cellCount()) {
    for (const wsn::WallLine& wall : m_scenario.walls) {
        for (std::size_t i = 1; i < wall.points.size(); ++i) {
            const Line later{wall.points[i - 1], wall.points[i],
                             *std::ranges::find(m_scenario.materials, wall.material, &wsn::Material::name),
                             wall.thickness};
            std::vector<Line> left;
            for (const Line& old : m_walls) {
                const auto off = [&old](Point at) {
                    return std::abs(turnOf(old.from, old.to, at)) / distance(old.from, old.to);
                };
                const auto [low, high] = std::minmax(
                    {shareAlong(old.from, old.to, later.from), shareAlong(old.from, old.to, later.to)});
                const bool replaced =
                    std::max(off(later.from), off(later.to)) <= 0.01 && high > 0.01 && low < 0.99;
                if (!replaced || low > 0)
                    left.push_back({old.from, replaced ? between(old.from, old.to, low) : old.to,
                                    old.material, old.thickness});
                if (replaced && high < 1)
                    left.push_back({between(old.from, old.to, high), old.to, old.material, old.thickness});
            }
            m_walls = left;
            m_walls.push_back(later);
        }
    }
    std::erase_if(m_walls, [](const Line& line) { return line.material.lossDb == 0; });
    for (Line& line : m_walls)
        for (Point* end : {&line.from, &line.to})
            for (const Line& other : m_walls)
                if (const Point foot = footOn(other.from, other.to, *end);
                    &other != &line && distance(foot, *end) < clearOfLine)
                    *end = foot;
    for (const wsn::Sensor& sensor : m_sensors) {
        m_types.push_back(typeOf(sensor));
        m_mountings.push_back(mountingsOf(sensor.position, *m_types.back().height));
    }
    const auto rules = nlohmann::json::parse(wsn::rulesAsJson(m_scenario, m_sensors));
    for (const auto& entry : rules["tests"]) {
        Test test{{},
                  entry.value("weights", std::vector<double>()),
                  entry.value("thresholds", std::vector<double>()),
                  entry.value("threshold", 0.0),
                  entry.value("k", 0)};
        for (const std::string id : entry["sensors"])
            test.voters.push_back(std::ranges::find(m_sensors, id, &wsn::Sensor::id) - m_sensors.begin());
        for (const auto& cell : entry["cells"])
            m_testsByCell[cell[1].get<int>() * m_scenario.grid.width + cell[0].get<int>()].push_back(test);
    }
}

wsn::SensorType DrawnModel::typeOf(const wsn::Sensor& sensor) const {
    wsn::SensorType type = m_scenario.types.empty()
                               ? wsn::SensorType{}
                               : *std::ranges::find(m_scenario.types, sensor.type, &wsn::SensorType::name);
    const wsn::Signal& usual = m_scenario.signal;
    type.energy = type.energy.value_or(usual.energy);
    type.decay = type.decay.value_or(usual.decay);
    type.referenceDistance = type.referenceDistance.value_or(usual.referenceDistance);
    type.noiseSigma = type.noiseSigma.value_or(usual.noiseSigma);
    type.height = type.height.value_or(usual.sensorHeight);
    type.fadingDb = type.fadingDb.value_or(usual.fadingDb);
    return type;
}

const wsn::CellKind& DrawnModel::kindAt(Point point) const {
    const wsn::CellKind* kind = &m_scenario.kindOf(m_scenario.grid.nearestCell(point));
    if (kind->symbol != ".")
        return *kind;
    for (const wsn::Zone& zone : m_scenario.zones) {
        bool inside = false;
        for (std::size_t i = 0; i < zone.points.size(); ++i)
            inside = inside != crossingOf(point, {point.x + 1e4, point.y + 3.7}, zone.points[i],
                                          zone.points[(i + 1) % zone.points.size()])
                                   .has_value();
        if (inside)
            kind = &*std::ranges::find(m_scenario.kinds, zone.kind, &wsn::CellKind::symbol);
    }
    return *kind;
}

double DrawnModel::gapToWalls(Point point, double height) const {
    double gap = HUGE_VAL;
    for (const Line& wall : m_walls)
        if (wall.material.height.value_or(HUGE_VAL) >= height)
            gap = std::min(gap, distance(point, footOn(wall.from, wall.to, point)) - wall.thickness / 2);
    return gap;
}

double DrawnModel::loss(const wsn::SensorType& type, Point from, Point to) const {
    double decibels = 0;
    for (const Line& wall : m_walls)
        if (const std::optional<double> share = crossingOf(from, to, wall.from, wall.to);
            share && std::ranges::count(type.passes, wall.material.name) == 0 &&
            std::lerp(*type.height, m_scenario.signal.eventHeight, *share) <
                wall.material.height.value_or(HUGE_VAL))
            decibels += wall.material.lossDb;
    return decibels;
}

bool DrawnModel::isJudged(Point point) const {
    return m_scenario.grid.cellAt(point) && kindAt(point).watch &&
           gapToWalls(point) > m_scenario.requirements.clearance + clearOfLine / 2;
}

double DrawnModel::required(Point point) const {
    return kindAt(point).minDetection.value_or(m_scenario.requirements.minDetection);
}

std::vector<Point> DrawnModel::events(int count, std::mt19937_64& random) const {
    std::uniform_real_distribution<double> share;
    const wsn::Grid& grid = m_scenario.grid;
    std::vector<Point> points;
    for (int i = 0; i < count; ++i) {
        points.push_back({std::lerp(grid.origin.x, grid.farCorner().x, share(random)),
                          std::lerp(grid.origin.y, grid.farCorner().y, share(random))});
        const Line& wall = m_walls[random() % m_walls.size()];
        const Point foot = between(wall.from, wall.to, share(random));
        const double off = (i % 2 == 0 ? 1 : -1) *
                           (wall.thickness / 2 + m_scenario.requirements.clearance + clearOfLine) /
                           distance(wall.from, wall.to);
        points.push_back(
            {foot.x + off * (wall.to.y - wall.from.y), foot.y - off * (wall.to.x - wall.from.x)});
    }
    std::erase_if(points, [this](Point point) { return !isJudged(point); });
    return points;
}

// The mark, and ways to the rim of its square that each stop short of the first wall.
std::vector<Point> DrawnModel::mountingsOf(Point mark, double height) const {
    const double half = m_scenario.tolerance.position * (1 - 1e-6);
    std::vector<Point> places{mark};
    for (int step = 0; step < 16 && half > 0; ++step) {
        const double along = (step % 4 - 2) / 2.0;
        const std::array<Point, 4> rim{{{along, -1}, {1, along}, {-along, 1}, {-1, -along}}};
        const Point end{mark.x + half * rim[step / 4].x, mark.y + half * rim[step / 4].y};
        double share = 1;
        for (const Line& wall : m_walls)
            if (const std::optional<double> crossing = crossingOf(mark, end, wall.from, wall.to);
                crossing && wall.material.height.value_or(HUGE_VAL) >= height)
                share = std::min(share, 0.9 * *crossing);
        if (const Point place = between(mark, end, share);
            kindAt(place).mount && gapToWalls(place, height) > clearOfLine / 2)
            places.push_back(place);
    }
    return places;
}

double DrawnModel::amplitude(const wsn::Sensor& sensor, const wsn::SensorType& type, Point at,
                             Point event) const {
    constexpr double degrees = 180 / std::numbers::pi;
    const double onPlan = distance(at, event);
    const double drop = *type.height - m_scenario.signal.eventHeight;
    const auto isWithin = [this](double off, double view) {
        return std::abs(off) + m_scenario.tolerance.aimDegrees <= view / 2;
    };
    const double bearing = degrees * std::atan2(event.x - at.x, event.y - at.y);
    const bool seen =
        (type.fieldOfViewDegrees == 360 ||
         isWithin(std::remainder(bearing - sensor.heading.value_or(0), 360), type.fieldOfViewDegrees)) &&
        (!type.verticalViewDegrees ||
         isWithin(degrees * std::atan2(drop, onPlan) - type.tiltDegrees, *type.verticalViewDegrees));
    if (type.range)
        return seen && onPlan <= *type.range && loss(type, at, event) == 0 ? 1 : 0;
    const double metres = std::hypot(onPlan, drop);
    if (!seen && metres > *type.referenceDistance)
        return 0;
    return std::sqrt(*type.energy / std::pow(std::max(metres, *type.referenceDistance), *type.decay)) *
           std::pow(10, -type.lossFactor * loss(type, at, event) / 20);
}

double DrawnModel::weakest(std::size_t sensor, Point event) const {
    double least = HUGE_VAL;
    for (const Point at : m_mountings[sensor])
        least = std::min(least, amplitude(m_sensors[sensor], m_types[sensor], at, event));
    return least;
}

double DrawnModel::detection(Point event) const {
    std::vector<double> heard(m_sensors.size());
    for (std::size_t i = 0; i < heard.size(); ++i)
        heard[i] = weakest(i, event);
    double best = 0;
    for (const Test& test : m_testsByCell[m_scenario.grid.nearestCell(event)]) {
        std::vector<double> votes;
        double sum = 0;
        double variance = 0;
        for (std::size_t i = 0; i < test.voters.size(); ++i) {
            const double sigma = *m_types[test.voters[i]].noiseSigma;
            if (test.k > 0) {
                votes.push_back(
                    yesChanceOf(m_types[test.voters[i]], heard[test.voters[i]], test.thresholds[i]));
            } else {
                sum += test.weights[i] * heard[test.voters[i]];
                variance += std::pow(test.weights[i] * sigma, 2);
            }
        }
        best = std::max(best, test.k > 0 ? atLeast(votes, test.k)
                                         : upperTail((test.threshold - sum) / std::sqrt(variance)));
    }
    return best;
}

void expectServedOnSite(const wsn::Scenario& site, const std::vector<wsn::Sensor>& sensors) {
    const DrawnModel plain(site, sensors);
    std::mt19937_64 random(1);
    for (const Point event : plain.events(600, random))
        ASSERT_GE(plain.detection(event), plain.required(event) - 1e-6)
            << event.x << ", " << event.y << " of " << wsn::writeScenario(site);
}

} // namespace picket::test
