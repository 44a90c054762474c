#include "tests/support/installed.h"

#include <algorithm>
#include <numbers>

namespace picket::test {
namespace {

constexpr double offset = 1e-7; ///< Of a cell.

double between(double low, double high, std::mt19937_64& random) {
    return std::uniform_real_distribution(low, high)(random);
}

} // namespace

Installed::Installed(const wsn::Scenario& scenario, std::vector<wsn::Sensor> sensors)
    : m_scenario(scenario), m_reference(scenario), m_sensors(std::move(sensors)),
      m_voters(scenario.grid.cellCount()) {
    std::set<std::vector<int>> sets;
    int watched = 0;
    for (int cell = 0; cell < scenario.grid.cellCount(); ++cell) {
        if (!scenario.kindOf(cell).watch)
            continue;
        ++watched;
        for (int i = 0; i < std::ssize(m_sensors); ++i)
            if (sees(m_sensors[i], scenario.grid.centre(cell)) &&
                effectiveDistance(m_sensors[i], scenario.grid.centre(cell)) <=
                    typeOf(m_sensors[i]).radius.value_or(1e308) * (1 + 1e-9))
                m_voters[cell].push_back(i);
        if (const auto size = static_cast<int>(m_voters[cell].size()); size >= m_reference.needed(size))
            sets.insert(m_voters[cell]);
    }
    m_tests = scenario.fusion.combine == wsn::Combine::Sum ? watched : static_cast<int>(sets.size());
    m_level = scenario.requirements.maxFalseAlarm;
    if (const auto perDay = scenario.requirements.maxFalseAlarmsPerDay)
        m_level =
            std::min(m_level, *perDay / (86400 * scenario.signal.decisionsPerSecond * std::max(1, m_tests)));
}

wsn::SensorType Installed::typeOf(const wsn::Sensor& sensor) const {
    wsn::SensorType type = m_scenario.types.empty() ? wsn::SensorType{} : m_scenario.types[0];
    for (const wsn::SensorType& other : m_scenario.types)
        if (other.name == sensor.type)
            type = other;
    const auto fill = [](std::optional<double>& own, std::optional<double> usual) {
        own = own ? own : usual;
    };
    fill(type.energy, m_scenario.signal.energy);
    fill(type.decay, m_scenario.signal.decay);
    fill(type.referenceDistance, m_scenario.signal.referenceDistance);
    fill(type.noiseSigma, m_scenario.signal.noiseSigma);
    fill(type.threshold, m_scenario.signal.threshold);
    fill(type.radius, m_scenario.fusion.radius);
    return type;
}

bool Installed::sees(const wsn::Sensor& sensor, wsn::Point event) const {
    const wsn::SensorType type = typeOf(sensor);
    const double bearing =
        std::atan2(event.x - sensor.position.x, event.y - sensor.position.y) * 180 / std::numbers::pi;
    return wsn::distance(sensor.position, event) <= *type.referenceDistance ||
           std::abs(std::remainder(bearing - sensor.heading.value_or(0), 360)) <=
               type.fieldOfViewDegrees / 2 + 1e-10;
}

double Installed::effectiveDistance(const wsn::Sensor& sensor, wsn::Point event) const {
    const wsn::SensorType type = typeOf(sensor);
    const double decibels =
        type.lossFactor * m_reference.loss(sensor.position, event, &wsn::CellKind::lossDbPerM);
    return std::max(wsn::distance(sensor.position, event), *type.referenceDistance) *
           std::pow(10, std::min(200.0, decibels / (10 * *type.decay)));
}

double Installed::amplitude(const wsn::Sensor& sensor, wsn::Point event) const {
    const wsn::SensorType type = typeOf(sensor);
    return sees(sensor, event)
               ? std::sqrt(*type.energy / std::pow(effectiveDistance(sensor, event), *type.decay))
               : 0;
}

bool Installed::mayStand(int sensor, wsn::Point at) const {
    const wsn::Grid& grid = m_scenario.grid;
    const wsn::Point mark = m_sensors[sensor].position;
    const double tolerance = m_scenario.tolerance.position;
    const auto within = [mark](wsn::Point point, double reach) {
        return std::max(std::abs(point.x - mark.x), std::abs(point.y - mark.y)) <= reach;
    };
    if (!m_scenario.mountable(mark) || !m_scenario.mountable(at) || !within(at, tolerance))
        return at == mark;
    std::vector<int> joined{grid.nearestCell(mark)};
    for (std::size_t i = 0; i < joined.size(); ++i) {
        const wsn::Point from = grid.centre(joined[i]);
        for (const wsn::Point step : {wsn::Point{1, 0}, {-1, 0}, {0, 1}, {0, -1}}) {
            const wsn::Point to{from.x + step.x * grid.cellSize, from.y + step.y * grid.cellSize};
            if (m_scenario.mountable(to) && !m_reference.wallBetween(from, to) &&
                within(to, tolerance + (0.5 - offset) * grid.cellSize) &&
                std::ranges::count(joined, grid.nearestCell(to)) == 0)
                joined.push_back(grid.nearestCell(to));
        }
    }
    return std::ranges::count(joined, grid.nearestCell(at)) > 0;
}

std::vector<wsn::Sensor> Installed::mountings(int sensor, int count, std::mt19937_64& random) const {
    std::vector<wsn::Sensor> list{m_sensors[sensor]};
    const double reach = m_scenario.tolerance.position * (1 - offset);
    for (int i = 0; i < 4 + count; ++i) {
        const auto shiftBy = [&](int bit) {
            return i < 4 ? ((i & bit) != 0 ? reach : -reach) : between(-reach, reach, random);
        };
        wsn::Sensor moved = m_sensors[sensor];
        moved.position = {moved.position.x + shiftBy(1), moved.position.y + shiftBy(2)};
        for (const int side : {-1, 1}) {
            moved.heading = m_sensors[sensor].heading.value_or(0) + side * m_scenario.tolerance.aimDegrees;
            if (mayStand(sensor, moved.position) && (side > 0 || m_scenario.tolerance.aimDegrees > 0))
                list.push_back(moved);
        }
    }
    return list;
}

double Installed::deviationsFor(int voters) {
    const auto [known, added] = m_deviations.try_emplace(voters, 0.0);
    const int needed = m_scenario.fusion.combine == wsn::Combine::Sum ? 1 : m_reference.needed(voters);
    for (int halving = 0; added && halving < 60; ++halving)
        known->second += std::ldexp(
            atLeast(std::vector(voters, upperTail(known->second)), needed) > m_level ? 8 : -8, -halving);
    return known->second;
}

double Installed::detection(int cell, wsn::Point event, std::span<const wsn::Sensor> built, int lost) {
    std::vector<int> left = m_voters[cell];
    std::erase(left, lost);
    const auto size = static_cast<int>(left.size());

    double mean = 0;
    double variance = 0;
    std::vector<double> votes;
    for (const int i : left) {
        const wsn::SensorType type = typeOf(m_sensors[i]);
        const double sigma = *type.noiseSigma;
        const double reading = amplitude(built[i], event);
        const double weight = amplitude(m_sensors[i], m_scenario.grid.centre(cell)) / (sigma * sigma);
        mean += weight * reading;
        variance += weight * weight * sigma * sigma;
        votes.push_back(upperTail((type.threshold.value_or(deviationsFor(size) * sigma) - reading) / sigma));
    }
    if (m_scenario.fusion.combine == wsn::Combine::Sum)
        return left.empty() ? 0 : upperTail(deviationsFor(1) - mean / std::sqrt(variance));
    return atLeast(votes, m_reference.needed(size));
}

double Installed::sampledLeast(int cell, int count, std::mt19937_64& random, int lost) {
    std::map<int, std::vector<wsn::Sensor>> places;
    for (const int voter : m_voters[cell])
        places[voter] = mountings(voter, count, random);
    const wsn::Point centre = m_scenario.grid.centre(cell);
    const double half = (0.5 - offset) * m_scenario.grid.cellSize;
    double least = 1;
    for (int i = 0; i < 4 + count; ++i) {
        const auto shiftBy = [&](int bit) {
            return i < 4 ? ((i & bit) != 0 ? half : -half) : between(-half, half, random);
        };
        const wsn::Point event{centre.x + shiftBy(1), centre.y + shiftBy(2)};
        std::vector<wsn::Sensor> built = m_sensors;
        for (const auto& [voter, list] : places)
            built[voter] = std::ranges::min(
                list, {}, [&](const wsn::Sensor& sensor) { return amplitude(sensor, event); });
        least = std::min(least, detection(cell, event, built, lost));
    }
    return least;
}

} // namespace picket::test
