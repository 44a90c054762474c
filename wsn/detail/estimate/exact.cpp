#include "wsn/detail/estimate/exact.h"

#include "wsn/detail/base/normal.h"

#include <algorithm>
#include <atomic>
#include <iterator>

namespace picket::wsn {
namespace {

void size(const Site& site, CellFigures& cells) {
    cells.detection.resize(site.grid().cellCount());
    cells.voters.resize(site.grid().cellCount());
}

void record(const Site& site, int tile, const Tally<double>& tally, CellFigures& cells) {
    const int first = site.cellOf(tile, 0);
    forEachLane(site.watched(tile), [&](int lane) {
        const int cell = first + lane / tileSide * site.grid().width + lane % tileSide;
        cells.detection[cell] = 1 - tally.miss[lane];
        cells.voters[cell] = static_cast<std::uint16_t>(tally.voters[lane]);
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

/// Finds the lanes of one tile that fall short.
class TileLimits {
public:
    TileLimits(const Site& site, int tile) {
        m_required.fill(0);
        const int first = site.cellOf(tile, 0);
        forEachLane(site.watched(tile), [&](int lane) {
            m_required[lane] =
                site.scenario().required(first + lane / tileSide * site.grid().width + lane % tileSide);
        });
    }

    [[nodiscard]] unsigned failing(const Lanes<double>& miss) const {
        unsigned lanes = 0;
        for (unsigned lane = 0; lane < tileCells; ++lane)
            lanes |= (fallsShort(1 - miss[lane], m_required[lane]) ? 1U : 0U) << lane;
        return lanes;
    }

private:
    Lanes<double> m_required;
};

} // namespace

void updateCells(const SensingModel& model, const FusionRule& rule, std::span<const Pose> sensors,
                 const TileFlags& wanted, CellFigures& cells, const std::stop_token& stop) {
    const Site& site = model.site();
    size(site, cells);
    sweepGroups<double>(model, sensors, wanted, stop,
                        [&](int tile, std::span<const int>, Group<double> group) {
                            Tally<double> tally;
                            rule.tally(group, {}, tally);
                            record(site, tile, tally, cells);
                        });
    listFalseAlarms(rule, cells);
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

DetectionVerdict judgeDetection(const SensingModel& model, const FusionRule& rule,
                                std::span<const Pose> sensors, const TileFlags& wanted, bool studyLosses,
                                CellFigures* cells, const std::stop_token& stop) {
    const Site& site = model.site();
    DetectionVerdict verdict{.violated = TileFlags(site.tiles().count())};
    Shortage intact;
    std::vector<Shortage> changes(studyLosses ? sensors.size() : 0);
    std::vector<std::atomic<int>> lost(changes.size());
    if (cells != nullptr)
        size(site, *cells);
    sweepGroups<double>(
        model, sensors, wanted, stop, [&](int tile, std::span<const int> members, Group<double> group) {
            const TileLimits limits(site, tile);

            Tally<double> tally;
            rule.tally(group, {}, tally);
            if (cells != nullptr)
                record(site, tile, tally, *cells);
            const unsigned failing = limits.failing(tally.miss);
            intact.add(failing, site.strict(tile), 1);
            if (studyLosses && failing == 0) // A tile that survives its worst loss survives them all.
                rule.tally(group, {.worstLoss = true}, tally);
            verdict.violated[tile] = limits.failing(tally.miss) != 0 ? 1 : 0;
            if (!studyLosses || verdict.violated[tile] == 0)
                return;

            thread_local std::vector<Lanes<double>> without;
            without.resize(group.size());
            rule.missWithoutEach(group, 0, without.data());
            for (std::size_t i = 0; i < group.size(); ++i) {
                const unsigned flipped = (limits.failing(without[i]) ^ failing) & votingLanes(*group[i]);
                changes[members[i]].add(flipped & ~failing, site.strict(tile), 1);
                changes[members[i]].add(flipped & failing, site.strict(tile), -1);
                if ((flipped & ~failing) != 0)
                    lost[members[i]] += std::popcount(flipped & ~failing);
            }
        });
    if (cells != nullptr)
        listFalseAlarms(rule, *cells);

    const auto holds = [&](const Shortage& change) {
        return intact.strict + change.strict == 0 && intact.all + change.all <= site.allowance();
    };
    verdict.holds = holds({});
    verdict.shortCells = intact.all;
    verdict.lost.assign(lost.begin(), lost.end());
    if (const auto fatal = std::ranges::find_if_not(changes, holds); fatal != changes.end())
        verdict.fatalLoss = static_cast<int>(fatal - changes.begin());
    return verdict;
}

std::optional<double> lowestLevel(const SensingModel& model, std::span<const Pose> sensors, double near,
                                  const std::stop_token& stop, double precision) {
    const Scenario& scenario = model.scenario();
    if (scenario.signal.threshold)
        return std::nullopt;
    // Detection rises with the level, so a tile that is sound at a level that fails needs no more looks.
    TileFlags doubtful;
    const auto holdsAt = [&](double logOdds) {
        DetectionVerdict verdict = judgeDetection(model, *makeRule(scenario, logistic(logOdds)), sensors,
                                                  doubtful, model.site().survivesLoss(), nullptr, stop);
        const bool holds = verdict.holds && verdict.fatalLoss < 0;
        if (!holds)
            doubtful = std::move(verdict.violated);
        return holds;
    };
    constexpr double floor = -69;  // 1e-30
    constexpr double ceiling = 27; // 1 - 2e-12
    double low = logit(near);
    double high = low;
    if (holdsAt(high)) {
        for (double step = 0.05; low > floor && holdsAt(low = std::max(floor, high - step)); step *= 4)
            high = low;
    } else if (!holdsAt(ceiling)) {
        return std::nullopt;
    } else {
        high = ceiling;
        for (double step = 0.05; low + step < ceiling && !holdsAt(low + step); step *= 4)
            low += step;
    }
    while (high - low > precision) {
        const double middle = (low + high) / 2;
        (holdsAt(middle) ? high : low) = middle;
    }
    return logistic(high);
}

} // namespace picket::wsn
