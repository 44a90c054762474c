#include "wsn/detail/bound/hard_witnesses.h"

#include "wsn/detail/bound/witness_tuning.h"

namespace picket::wsn::bound {
namespace {

std::vector<Checkpoint> checkpointsOf(const Tiling& tiling, const cover::Sightings& sightings) {
    std::vector<Checkpoint> checkpoints;
    checkpoints.reserve(sightings.witnessCount());
    for (int i = 0; i < sightings.witnessCount(); ++i) {
        const auto [at, piece] = sightings.witness(i);
        checkpoints.push_back({.cell = tiling.cellOf(piece),
                               .required = tiling.required(piece),
                               .centre = tiling.anchorOf(piece / tileCells, piece % tileCells),
                               .event = at});
    }
    return checkpoints;
}

std::vector<Bargain> bargainsAt(const cover::Sightings& sightings, const WitnessRows& rows,
                                const core::CoveringDual& dual) {
    const std::vector<double> multipliers = dual.multipliers();
    std::vector<Bargain> bargains;
    for (int station = 0; station < sightings.stationCount(); ++station) {
        const int type = sightings.station(station).type();
        const Outlook& outlook = sightings.seenFrom(station);
        if (const auto [heading, worth] = rows.bestAim(type, outlook, multipliers, dual.priceOf(type));
            worth > dual.priceOf(type))
            bargains.emplace_back(worth / dual.priceOf(type), rows.columnOf(type, outlook, heading));
    }
    return bargains;
}

} // namespace

void takeBargains(std::vector<Bargain> bargains, core::Covering& covering, core::CoveringDual& dual,
                  const Task& task) {
    std::erase_if(covering.columns, [&](const core::Covering::Column& column) {
        return column.amount < tuning::idleAmount && dual.tightness(column) < tuning::slackColumn;
    });
    std::ranges::stable_sort(bargains, std::greater(), &Bargain::first);
    bargains.erase(std::ranges::unique(bargains, {}, &Bargain::first).begin(), bargains.end());
    // Evenly from best to worst, since the very best are mostly alike.
    const auto stride = 1 + static_cast<std::size_t>(static_cast<double>(bargains.size()) /
                                                     (1 + tuning::columnsPerWitness * covering.rows));
    for (std::size_t i = 0; i < bargains.size(); i += stride)
        covering.columns.emplace_back(std::move(bargains[i].second)).amount = tuning::newAmount;
    dual.improve(tuning::stepsPerPricing, [&task] { return task.stopped(); });
}

HardWitnesses hardWitnessesOf(const Task& task, const cover::Cover& room) {
    const cover::Sightings& sightings = room.sightings();
    const WitnessRows rows(task, checkpointsOf(task.site().tiling(), sightings));
    core::Covering covering = rows.emptyCovering();
    for (const auto [station, heading] : room.choices())
        covering.columns.push_back(
            rows.columnOf(sightings.station(station).type(), sightings.seenFrom(station), heading));
    core::CoveringDual dual(covering);
    std::vector<double> highest(rows.count());
    for (int round = 0; round < tuning::stationRounds && !task.stopped(); ++round) {
        takeBargains(bargainsAt(sightings, rows, dual), covering, dual, task);
        if (round > 0) // The first has too few columns to choose among.
            std::ranges::transform(highest, dual.multipliers(), highest.begin(), std::ranges::max);
    }

    HardWitnesses hard{.columns = std::move(covering.columns)};
    const double least = tuning::leastMultiplier * std::min(task.prices().unit(), std::ranges::max(highest));
    std::vector<int> renumbered(rows.count(), -1);
    for (int row = 0; row < rows.count(); ++row) {
        if (highest[row] > least) {
            renumbered[row] = static_cast<int>(hard.checkpoints.size());
            hard.checkpoints.push_back(rows.checkpoint(row));
        }
    }
    for (core::Covering::Column& column : hard.columns) {
        for (core::Covering::Entry& entry : column.entries)
            entry.row = renumbered[entry.row];
        std::erase_if(column.entries, [](core::Covering::Entry entry) { return entry.row < 0; });
    }
    return hard;
}

} // namespace picket::wsn::bound
