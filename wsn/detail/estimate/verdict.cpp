#include "wsn/detail/estimate/verdict.h"

#include "core/input_error.h"
#include "core/toolkit/text.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/detail/estimate/false_alarms.h"
#include "wsn/detail/network/routes.h"

#include <fmt/core.h>

namespace picket::wsn {
namespace {

class Judge {
public:
    Judge(const SensingModel& model, std::span<const Sensor> placement, const std::stop_token& stop)
        : m_model(model), m_site(model.site()), m_scenario(model.scenario()), m_placement(placement),
          m_poses(posesOf(m_scenario, placement)), m_positions(positionsOf(placement)),
          m_census(model, m_poses, stop), m_rule(makeRule(m_scenario, m_census.level())), m_stop(stop) {
        m_result.sensors.resize(placement.size());
        m_result.cost = static_cast<double>(placement.size());
    }

    Assessment run(const Scrutiny& scrutiny) {
        checkPins();
        checkMounts();
        checkSpacing();
        checkCandidates();
        checkDetection(scrutiny);
        summariseCells();
        checkFalseAlarms();
        if (m_scenario.network)
            checkNetwork(*m_scenario.network);
        if (scrutiny.depth == Scrutiny::Depth::Figures)
            findThresholds();
        std::ranges::sort(m_result.findings, {}, &Finding::violation);
        return std::move(m_result);
    }

private:
    /// Keeps the first reason given for each violation.
    void report(Violation violation, std::string detail) {
        if (std::ranges::count(m_result.findings, violation, &Finding::violation) == 0)
            m_result.findings.push_back({violation, std::move(detail)});
    }

    void reportLoss(std::string detail) {
        if (m_site.survivesLoss())
            report(Violation::Failure, std::move(detail));
    }

    static std::string named(const Sensor& sensor) {
        return (sensor.id.empty() ? "the sensor" : core::inQuotes(sensor.id)) + " at " +
               described(sensor.position);
    }

    /// Reports the sensors that fail `sound`, by the first of them.
    template <class Test>
    void reportSensors(Violation violation, std::string_view fault, const Test& sound) {
        std::vector<std::size_t> faulty;
        for (std::size_t i = 0; i < m_placement.size(); ++i)
            if (!sound(i))
                faulty.push_back(i);
        if (!faulty.empty())
            report(violation,
                   fmt::format("{}: {}{}", fault, named(m_placement[faulty[0]]),
                               faulty.size() > 1 ? fmt::format(" and {} more", faulty.size() - 1) : ""));
    }

    void checkPins() {
        const std::vector<Sensor> pins = m_scenario.pinnedSensors();
        const std::vector<int> matches = matchPlaces(m_site, positionsOf(pins), m_positions);
        if (const auto missing = std::ranges::find(matches, -1); missing != matches.end())
            report(Violation::Pinned,
                   "a pinned sensor is missing: " + named(pins[missing - matches.begin()]));
        const PointIndex index(m_site.bounds(), samePlace, positionsOf(pins));
        for (std::size_t i = 0; i < m_positions.size(); ++i)
            m_result.sensors[i].pinned = index.anyCloserThan(samePlace, m_positions[i]);
    }

    void checkMounts() {
        reportSensors(Violation::Mount, "off the grid, or where mounting is not allowed", [&](std::size_t i) {
            return m_result.sensors[i].pinned ? m_scenario.grid.cellAt(m_positions[i]).has_value()
                                              : m_scenario.mountable(m_positions[i]);
        });
    }

    void checkSpacing() {
        const double spacing = m_scenario.minSpacing * (1 - lengthTolerance);
        if (spacing <= 0)
            return;
        const PointIndex index(m_site.bounds(), spacing, m_positions);
        reportSensors(
            Violation::Spacing, fmt::format("within {:g} m of another sensor", m_scenario.minSpacing),
            [&](std::size_t i) {
                return m_result.sensors[i].pinned ||
                       !index.any(Box::around(m_positions[i], spacing), [&](std::size_t other, Point at) {
                           return other != i && distance(at, m_positions[i]) < spacing;
                       });
            });
    }

    void checkCandidates() {
        if (m_scenario.candidates.empty())
            return;
        std::vector<bool> pinned(m_positions.size());
        for (std::size_t i = 0; i < pinned.size(); ++i)
            pinned[i] = m_result.sensors[i].pinned;
        const std::vector<int> matches =
            matchPlaces(m_site, m_positions, positionsOf(m_scenario.candidates), pinned);
        reportSensors(Violation::Candidates, "not at a candidate of its own",
                      [&](std::size_t i) { return pinned[i] || matches[i] >= 0; });
    }

    void checkDetection(const Scrutiny& scrutiny) {
        const bool detailed = scrutiny.depth == Scrutiny::Depth::Figures;
        const Examination examination{m_model, *m_rule, m_poses, scrutiny, m_stop};
        CellFigures& cells = m_result.cells;
        const DetectionVerdict verdict =
            judgeDetection(examination, {}, detailed || m_site.survivesLoss(), &cells);
        m_result.watchedCells = m_site.watchedCount();
        m_result.shortCells = verdict.shortCells;
        const int worst = m_result.worstCell = worstCell(m_site, cells);
        m_result.worstPoint = detailed ? worstPointOf(examination, worst) : m_scenario.grid.centre(worst);
        m_result.undecidedCells = verdict.undecidedCells;
        for (std::size_t i = 0; i < verdict.lost.size(); ++i)
            m_result.sensors[i].criticality = verdict.lost[i];
        if (!verdict.holds)
            report(Violation::Detection,
                   fmt::format("{} of {} cells fall short; the worst, at {}, has {:.4f} and needs {:g}",
                               verdict.shortCells, m_site.watchedCount(), described(m_result.worstPoint),
                               cells.detection[worst], m_scenario.required(worst)));
        if (verdict.fatalLoss >= 0)
            reportLoss("detection falls short without " + named(m_placement[verdict.fatalLoss]));
        else if (m_placement.empty() && !verdict.holds)
            reportLoss("there is no sensor to spare");
    }

    void summariseCells() {
        double sum = 0;
        m_result.minDetection = 1;
        for (int cell = 0; cell < m_scenario.grid.cellCount(); ++cell) {
            if (!m_scenario.kindOf(cell).watch)
                continue;
            sum += m_result.cells.detection[cell];
            m_result.minDetection = std::min(m_result.minDetection, m_result.cells.detection[cell]);
        }
        m_result.meanDetection = sum / m_site.watchedCount();
    }

    [[nodiscard]] std::string tooNoisy(const NoisyTest& test) const {
        return fmt::format("the group of {} at {} raises false alarms with probability {:.4g}, above {:g}",
                           test.voters, described(m_scenario.grid.centre(test.cell)), test.falseAlarm,
                           m_scenario.requirements.maxFalseAlarm);
    }

    [[nodiscard]] std::string tooOften(double perDay) const {
        return fmt::format("the site may raise {:.4g} false alarms a day, above {:g}", perDay,
                           *m_scenario.requirements.maxFalseAlarmsPerDay);
    }

    void checkFalseAlarms() {
        const auto [intact, afterLoss] = judgeFalseAlarms(m_model, m_poses, m_census, m_stop);
        m_result.tests = m_census.count();
        m_result.level = m_census.level();
        m_result.falseAlarm = intact.noisiest.falseAlarm;
        m_result.falseAlarmsPerDay = intact.perDay;
        if (intact.testTooNoisy)
            report(Violation::FalseAlarm, tooNoisy(intact.noisiest));
        if (intact.siteTooNoisy)
            report(Violation::SiteFalseAlarm, tooOften(intact.perDay));
        if (afterLoss.testTooNoisy)
            reportLoss("after a loss, " + tooNoisy(afterLoss.noisiest));
        if (afterLoss.siteTooNoisy)
            reportLoss("after a loss, " + tooOften(afterLoss.perDay));
    }

    void checkNetwork(const Network& network) {
        const Routes routes = findRoutes(m_site, network, m_positions, m_stop);
        for (std::size_t i = 0; i < m_positions.size(); ++i) {
            m_result.sensors[i].hops = routes.hops[i];
            m_result.sensors[i].nextHop = routes.nextHop[i];
        }
        reportSensors(Violation::Network, "no route to a gateway",
                      [&](std::size_t i) { return routes.hops[i] > 0; });
        if (routes.cutSensor >= 0)
            reportLoss("the network splits without " + named(m_placement[routes.cutSensor]));
        else if (m_positions.size() > 1 && std::ranges::count(routes.hops, 0) > 0)
            reportLoss("a sensor has no route to a gateway");
    }

    void findThresholds() {
        const int everyone = static_cast<int>(m_positions.size());
        Footprint<double> footprint;
        for (std::size_t i = 0; i < m_positions.size(); ++i) {
            int size = everyone;
            bool mixed = false;
            if (m_scenario.fusion.radius && !m_scenario.signal.threshold) {
                size = 0;
                m_model.trace(m_poses[i], m_site.tiles(), footprint);
                for (std::size_t t = 0; t < footprint.tiles.size() && !mixed; ++t) {
                    for (int lane = 0; lane < tileCells; ++lane) {
                        if (footprint.amplitudes[t][lane] < 0)
                            continue;
                        const int voters = m_result.cells.voters[m_site.cellOf(footprint.tiles[t], lane)];
                        mixed = mixed || (size != 0 && size != voters);
                        size = voters;
                    }
                }
            }
            if (m_scenario.signal.threshold)
                m_result.sensors[i].threshold = m_scenario.signal.threshold;
            else if (const std::optional<double> threshold = m_rule->voterThreshold(size);
                     threshold && !mixed)
                m_result.sensors[i].threshold = *threshold * m_scenario.signal.noiseSigma;
        }
    }

    const SensingModel& m_model;
    const Site& m_site;
    const Scenario& m_scenario;
    std::span<const Sensor> m_placement;
    Layout m_poses;
    std::vector<Point> m_positions;
    Census m_census;
    std::unique_ptr<const FusionRule> m_rule;
    const std::stop_token& m_stop;
    Assessment m_result;
};

} // namespace

void requireWatchedCells(const Site& site) {
    if (site.watchedCount() == 0)
        throw core::InputError({.field = "map",
                                .problem = "no cell is watched",
                                .remedy = "Give some cells a kind that is watched, such as open ground"});
}

Assessment judge(const SensingModel& model, std::span<const Sensor> placement, const Scrutiny& scrutiny,
                 const std::stop_token& stop) {
    return Judge(model, placement, stop).run(scrutiny);
}

std::vector<int> matchPlaces(const Site& site, std::span<const Point> points, std::span<const Point> targets,
                             const std::vector<bool>& skip) {
    const PointIndex index(site.bounds(), samePlace, targets);
    std::vector<bool> taken(targets.size());
    std::vector<int> matches(points.size(), -1);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const auto claim = [&](int target, Point at) {
            if (taken[target] || distance(at, points[i]) > samePlace)
                return false;
            matches[i] = target;
            return true;
        };
        if ((skip.empty() || !skip[i]) && index.any(Box::around(points[i], samePlace), claim))
            taken[matches[i]] = true;
    }
    return matches;
}

std::string described(Point point) {
    const auto rounded = [](double metres) {
        return std::round(metres / samePlace) * samePlace + 0.0;
    }; // Not -0.
    return fmt::format("({:.10g}, {:.10g})", rounded(point.x), rounded(point.y));
}

} // namespace picket::wsn
