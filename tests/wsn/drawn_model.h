#pragma once

#include "wsn/scenario.h"

#include <random>

namespace picket::test {

/// Drawn geometry written plainly from its definition, sharing no code with the estimators. It uses the lines
/// as they were drawn, and takes its tests from the rules file. Cells' losses are left out.
class DrawnModel {
public:
    DrawnModel(wsn::Scenario scenario, std::vector<wsn::Sensor> sensors);

    /// In decibels.
    [[nodiscard]] double loss(const wsn::SensorType& type, wsn::Point from, wsn::Point to) const;
    [[nodiscard]] bool isJudged(wsn::Point point) const;
    [[nodiscard]] double required(wsn::Point point) const;
    /// Judged points: some anywhere, and some just beside each wall.
    [[nodiscard]] std::vector<wsn::Point> events(int count, std::mt19937_64& random) const;
    /// The best of the tests that serve the event's cell, each voter at the worst of its sampled mountings.
    [[nodiscard]] double detection(wsn::Point event) const;

private:
    struct Line {
        wsn::Point from, to;
        wsn::Material material;
        double thickness;
    };

    [[nodiscard]] const wsn::CellKind& kindAt(wsn::Point point) const;
    [[nodiscard]] double gapToWalls(wsn::Point point, double height = 0) const;
    [[nodiscard]] std::vector<wsn::Point> mountingsOf(wsn::Point mark, double height) const;
    [[nodiscard]] wsn::SensorType typeOf(const wsn::Sensor& sensor) const;
    /// A rated type has 1 where it sees the event.
    [[nodiscard]] double amplitude(const wsn::Sensor& sensor, const wsn::SensorType& type, wsn::Point at,
                                   wsn::Point event) const;
    [[nodiscard]] double weakest(std::size_t sensor, wsn::Point event) const;

    struct Test {
        std::vector<std::size_t> voters;
        std::vector<double> weights, thresholds;
        double threshold;
        int k;
    };

    wsn::Scenario m_scenario;
    std::vector<wsn::Sensor> m_sensors;
    std::vector<wsn::SensorType> m_types; ///< By sensor.
    std::vector<Line> m_walls;
    std::vector<std::vector<wsn::Point>> m_mountings;
    std::vector<std::vector<Test>> m_testsByCell;
};

/// The chance of a yes by plain quadrature. The first two are in deviations of the noise.
[[nodiscard]] double fadedYesChance(double amplitude, double threshold, double fadingDb);
/// Holds a layout against that model, at a sample of the judged points.
void expectServedOnSite(const wsn::Scenario& site, const std::vector<wsn::Sensor>& sensors);

} // namespace picket::test
