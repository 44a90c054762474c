#pragma once

#include "wsn/scenario.h"

#include <map>
#include <set>
#include <span>

namespace picket::test {

/// The sensing model written plainly, one cell and one sensor at a time, sharing no code with the estimators.
/// The tests hold the estimators to it, and the benchmarks time them against it.
class Reference {
public:
    struct Cell {
        int voters = 0;
        double detection = 0;
        double falseAlarm = 0;
    };

    explicit Reference(wsn::Scenario scenario)
        : m_scenario(std::move(scenario)), m_edges(edgesOf(m_scenario)) {}

    [[nodiscard]] double loss(wsn::Point a, wsn::Point b, double wsn::CellKind::*perMetre) const;
    [[nodiscard]] bool wallBetween(wsn::Point a, wsn::Point b) const;
    /// Absent if the sensor has no vote on that cell.
    [[nodiscard]] std::optional<double> amplitude(wsn::Point sensor, int cell) const;
    [[nodiscard]] int needed(int voters) const { return m_scenario.fusion.k.value_or(voters / 2 + 1); }
    [[nodiscard]] double threshold(int voters);
    /// Each voter's chance of saying yes to an event in the cell.
    [[nodiscard]] std::vector<double> votes(std::span<const wsn::Point> sensors, int cell);
    [[nodiscard]] Cell exact(std::span<const wsn::Point> sensors, int cell);
    /// Alarms in each cell over `trials` events. A trial has one draw for each sensor, which all cells share.
    [[nodiscard]] std::vector<int> simulate(std::span<const wsn::Point> sensors, int trials,
                                            std::uint64_t seed);
    /// The names of the requirements that a placement breaks.
    [[nodiscard]] std::set<std::string> violations(std::span<const wsn::Point> sensors);

private:
    struct Edge {
        wsn::Point from, to;
        wsn::Material material;
    };

    [[nodiscard]] static std::vector<Edge> edgesOf(const wsn::Scenario& scenario);
    [[nodiscard]] double lossInCells(wsn::Point a, wsn::Point b, double wsn::CellKind::*perMetre) const;
    [[nodiscard]] std::vector<double> amplitudes(std::span<const wsn::Point> sensors, int cell) const;
    [[nodiscard]] std::set<std::string> serviceViolations(std::span<const wsn::Point> sensors);
    [[nodiscard]] bool connected(std::span<const wsn::Point> sensors) const;

    wsn::Scenario m_scenario;
    std::vector<Edge> m_edges;
    std::map<int, double> m_thresholds, m_falseAlarms;
};

/// The normal upper tail.
[[nodiscard]] double upperTail(double x);
/// The chance of `needed` or more yes votes, by the usual recurrence.
[[nodiscard]] double atLeast(std::span<const double> votes, int needed);
/// The same by summing over every outcome, which is the paper's equation 62.
[[nodiscard]] double atLeastByEnumeration(std::span<const double> votes, int needed);

} // namespace picket::test
