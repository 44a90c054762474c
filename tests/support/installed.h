#pragma once

#include "tests/support/reference.h"

#include <random>

namespace picket::test {

/// A layout under format version 2, written as plainly as `Reference`: its tests, and their detection of an
/// event anywhere with the sensors installed anywhere.
class Installed {
public:
    Installed(const wsn::Scenario& scenario, std::vector<wsn::Sensor> sensors);

    [[nodiscard]] const std::vector<int>& voters(int cell) const { return m_voters[cell]; }
    [[nodiscard]] int tests() const { return m_tests; }
    [[nodiscard]] double level() const { return m_level; }

    /// With the scenario's values where its type has none.
    [[nodiscard]] wsn::SensorType typeOf(const wsn::Sensor& sensor) const;
    /// In the units of the readings.
    [[nodiscard]] double amplitude(const wsn::Sensor& sensor, wsn::Point event) const;
    /// Whether the sensor may end up there.
    [[nodiscard]] bool mayStand(int sensor, wsn::Point at) const;
    /// Where it may end up: on its mark, or turned and near the corners of its tolerance, and at `count`
    /// random places.
    [[nodiscard]] std::vector<wsn::Sensor> mountings(int sensor, int count, std::mt19937_64& random) const;

    /// With the sensors as `built`, and without `lost`.
    [[nodiscard]] double detection(int cell, wsn::Point event, std::span<const wsn::Sensor> built,
                                   int lost = -1);
    /// The least over events near the cell's corners and at `count` random places, each sensor at its worst
    /// mounting.
    [[nodiscard]] double sampledLeast(int cell, int count, std::mt19937_64& random, int lost = -1);

private:
    [[nodiscard]] bool sees(const wsn::Sensor& sensor, wsn::Point event) const;
    [[nodiscard]] double effectiveDistance(const wsn::Sensor& sensor, wsn::Point event) const;
    [[nodiscard]] double deviationsFor(int voters);

    wsn::Scenario m_scenario;
    Reference m_reference;
    std::vector<wsn::Sensor> m_sensors;
    std::vector<std::vector<int>> m_voters;
    std::map<int, double> m_deviations;
    int m_tests = 0;
    double m_level = 0;
};

} // namespace picket::test
