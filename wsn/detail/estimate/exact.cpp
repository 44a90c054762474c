#include "wsn/detail/estimate/exact.h"

#include "wsn/detail/base/normal.h"
#include "wsn/model/catalogue.h"

#include <algorithm>
#include <atomic>
#include <iterator>

namespace picket::wsn {
namespace {

void size(const Site& site, CellFigures& cells) {
    cells.detection.resize(site.grid().cellCount());
    cells.voters.resize(site.grid().cellCount());
}

void record(const Site& site, int tile, const TileFindings& findings, CellFigures& cells) {
    const int first = site.cellOf(tile, 0);
    forEachLane(site.watched(tile), [&](int lane) {
        const int cell = first + lane / tileSide * site.grid().width + lane % tileSide;
        cells.detection[cell] = 1 - findings.miss[lane];
        cells.voters[cell] = static_cast<std::uint16_t>(findings.voters[lane]);
    });
}

void listFalseAlarms(const FusionRule& rule, CellFigures& cells) {
    const int most = std::ranges::max(cells.voters);
    for (auto voters = std::ssize(cells.falseAlarmByVoters); voters <= most; ++voters)
        cells.falseAlarmByVoters.push_back(rule.falseAlarm(static_cast<int>(voters)));
}

/// Counts of cells that fall short, which several threads add to.
struct Shortage {
    std::atomic<int> all = 0;
    std::atomic<int> strict = 0;

    void add(unsigned lanes, unsigned strictLanes, int sign) {
        if (lanes == 0)
            return;
        all += sign * std::popcount(lanes);
        strict += sign * std::popcount(lanes & strictLanes);
    }
};

} // namespace

void sweepJudges(const Examination& examination, const TileFlags& wanted,
                 const std::function<void(const TileCase&, TileJudge&)>& visit) {
    const auto judgeTile = [&](int tile, std::span<const int> members, Group<double> group) {
        const TileCase own{examination.model,
                           examination.rule,
                           tile,
                           examination.sensors,
                           members,
                           group,
                           requiredOn(examination.model.site(), tile)};
        visit(own, *judgeOf(own, examination.scrutiny));
    };
    sweepGroups<double>(examination.model, examination.sensors, wanted, examination.stop, judgeTile);
}

void updateCells(const Examination& examination, const TileFlags& wanted, CellFigures& cells) {
    const Site& site = examination.model.site();
    size(site, cells);
    sweepJudges(examination, wanted, [&](const TileCase& tile, TileJudge& judge) {
        record(site, tile.tile, judge.intact(), cells);
    });
    listFalseAlarms(examination.rule, cells);
}

Point worstPointOf(const Examination& examination, int cell) {
    const Site& site = examination.model.site();
    if (!site.guaranteesArea() && examination.scrutiny.refine == 1)
        return site.grid().centre(cell);
    TileFlags wanted(site.tiles().count());
    wanted[site.tileOf(cell)] = 1;
    Point worst;
    sweepJudges(examination, wanted, [&](const TileCase& tile, TileJudge& judge) {
        const PointLanes<double> points = judge.intact().points;
        const Point corner = site.cornerOf(tile.tile);
        worst =
            site.toMetres({corner.x + points.x[site.laneOf(cell)], corner.y + points.y[site.laneOf(cell)]});
    });
    return worst;
}

int worstCell(const Site& site, const CellFigures& cells) {
    int worst = -1;
    double largest = -2;
    for (int cell = 0; cell < site.grid().cellCount(); ++cell) {
        const double shortfall = site.scenario().required(cell) - cells.detection[cell];
        if (shortfall > largest + 1e-14 && site.scenario().kindOf(cell).watch) {
            worst = cell;
            largest = shortfall;
        }
    }
    return worst;
}

DetectionVerdict judgeDetection(const Examination& examination, const TileFlags& wanted, bool studyLosses,
                                CellFigures* cells) {
    const Site& site = examination.model.site();
    DetectionVerdict verdict{.violated = TileFlags(site.tiles().count())};
    Shortage intact;
    std::atomic<int> undecided = 0;
    std::vector<Shortage> changes(studyLosses ? examination.sensors.size() : 0);
    std::vector<std::atomic<int>> lost(changes.size());
    const auto studyEachLoss = [&](const TileCase& tile, TileJudge& judge, unsigned failing) {
        thread_local std::vector<Lanes<double>> without;
        without.resize(tile.members.size());
        judge.missWithoutEach(without.data());
        for (std::size_t i = 0; i < without.size(); ++i) {
            const unsigned flipped = (tile.failing(without[i]) ^ failing) & votingLanes(*tile.centres[i]);
            changes[tile.members[i]].add(flipped & ~failing, site.strict(tile.tile), 1);
            changes[tile.members[i]].add(flipped & failing, site.strict(tile.tile), -1);
            if ((flipped & ~failing) != 0)
                lost[tile.members[i]] += std::popcount(flipped & ~failing);
        }
    };
    if (cells != nullptr)
        size(site, *cells);
    sweepJudges(examination, wanted, [&](const TileCase& tile, TileJudge& judge) {
        const TileFindings findings = judge.intact();
        if (cells != nullptr)
            record(site, tile.tile, findings, *cells);
        const unsigned failing = tile.failing(findings.miss);
        intact.add(failing, site.strict(tile.tile), 1);
        if (findings.undecided != 0)
            undecided += std::popcount(findings.undecided);
        // A tile that survives its worst loss survives them all. Most do not unless they were planned to, and
        // then a proof of the worst would only add to the work.
        const bool maySurvive = site.survivesLoss() || !site.guaranteesArea();
        const bool violated =
            failing != 0 || (studyLosses && (!maySurvive || tile.failing(judge.afterWorstLoss().miss) != 0));
        verdict.violated[tile.tile] = violated ? 1 : 0;
        if (studyLosses && violated)
            studyEachLoss(tile, judge, failing);
    });
    if (cells != nullptr)
        listFalseAlarms(examination.rule, *cells);

    const auto holds = [&](const Shortage& change) {
        return intact.strict + change.strict == 0 && intact.all + change.all <= site.allowance();
    };
    verdict.holds = holds({});
    verdict.shortCells = intact.all;
    verdict.undecidedCells = undecided;
    verdict.lost.assign(lost.begin(), lost.end());
    if (const auto fatal = std::ranges::find_if_not(changes, holds); fatal != changes.end())
        verdict.fatalLoss = static_cast<int>(fatal - changes.begin());
    return verdict;
}

std::optional<double> lowestLevel(const SensingModel& model, std::span<const Pose> sensors, double near,
                                  const std::stop_token& stop, double precision, int refine) {
    const Scenario& scenario = model.scenario();
    if (hasFixedThresholds(scenario))
        return std::nullopt;
    // Detection rises with the level, so a tile that is sound at a level that fails needs no more looks.
    TileFlags doubtful;
    const auto holdsAt = [&](double logOdds) {
        const auto rule = makeRule(scenario, logistic(logOdds));
        DetectionVerdict verdict = judgeDetection({model, *rule, sensors, {.refine = refine}, stop}, doubtful,
                                                  model.site().survivesLoss(), nullptr);
        const bool holds = verdict.holds && verdict.fatalLoss < 0;
        if (!holds)
            doubtful = std::move(verdict.violated);
        return holds;
    };
    constexpr double lowest = lowestLevelSought;
    constexpr double highest = 27; // 1 - 2e-12
    double low = logit(near);
    double high = low;
    if (holdsAt(high)) {
        for (double step = 0.05; low > lowest && holdsAt(low = std::max(lowest, high - step)); step *= 4)
            high = low;
    } else if (!holdsAt(highest)) {
        return std::nullopt;
    } else {
        high = highest;
        for (double step = 0.05; low + step < highest && !holdsAt(low + step); step *= 4)
            low += step;
    }
    while (high - low > precision) {
        const double middle = (low + high) / 2;
        (holdsAt(middle) ? high : low) = middle;
    }
    return logistic(high);
}

} // namespace picket::wsn
