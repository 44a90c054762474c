#include "wsn/detail/bound/weak_spots.h"

#include "wsn/detail/bound/amplitude_upper_bound.h"
#include "wsn/detail/bound/tuning.h"

#include <numeric>

namespace picket::wsn::bound {

WeakSpots::WeakSpots(const Task& task) : m_task(task), m_reach(task.scale() / task.site().grid().cellSize) {
    const Site& site = task.site();
    for (int cell = 0; cell < site.grid().cellCount(); ++cell)
        site.tiling().forEachPieceIn(cell, [&](int piece) {
            if (const std::optional<RankedPiece> own = rankedPiece(site, piece); own && own->hardest.strict)
                m_pieces.push_back(*own);
        });
}

std::vector<Checkpoint> WeakSpots::sample() {
    const double inTheOpen = std::pow(tuning::samplesPerReach / m_reach, 2);
    const std::array chances{inTheOpen, std::sqrt(inTheOpen), 1.0};
    std::vector<Checkpoint> spots;
    for (const RankedPiece& piece : m_pieces) {
        if (!m_random.chance(chances[piece.ends]))
            continue;
        Checkpoint& spot = spots.emplace_back(piece.hardest);
        if (m_task.site().guaranteesArea() && m_random.chance(1.0 / (1 + piece.ends)))
            spot.event = m_random.pick(cornersOf(m_task.site(), piece.piece));
    }
    return spots;
}

std::vector<double> WeakSpots::coverageOf(const Relaxation& relaxation,
                                          std::span<const Checkpoint> spots) const {
    const PointIndex index = indexOf(m_task, spots);
    const std::vector<Condition>& conditions = relaxation.conditions();
    std::vector<Condition::Demand> demands;
    demands.reserve(spots.size() * conditions.size());
    for (const Checkpoint& spot : spots)
        for (const Condition& condition : conditions)
            demands.push_back(condition.demandOf(spot.required, spot.strict));
    std::vector<double> sums(demands.size());
    const auto add = [&](const PosePatch& patch, double amount) {
        const AmplitudeUpperBound upper(m_task.sensing(), patch);
        index.forEach(upper.reach(), [&](int spot, Point) {
            const std::optional<double> amplitude = upper.amplitudeAt(spots[spot]);
            for (std::size_t i = 0, row = spot * conditions.size(); amplitude && i < conditions.size();
                 ++i, ++row)
                if (demands[row].need > 0)
                    sums[row] += amount * conditions[i].shareOf(patch.type, *amplitude, demands[row]);
        });
    };
    for (const Pose& pin : m_task.pins())
        add(patchAt(m_task.site(), pin), 1);
    // A column with a small amount stands in for the small ones before it, which are mostly its neighbours.
    double carried = 0;
    const std::vector<core::Covering::Column>& columns = relaxation.covering().columns;
    for (int i = 0; i < std::ssize(columns) && !m_task.stopped(); ++i) {
        if (!relaxation.patchOf(i))
            continue;
        if (columns[i].amount >= tuning::leastTracedAmount) {
            add(*relaxation.patchOf(i), columns[i].amount);
            continue;
        }
        carried += columns[i].amount;
        if (carried >= tuning::leastTracedAmount)
            add(*relaxation.patchOf(i), std::exchange(carried, 0));
    }
    std::vector<double> coverage(spots.size(), 1);
    for (std::size_t row = 0; row < sums.size(); ++row)
        if (double& own = coverage[row / conditions.size()]; demands[row].need > 0)
            own = std::min(own, sums[row]);
    return coverage;
}

std::vector<Checkpoint> WeakSpots::of(const Relaxation& relaxation) {
    const std::vector<Checkpoint> spots = sample();
    const std::vector<double> coverage = coverageOf(relaxation, spots);
    std::vector<int> order(spots.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&coverage](int spot) { return coverage[spot]; });
    std::vector<Checkpoint> weakest;
    PointIndex taken = indexOf(m_task, {});
    const double apart = m_reach / tuning::stridesPerReach;
    for (const int i : order) {
        const Checkpoint& spot = spots[i];
        if (coverage[i] < tuning::weakBelow && !relaxation.has(spot) &&
            !taken.any(Box::around(spot.centre, apart), [](int, Point) { return true; })) {
            taken.insert(i, spot.centre);
            weakest.push_back(spot);
        }
    }
    return weakest;
}

} // namespace picket::wsn::bound
