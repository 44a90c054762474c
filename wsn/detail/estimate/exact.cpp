#include "wsn/detail/estimate/exact.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/normal.h"

#include <algorithm>
#include <atomic>
#include <iterator>

namespace picket::wsn {
namespace {

void finishFigures(const FusionRule& rule, CellFigures& cells) {
    summarisePieces(cells);
    const int most = std::ranges::max(cells.voters);
    for (auto voters = std::ssize(cells.falseAlarmByVoters); voters <= most; ++voters)
        cells.falseAlarmByVoters.push_back(rule.falseAlarm(static_cast<int>(voters)));
}

/// Units of area that fall short, which several threads add to.
struct Shortage {
    std::atomic<int> all = 0;
    std::atomic<int> strict = 0;

    void add(const Tiling& tiling, int tile, unsigned lanes, int sign) {
        if (lanes == 0)
            return;
        all += sign * tiling.unitsOf(tile, lanes);
        strict += sign * tiling.unitsOf(tile, lanes & tiling.strict(tile));
    }
};

} // namespace

void sweepJudges(const Examination& examination, const TileFlags& wanted,
                 const std::function<void(const TileCase&, TileJudge&)>& visit) {
    const auto judgeTile = [&](int tile, std::span<const int> members, Group<double> group) {
        TileCase own{examination.model,
                     examination.rule,
                     tile,
                     examination.sensors,
                     members,
                     group,
                     requiredOn(examination.model.site(), tile)};
        if (!examination.scrutiny.waived.empty())
            forEachLane(examination.scrutiny.waived[tile], [&own](int lane) { own.required[lane] = 0; });
        visit(own, *judgeOf(own, examination.scrutiny));
    };
    sweepGroups<double>(examination.model, examination.sensors, wanted, examination.stop, judgeTile);
}

void updateCells(const Examination& examination, const TileFlags& wanted, CellFigures& cells) {
    const Site& site = examination.model.site();
    sizeFigures(site, cells);
    sweepJudges(examination, wanted, [&](const TileCase& tile, TileJudge& judge) {
        recordTile(site.tiling(), tile.tile, judge.intact(), cells);
    });
    finishFigures(examination.rule, cells);
}

Point worstPointOf(const Examination& examination, int piece) {
    const Site& site = examination.model.site();
    if (!site.guaranteesArea() && examination.scrutiny.refine == 1)
        return site.anchorOf(piece);
    TileFlags wanted(site.tiling().tileCount());
    wanted[piece / tileCells] = 1;
    Point worst;
    sweepJudges(examination, wanted, [&](const TileCase& tile, TileJudge& judge) {
        const PointLanes<double> points = judge.intact().points;
        worst = site.toMetres(site.tiling().cornerOf(tile.tile) +
                              Point{points.x[piece % tileCells], points.y[piece % tileCells]});
    });
    return worst;
}

DetectionVerdict judgeDetection(const Examination& examination, const TileFlags& wanted, bool studyLosses,
                                CellFigures* cells) {
    const Site& site = examination.model.site();
    const std::vector<LaneMask> none(site.tiling().tileCount());
    DetectionVerdict verdict{.failing = none, .undecided = none, .violated = TileFlags(none.size())};
    Shortage intact;
    std::vector<Shortage> changes(studyLosses ? examination.sensors.size() : 0);
    std::vector<std::atomic<int>> lost(changes.size());
    const auto studyEachLoss = [&](const TileCase& tile, TileJudge& judge, unsigned failing) {
        thread_local std::vector<Lanes<double>> without;
        without.resize(tile.members.size());
        judge.missWithoutEach(without.data());
        for (std::size_t i = 0; i < without.size(); ++i) {
            const unsigned flipped = (tile.failing(without[i]) ^ failing) & votingLanes(*tile.centres[i]);
            changes[tile.members[i]].add(site.tiling(), tile.tile, flipped & ~failing, 1);
            changes[tile.members[i]].add(site.tiling(), tile.tile, flipped & failing, -1);
            if ((flipped & ~failing) != 0)
                lost[tile.members[i]] += std::popcount(flipped & ~failing);
        }
    };
    if (cells != nullptr)
        sizeFigures(site, *cells);
    sweepJudges(examination, wanted, [&](const TileCase& tile, TileJudge& judge) {
        const TileFindings findings = judge.intact();
        if (cells != nullptr)
            recordTile(site.tiling(), tile.tile, findings, *cells);
        const unsigned failing = tile.failing(findings.miss);
        intact.add(site.tiling(), tile.tile, failing, 1);
        verdict.failing[tile.tile] = static_cast<LaneMask>(failing);
        verdict.undecided[tile.tile] = findings.undecided;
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
        finishFigures(examination.rule, *cells);

    const auto holds = [&](const Shortage& change) {
        return intact.strict + change.strict == 0 && intact.all + change.all <= site.allowance();
    };
    verdict.holds = holds({});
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
