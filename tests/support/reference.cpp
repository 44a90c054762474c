#include "tests/support/reference.h"

#include <algorithm>
#include <bit>
#include <numbers>
#include <random>

namespace picket::test {
namespace {

constexpr double tolerance = 1e-9;

bool samePlace(wsn::Point a, wsn::Point b) {
    return wsn::distance(a, b) <= 1e-6;
}

bool meet(wsn::Point a, wsn::Point b, wsn::Point c, wsn::Point d) {
    const auto leftOf = [](wsn::Point p, wsn::Point q, wsn::Point r) {
        return (q.x - p.x) * (r.y - p.y) > (q.y - p.y) * (r.x - p.x);
    };
    return leftOf(a, b, c) != leftOf(a, b, d) && leftOf(c, d, a) != leftOf(c, d, b);
}

const wsn::WallLine* lastWallBetween(const wsn::Scenario& scenario, wsn::Point a, wsn::Point b) {
    const auto moved = [size = scenario.grid.cellSize](wsn::Point at) {
        return wsn::Point{at.x + 1e-6 * size, at.y + 1.7e-6 * size};
    };
    const wsn::WallLine* last = nullptr;
    for (const wsn::WallLine& wall : scenario.walls)
        for (std::size_t i = 1; i < wall.points.size(); ++i)
            last = meet(a, b, moved(wall.points[i - 1]), moved(wall.points[i])) ? &wall : last;
    return last;
}

} // namespace

double upperTail(double x) {
    return std::erfc(x / std::numbers::sqrt2) / 2;
}

double atLeast(std::span<const double> votes, int needed) {
    std::vector<double> chances(needed + 1); // Of each count, and in the last place of `needed` or more.
    chances[0] = 1;
    for (const double yes : votes) {
        chances[needed] += chances[needed - 1] * yes;
        for (int count = needed - 1; count > 0; --count)
            chances[count] = chances[count] * (1 - yes) + chances[count - 1] * yes;
        chances[0] *= 1 - yes;
    }
    return chances[needed];
}

double atLeastByEnumeration(std::span<const double> votes, int needed) {
    double sum = 0;
    for (unsigned outcome = 0; outcome < 1U << votes.size(); ++outcome) {
        double chance = std::popcount(outcome) >= needed ? 1 : 0;
        for (std::size_t i = 0; i < votes.size(); ++i)
            chance *= (outcome >> i & 1U) != 0 ? votes[i] : 1 - votes[i];
        sum += chance;
    }
    return sum;
}

std::vector<Reference::Edge> Reference::edgesOf(const wsn::Scenario& scenario) {
    const wsn::Grid& grid = scenario.grid;
    const auto at = [&grid](double x, double y) {
        return wsn::Point{grid.origin.x + x * grid.cellSize, grid.origin.y + y * grid.cellSize};
    };
    std::vector<Edge> edges;
    const auto consider = [&](wsn::Point from, wsn::Point to, wsn::Point oneCentre, wsn::Point otherCentre) {
        if (const wsn::WallLine* wall = lastWallBetween(scenario, oneCentre, otherCentre))
            edges.push_back(
                {from, to, *std::ranges::find(scenario.materials, wall->material, &wsn::Material::name)});
    };
    for (int y = 0; y <= grid.height && !scenario.walls.empty(); ++y) {
        for (int x = 0; x <= grid.width; ++x) {
            if (y < grid.height)
                consider(at(x, y), at(x, y + 1), at(x - 0.5, y + 0.5), at(x + 0.5, y + 0.5));
            if (x < grid.width)
                consider(at(x, y), at(x + 1, y), at(x + 0.5, y - 0.5), at(x + 0.5, y + 0.5));
        }
    }
    return edges;
}

double Reference::loss(wsn::Point a, wsn::Point b, double wsn::CellKind::*perMetre) const {
    const double sliver = 1e-11 / std::max(1e-9, wsn::distance(a, b));
    double least = 1e300;
    for (const double way : {-sliver, sliver}) {
        const wsn::Point aside{way * (a.y - b.y), way * (b.x - a.x)};
        double sum = 0;
        for (const Edge& edge : m_edges)
            if (meet({a.x + aside.x, a.y + aside.y}, {b.x + aside.x, b.y + aside.y}, edge.from, edge.to))
                sum +=
                    perMetre == &wsn::CellKind::lossDbPerM ? edge.material.lossDb : edge.material.radioLossDb;
        least = std::min(least, sum);
    }
    return least + lossInCells(a, b, perMetre);
}

bool Reference::wallBetween(wsn::Point a, wsn::Point b) const {
    return std::ranges::any_of(m_edges, [&](const Edge& edge) {
        return edge.material.lossDb > 0 && meet(a, b, edge.from, edge.to);
    });
}

double Reference::lossInCells(wsn::Point a, wsn::Point b, double wsn::CellKind::*perMetre) const {
    const wsn::Grid& grid = m_scenario.grid;
    if (m_scenario.cells.empty())
        return m_scenario.kinds[0].*perMetre * wsn::distance(a, b);
    // The grid's lines cut the segment into pieces, each of which lies in one cell.
    std::vector<double> cuts{0, 1};
    for (const auto axis : {&wsn::Point::x, &wsn::Point::y}) {
        const double from = (a.*axis - grid.origin.*axis) / grid.cellSize;
        const double to = (b.*axis - grid.origin.*axis) / grid.cellSize;
        for (auto line = static_cast<int>(std::floor(std::min(from, to))) + 1; line < std::max(from, to);
             ++line)
            cuts.push_back((line - from) / (to - from));
    }
    std::ranges::sort(cuts);
    double sum = 0;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = (cuts[i - 1] + cuts[i]) / 2;
        sum +=
            (cuts[i] - cuts[i - 1]) *
            m_scenario.kindOf(grid.nearestCell({std::lerp(a.x, b.x, middle), std::lerp(a.y, b.y, middle)})).*
                perMetre;
    }
    return sum * wsn::distance(a, b);
}

std::optional<double> Reference::amplitude(wsn::Point sensor, int cell) const {
    const wsn::Signal& signal = m_scenario.signal;
    const wsn::Point event = m_scenario.grid.centre(cell);
    const double radius = m_scenario.fusion.radius.value_or(1e300) * (1 + tolerance);
    double length = std::max(wsn::distance(sensor, event), signal.referenceDistance);
    if (const double decibels = length <= radius ? loss(sensor, event, &wsn::CellKind::lossDbPerM) : 0;
        decibels > 0)
        length *= std::pow(10, decibels / (10 * signal.decay));
    if (length > radius)
        return std::nullopt;
    return std::sqrt(signal.energy / std::pow(length, signal.decay));
}

std::vector<double> Reference::amplitudes(std::span<const wsn::Point> sensors, int cell) const {
    std::vector<double> list;
    for (const wsn::Point sensor : sensors)
        if (const std::optional<double> reading = amplitude(sensor, cell))
            list.push_back(*reading);
    return list;
}

double Reference::threshold(int voters) {
    if (m_scenario.signal.threshold)
        return *m_scenario.signal.threshold;
    const auto [known, added] = m_thresholds.try_emplace(voters, 0.0);
    for (int halving = 0; added && halving < 60; ++halving) {
        const bool noisy = atLeast(std::vector(voters, upperTail(known->second)), needed(voters)) >
                           m_scenario.requirements.maxFalseAlarm;
        known->second += std::ldexp(noisy ? 8 : -8, -halving);
    }
    return known->second * m_scenario.signal.noiseSigma;
}

std::vector<double> Reference::votes(std::span<const wsn::Point> sensors, int cell) {
    std::vector<double> chances = amplitudes(sensors, cell);
    const double level = threshold(static_cast<int>(chances.size()));
    for (double& value : chances)
        value = upperTail((level - value) / m_scenario.signal.noiseSigma);
    return chances;
}

Reference::Cell Reference::exact(std::span<const wsn::Point> sensors, int cell) {
    const std::vector<double> chances = votes(sensors, cell);
    const auto voters = static_cast<int>(chances.size());
    const auto [falseAlarm, added] = m_falseAlarms.try_emplace(voters);
    if (added)
        falseAlarm->second = atLeast(
            std::vector(voters, upperTail(threshold(voters) / m_scenario.signal.noiseSigma)), needed(voters));
    return {voters, atLeast(chances, needed(voters)), falseAlarm->second};
}

std::vector<int> Reference::simulate(std::span<const wsn::Point> sensors, int trials, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    std::normal_distribution<double> normal(0, m_scenario.signal.noiseSigma);
    std::vector<std::vector<double>> noise(trials, std::vector<double>(sensors.size()));
    for (std::vector<double>& trial : noise)
        std::ranges::generate(trial, [&] { return normal(random); });
    std::vector<int> alarms(m_scenario.grid.cellCount());
    for (int cell = 0; cell < std::ssize(alarms); ++cell) {
        std::vector<std::pair<std::size_t, double>> voters;
        for (std::size_t i = 0; i < sensors.size() && m_scenario.kindOf(cell).watch; ++i)
            if (const std::optional<double> reading = amplitude(sensors[i], cell))
                voters.emplace_back(i, *reading);
        const double level = threshold(static_cast<int>(voters.size()));
        for (const std::vector<double>& trial : noise) {
            int yes = 0;
            for (const auto& [sensor, reading] : voters)
                yes += reading + trial[sensor] > level ? 1 : 0;
            alarms[cell] += yes >= needed(static_cast<int>(voters.size())) ? 1 : 0;
        }
    }
    return alarms;
}

bool Reference::connected(std::span<const wsn::Point> sensors) const {
    if (!m_scenario.network)
        return true;
    const wsn::Network& network = *m_scenario.network;
    std::vector<wsn::Point> reached = network.gateways;
    std::vector<wsn::Point> left(sensors.begin(), sensors.end());
    while (!reached.empty()) {
        const wsn::Point from = reached.back();
        reached.pop_back();
        const auto linked = std::ranges::partition(left, [&](wsn::Point to) {
            return wsn::distance(from, to) *
                       std::pow(10, loss(from, to, &wsn::CellKind::radioLossDbPerM) / (10 * network.decay)) >
                   network.range * (1 + tolerance);
        });
        reached.insert(reached.end(), linked.begin(), linked.end());
        left.erase(linked.begin(), linked.end());
    }
    return left.empty();
}

std::set<std::string> Reference::serviceViolations(std::span<const wsn::Point> sensors) {
    std::set<std::string> broken;
    int watched = 0;
    int served = 0;
    for (int cell = 0; cell < m_scenario.grid.cellCount(); ++cell) {
        if (!m_scenario.kindOf(cell).watch)
            continue;
        const Cell figures = exact(sensors, cell);
        ++watched;
        if (figures.detection >= m_scenario.required(cell) - tolerance)
            ++served;
        else if (m_scenario.kindOf(cell).minDetection)
            broken.insert("detection");
        if (figures.falseAlarm > m_scenario.requirements.maxFalseAlarm + tolerance)
            broken.insert("false_alarm");
    }
    if (served < (m_scenario.requirements.coverage - tolerance) * watched)
        broken.insert("detection");
    if (!connected(sensors))
        broken.insert("network");
    return broken;
}

std::set<std::string> Reference::violations(std::span<const wsn::Point> sensors) {
    std::set<std::string> broken = serviceViolations(sensors);
    const auto note = [&broken](bool violated, const char* name) {
        if (violated)
            broken.insert(name);
    };
    if (m_scenario.requirements.tolerateFailures > 0) {
        bool fails = sensors.empty() && !broken.empty();
        for (std::ptrdiff_t lost = 0; lost < std::ssize(sensors) && !fails; ++lost) {
            std::vector<wsn::Point> rest(sensors.begin(), sensors.end());
            rest.erase(rest.begin() + lost);
            fails = !serviceViolations(rest).empty();
        }
        note(fails, "failure");
    }

    const std::vector<wsn::Sensor> pins = m_scenario.pinnedSensors();
    std::vector<bool> pinned(sensors.size());
    std::vector<wsn::Sensor> free = m_scenario.candidates;
    for (const wsn::Sensor& pin : pins) {
        std::size_t own = 0;
        while (own < sensors.size() && (pinned[own] || !samePlace(pin.position, sensors[own])))
            ++own;
        note(own == sensors.size(), "pinned");
        if (own < sensors.size())
            pinned[own] = true;
        std::erase_if(free, [&pin](const wsn::Sensor& candidate) {
            return samePlace(candidate.position, pin.position);
        });
    }
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        const wsn::Point at = sensors[i];
        const std::optional<int> cell = m_scenario.grid.cellAt(at);
        note(!cell || (!pinned[i] && !m_scenario.kindOf(*cell).mount), "mount");
        for (std::size_t other = 0; other < i; ++other)
            note(wsn::distance(at, sensors[other]) < m_scenario.minSpacing * (1 - tolerance) &&
                     !(pinned[i] && pinned[other]),
                 "spacing");
        if (m_scenario.candidates.empty() || pinned[i])
            continue;
        const auto own = std::ranges::find_if(
            free, [at](const wsn::Sensor& candidate) { return samePlace(candidate.position, at); });
        note(own == free.end(), "candidates");
        if (own != free.end())
            free.erase(own);
    }
    return broken;
}

} // namespace picket::test
