#include "wsn/detail/constraints/arrangement.h"
#include "wsn/detail/search/baselines.h"

#include <set>

namespace picket::wsn {
namespace {

/// The cells that fall short, worst first. Each tile is entered by its worst cell.
class ShortfallQueue {
public:
    ShortfallQueue(const Task& task, const Coverage& coverage)
        : m_task(task), m_coverage(coverage), m_entries(coverage.region().count()),
          m_abandoned(m_entries.size()) {
        for (int tile = 0; tile < std::ssize(m_entries); ++tile)
            update(tile);
    }

    void update(int tile) {
        m_queue.erase(m_entries[tile]);
        Entry worst{0, -1, -1};
        forEachLane(m_coverage.shortLanes(tile) & ~m_abandoned[tile], [&](int lane) {
            worst =
                std::min(worst, Entry{-m_coverage.violations(tile)[lane],
                                      m_task.site().tiling().cellOf(tile, lane), tile * tileCells + lane});
        });
        m_entries[tile] = worst;
        if (std::get<1>(worst) >= 0)
            m_queue.insert(worst);
    }

    [[nodiscard]] int worst() const { return m_queue.empty() ? -1 : std::get<2>(*m_queue.begin()); }

    void abandon(int piece) {
        m_abandoned[piece / tileCells] |= static_cast<LaneMask>(1U << piece % tileCells);
        update(piece / tileCells);
    }

private:
    using Entry = std::tuple<float, int, int>; ///< Minus the violation, the cell and the piece.

    const Task& m_task;
    const Coverage& m_coverage;
    std::vector<Entry> m_entries;
    std::vector<LaneMask> m_abandoned;
    std::set<Entry> m_queue;
};

std::optional<Pose> bestNear(const Task& task, Arrangement& arrangement, Point target, double spare) {
    std::optional<Pose> best;
    double bestRank = std::numeric_limits<double>::infinity();
    for (const int type : task.prices().usableTypes()) {
        if (!arrangement.inStock(type) || task.prices().of(type) > spare)
            continue;
        const std::optional<Pose> pose = task.places().nearestAllowed(type, target, arrangement.placed(),
                                                                      task.sensing().types()[type].reach());
        if (task.choosesOnlyPositions())
            return pose;
        if (!pose || !task.sensing().typeOf(*pose).votesOn(task.site(), *pose, target))
            continue;
        // A whole step more keeps a free type's rank finite.
        if (const double rank = arrangement.coverage().changeByAdding(*pose) / (1 + task.prices().of(type));
            rank < bestRank)
            std::tie(best, bestRank) = std::pair(pose, rank);
    }
    return best;
}

/// It is 0 if some type is free.
double lowestPriceOf(const Task& task) {
    double lowest = task.prices().unit();
    for (const int type : task.prices().usableTypes())
        lowest = std::min(lowest, task.prices().of(type));
    return lowest;
}

} // namespace

Attempt placeGreedily(const Criteria& criteria, double budget) {
    const Task& task = criteria.task();
    const SearchRegion region = SearchRegion::whole(task);
    Arrangement arrangement(criteria, region, {});
    Coverage& coverage = arrangement.coverage();
    coverage.settle();
    ShortfallQueue queue(task, coverage);
    // Without a radius a new sensor always fits somewhere, so the cap is what ends a run that cannot succeed.
    constexpr int maxPerCell = 200;
    std::vector<std::uint8_t> added(coverage.size());
    for (bool first = true; arrangement.cost() + lowestPriceOf(task) <= budget &&
                            std::ssize(arrangement.movable()) < task.capacity() && !task.stopped();
         first = false) {
        if ((queue.worst() < 0 || coverage.holds()) && !coverage.confirm())
            for (const int tile : coverage.violatedTiles())
                queue.update(tile);
        const int piece = queue.worst();
        if (piece < 0 || coverage.holds())
            break;
        const Point target = first ? task.site().grid().middle() : task.site().anchorOf(piece);
        const std::optional<Pose> pose = bestNear(task, arrangement, target, budget - arrangement.cost());
        if (!pose || added[piece]++ == maxPerCell) {
            if (!first)
                queue.abandon(piece);
            continue;
        }
        const int slot = arrangement.add(*pose);
        coverage.settle();
        for (const int tile : coverage.tilesOf(slot))
            queue.update(tile);
    }
    return {.layout = arrangement.layout(), .met = arrangement.feasible()};
}

} // namespace picket::wsn
