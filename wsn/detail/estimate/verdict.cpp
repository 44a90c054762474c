#include "wsn/detail/estimate/verdict.h"

#include "core/input_error.h"

#include "wsn/detail/estimate/false_alarms.h"
#include "wsn/detail/network/routes.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/nuisance.h"

#include <fmt/core.h>

#include <set>

namespace picket::wsn {
namespace {

class Judge {
public:
    Judge(const SensingModel& model, std::span<const Sensor> placement, const std::stop_token& stop)
        : m_model(model), m_site(model.site()), m_scenario(model.scenario()), m_placement(placement),
          m_poses(posesOf(m_scenario, placement)), m_positions(positionsOf(placement)),
          m_census(model, m_poses, stop), m_rule(makeRule(m_scenario, m_census.level())), m_stop(stop) {
        m_result.sensors.resize(placement.size());
        for (const BillLine& line : billOfMaterials(m_scenario, placement))
            m_result.cost += line.cost();
    }

    Assessment run(const Scrutiny& scrutiny) {
        checkHardRules(m_site, m_placement, m_result);
        checkDetection(scrutiny);
        summariseCells();
        checkFalseAlarms();
        if (m_scenario.network)
            checkNetwork(*m_scenario.network);
        m_result.brief = scrutiny.depth != Scrutiny::Depth::Figures;
        findThresholds();
        std::ranges::sort(m_result.findings, {}, &Finding::violation);
        return std::move(m_result);
    }

private:
    /// Keeps the first reason given for each violation.
    void report(Violation violation, std::string detail, std::optional<Sensor> sensor = {}) {
        if (std::ranges::count(m_result.findings, violation, &Finding::violation) == 0)
            m_result.findings.push_back({violation, std::move(detail), std::move(sensor)});
    }

    void reportLoss(std::string detail) {
        if (m_site.survivesLoss())
            report(Violation::Failure, std::move(detail));
    }

    void reportLossOf(int sensor, const std::string& effect) {
        if (m_site.survivesLoss())
            report(Violation::Failure, effect + " without " + described(m_placement[sensor]),
                   m_placement[sensor]);
    }

    /// How many cells have a piece among the lanes of some tile.
    [[nodiscard]] int cellsAmong(const std::function<LaneMask(int tile)>& lanesOf) const {
        std::vector<bool> among(m_scenario.grid.cellCount());
        for (int tile = 0; tile < m_site.tiling().tileCount(); ++tile)
            forEachLane(lanesOf(tile), [&](int lane) { among[m_site.tiling().cellOf(tile, lane)] = true; });
        return static_cast<int>(std::count(among.begin(), among.end(), true));
    }

    void countShortfall(const DetectionVerdict& verdict) {
        const Tiling& tiling = m_site.tiling();
        m_result.watchedCells = cellsAmong([&](int tile) { return tiling.watched(tile); });
        m_result.shortCells = cellsAmong([&](int tile) { return verdict.failing[tile]; });
        m_result.undecidedCells = cellsAmong([&](int tile) { return verdict.undecided[tile]; });
        m_result.pieces = tiling.pieceCount();
        double shortArea = 0;
        for (int tile = 0; tile < tiling.tileCount(); ++tile) {
            shortArea += tiling.areaOf(tile, verdict.failing[tile]);
            m_result.undecidedPieces += std::popcount(verdict.undecided[tile]);
        }
        const double cellArea = m_scenario.grid.cellSize * m_scenario.grid.cellSize;
        m_result.watchedArea = tiling.watchedArea() * cellArea;
        m_result.judgedArea = m_site.guaranteesArea() ? tiling.judgedArea() * cellArea : m_result.watchedArea;
        m_result.coveredShare = std::max(0.0, 1 - shortArea / tiling.judgedArea());
    }

    void checkDetection(const Scrutiny& scrutiny) {
        const bool detailed = scrutiny.depth == Scrutiny::Depth::Figures;
        const Examination examination{m_model, *m_rule, m_poses, scrutiny, m_stop};
        CellFigures& cells = m_result.cells;
        const DetectionVerdict verdict =
            judgeDetection(examination, {}, detailed || m_site.survivesLoss(), &cells);
        countShortfall(verdict);
        const int worst = m_result.worstCell = worstCell(m_site, cells);
        const int piece = worstPieceIn(m_site.tiling(), cells, worst);
        m_result.worstPoint = detailed ? worstPointOf(examination, piece) : m_site.anchorOf(piece);
        for (std::size_t i = 0; i < verdict.lost.size(); ++i)
            m_result.sensors[i].criticality = verdict.lost[i];
        if (!verdict.holds)
            report(Violation::Detection,
                   fmt::format("{} of {} cells fall short; the worst, at {}, has {:.4f} and needs {:g}",
                               m_result.shortCells, m_result.watchedCells, described(m_result.worstPoint),
                               cells.detection[worst], cells.requiredIn(m_scenario, worst)));
        if (verdict.fatalLoss >= 0)
            reportLossOf(verdict.fatalLoss, "detection falls short");
        else if (m_placement.empty() && !verdict.holds)
            reportLoss("there is no sensor to spare");
    }

    void summariseCells() {
        double sum = 0;
        m_result.minDetection = 1;
        const Tiling& tiling = m_site.tiling();
        for (int cell = 0; cell < m_scenario.grid.cellCount(); ++cell) {
            tiling.forEachPieceIn(cell, [&](int piece) {
                const double detection = detectionOf(tiling, m_result.cells, piece);
                sum += detection * tiling.areaOf(piece / tileCells, 1U << piece % tileCells);
                m_result.minDetection = std::min(m_result.minDetection, detection);
            });
        }
        m_result.meanDetection = sum / tiling.judgedArea();
    }

    [[nodiscard]] std::string tooNoisy(const NoisyTest& test) const {
        return fmt::format("the group of {} at {} raises false alarms with probability {:.4g}, above {:g}",
                           test.voters, described(m_site.anchorOf(test.piece)), test.falseAlarm,
                           m_scenario.requirements.maxFalseAlarm);
    }

    [[nodiscard]] std::string tooOften(double perDay) const {
        return fmt::format("the site may raise {:.4g} false alarms a day, above {:g}", perDay,
                           *m_scenario.requirements.maxFalseAlarmsPerDay);
    }

    void listFalseAlarmsByCell(const std::vector<double>& byTest) {
        CellFigures& cells = m_result.cells;
        std::ranges::fill(cells.falseAlarmByVoters, 0);
        for (int cell = 0; cell < m_scenario.grid.cellCount(); ++cell) {
            const int piece = worstPieceIn(m_site.tiling(), cells, cell);
            const int test = piece < 0 ? -1 : m_census.testOf(piece);
            const double own = cells.falseAlarmByCell.emplace_back(test < 0 ? 0 : byTest[test]);
            cells.falseAlarmByVoters[cells.voters[cell]] =
                std::max(cells.falseAlarmByVoters[cells.voters[cell]], own);
        }
    }

    void checkFalseAlarms() {
        const auto [intact, afterLoss, byTest] = judgeFalseAlarms(m_model, m_poses, m_census, m_stop);
        if (m_model.hasLifts())
            listFalseAlarmsByCell(byTest);
        m_result.falseAlarmsAssessed = falseAlarmsAreAssessed(m_scenario, m_placement);
        m_result.tests = m_census.count();
        m_result.level = m_census.level();
        m_result.falseAlarm = intact.noisiest.falseAlarm;
        m_result.falseAlarmsPerDay = intact.perDay;
        if (m_scenario.fusion.k != 1 && anyNuisance(m_scenario))
            m_result.falseAlarmsPerDayIfShared = intact.perDayOverSensors;
        const std::optional<std::string> agreement =
            agreementRemedy(m_scenario, std::min(m_census.count(), static_cast<int>(m_poses.size())));
        const std::string remedy = agreement ? ". " + *agreement : "";
        if (intact.testTooNoisy)
            report(Violation::FalseAlarm, tooNoisy(intact.noisiest) + (intact.siteTooNoisy ? "" : remedy));
        if (intact.siteTooNoisy)
            report(Violation::SiteFalseAlarm, tooOften(intact.perDay) + remedy);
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
        const auto routed = [&routes](std::size_t i) { return routes.hops[i] > 0; };
        if (const std::optional<Finding> finding =
                findFaulty(Violation::Network, m_placement, "no route to a gateway", routed))
            m_result.findings.push_back(*finding);
        if (routes.cutSensor >= 0)
            reportLossOf(routes.cutSensor, "the network splits");
        else if (m_positions.size() > 1 && std::ranges::count(routes.hops, 0) > 0)
            reportLoss("a sensor has no route to a gateway");
    }

    /// The size of every group that a sensor is in, if they all have one.
    [[nodiscard]] std::optional<int> soleGroupSize(const Pose& sensor) const {
        if (m_model.everyoneVotes())
            return static_cast<int>(m_poses.size());
        thread_local Footprint<double> footprint;
        m_model.trace(sensor, m_site.tiling().squares(), footprint);
        std::set<int> sizes;
        for (std::size_t t = 0; t < footprint.tiles.size() && sizes.size() <= 1; ++t)
            forEachLane(votingLanes(footprint.amplitudes[t]), [&](int lane) {
                const int index = m_site.tiling().listIndexOf(footprint.tiles[t], lane);
                sizes.insert(index < 0
                                 ? m_result.cells.voters[m_site.tiling().cellOf(footprint.tiles[t], lane)]
                                 : m_result.cells.pieceVoters[index]);
            });
        return sizes.size() == 1 ? std::optional(*sizes.begin()) : std::nullopt;
    }

    void findThresholds() {
        for (std::size_t i = 0; i < m_poses.size(); ++i) {
            if (m_stop.stop_requested())
                throw Cancelled();
            const Signal& signal = m_model.typeOf(m_poses[i]).signal();
            m_result.sensors[i].threshold = m_model.typeOf(m_poses[i]).fixedThreshold();
            const std::optional<int> size =
                signal.threshold || m_result.brief ? std::nullopt : soleGroupSize(m_poses[i]);
            if (const std::optional<double> threshold = size ? m_rule->voterThreshold(*size) : std::nullopt)
                m_result.sensors[i].threshold = *threshold * signal.noiseSigma;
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
    if (site.tiling().pieceCount() == 0 && site.tiling().watchedArea() > 0 &&
        site.scenario().requirements.clearance > 0)
        throw core::InputError({.field = "requirements.clearance",
                                .problem = "the clearance leaves no floor to judge",
                                .remedy = "Lower it, or check the scale of the site"});
    if (site.tiling().pieceCount() == 0)
        throw core::InputError({.field = "map",
                                .problem = "no cell is watched",
                                .remedy = "Give some cells a kind that is watched, such as open ground"});
}

Assessment judge(const SensingModel& model, std::span<const Sensor> placement, const Scrutiny& scrutiny,
                 const std::stop_token& stop) {
    return Judge(model, placement, stop).run(scrutiny);
}

} // namespace picket::wsn
