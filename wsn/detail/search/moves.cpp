#include "wsn/detail/search/moves.h"

namespace picket::wsn {
namespace {

// Chosen on the shipped examples with `./dev bench plan`. Lengths are shares of a sensor's reach.
constexpr double targetReach = 0.8; ///< How far from a violated cell a new position is sought.
constexpr double moverReach = 1.2;  ///< How far from it a sensor is fetched.
constexpr double moverBias = 0.2; ///< Added to each one's distance, so that the nearest is not always taken.
constexpr double homeReach =
    0.5; ///< How far a lifted sensor looks round its old place. Candidates, being sparse, get 1.
constexpr double finestStep =
    0.005; ///< The steps that refine a position span these, since no one size suits.
constexpr double coarsestStep = 0.15;
constexpr double swapTolerance = 1.5; ///< A swap may lose this many times what it gains.
constexpr double gapChance =
    0.3; ///< Of aiming at the network while cells fall short too, which are many more.
constexpr double leastGain = 1e-6; ///< Below it, a gain may be rounding.

/// Positions tried. A new sensor has to look about, while a lifted one starts from a fair place.
struct Samples {
    int nearTarget, refining;
};
constexpr Samples toAdd{10, 10};
constexpr Samples toShift{4, 16};
constexpr int widerSamples = 16; ///< At each doubling of the reach, where no position near is allowed.

/// Sensors priced for removal. Where all reach every tile, each look costs a pass over the whole site.
constexpr std::size_t localRemovals = 64;
constexpr std::size_t openFieldRemovals = 6;
constexpr std::size_t removalsRouted = 12; ///< Of those, the cheapest get the dear look at the network.

} // namespace

Moves::Moves(const Task& task, const Region& region, Arrangement& arrangement, core::Random& random)
    : m_task(task), m_region(region), m_arrangement(arrangement), m_random(random), m_reach(task.scale()) {}

Point Moves::targetInGap() {
    const Relays& relays = m_arrangement.network().relays();
    const Relays::Gap& gap = m_random.pick(relays.gaps());
    m_reach = relays.range();
    // A wide gap is narrowed from one of its ends.
    const double along = std::min(0.5, 0.5 * m_reach / std::max(1e-9, distance(gap.inside, gap.outside)));
    const double share = m_random.chance(0.5) ? along : 1 - along;
    return m_region.box.clamped(
        {std::lerp(gap.inside.x, gap.outside.x, share), std::lerp(gap.inside.y, gap.outside.y, share)});
}

Point Moves::target() {
    Coverage& coverage = m_arrangement.coverage();
    m_reach = m_task.scale();
    const bool covered = coverage.holds();
    if (!m_arrangement.network().holds() && (covered || m_random.chance(gapChance)))
        return targetInGap();
    const std::vector<int>& tiles = coverage.violatedTiles();
    const std::size_t first = m_random.below(tiles.size());
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        const int tile = tiles[(first + i) % tiles.size()];
        unsigned lanes = coverage.faultyLanes(tile);
        if (lanes == 0)
            continue;
        for (std::size_t skip = m_random.below(std::popcount(lanes)); skip > 0; --skip)
            lanes &= lanes - 1;
        return m_task.site().grid().centre(
            m_task.site().cellOf(coverage.siteTile(tile), std::countr_zero(lanes)));
    }
    return {m_random.uniform(m_region.box.low.x, m_region.box.high.x),
            m_random.uniform(m_region.box.low.y, m_region.box.high.y)};
}

void Moves::consider(const Pose& pose, Choice& best) {
    if (!m_arrangement.allows(pose.position))
        return;
    double cost = m_arrangement.coverage().costOfAdding(pose);
    // The network can gain no more than its whole penalty, which rules most positions out unseen.
    if (Connectivity& network = m_arrangement.network(); cost - network.penalty() <= best.cost)
        cost += network.costOfAdding(pose.position);
    if (cost <= best.cost)
        best = {.pose = pose, .cost = cost};
}

void Moves::explore(Point centre, double reach, int samples, Choice& best) {
    const Box near = Box::around(centre, reach);
    const Box box{m_region.box.clamped(near.low), m_region.box.clamped(near.high)};
    for (int sample = 0; sample < samples; ++sample)
        if (const std::optional<Point> position = m_task.randomPosition(box, m_random))
            consider({*position}, best);
}

void Moves::refine(int samples, Choice& best) {
    for (int sample = 0; sample < samples && best.pose && !m_task.choosesCandidates(); ++sample) {
        const double step = m_task.scale() * m_random.logUniform(finestStep, coarsestStep);
        const Point from = best.pose->position;
        consider(best.pose->movedTo(m_task.rounded(
                     {from.x + m_random.uniform(-step, step), from.y + m_random.uniform(-step, step)})),
                 best);
    }
}

Moves::Choice Moves::bestAddition(Point target, bool anywhere) {
    Choice best;
    explore(target, targetReach * m_reach, toAdd.nearTarget, best);
    const double limit = anywhere || !m_task.scenario().fusion.radius
                             ? distance(m_region.box.low, m_region.box.high)
                             : m_reach;
    for (double reach = m_reach; !best.pose && reach < 2 * limit; reach *= 2)
        explore(target, reach, widerSamples, best);
    if (const auto last = best.pose || !anywhere
                              ? std::nullopt
                              : m_task.nearestAllowed(target, m_arrangement.placed(), limit))
        consider({*last}, best);
    refine(toAdd.refining, best);
    return best;
}

Moves::Choice Moves::cheapestRemoval(int except) {

    const std::size_t looks = m_task.scenario().fusion.radius ? localRemovals : openFieldRemovals;
    const std::vector<int>& slots = m_arrangement.movable();
    m_ranking.clear();
    for (std::size_t i = 0; i < std::min(looks, slots.size()); ++i)
        if (const int slot = slots.size() > looks ? m_random.pick(slots) : slots[i]; slot != except)
            m_ranking.emplace_back(m_arrangement.coverage().costOfRemoving(slot), slot);
    std::ranges::sort(m_ranking);

    Choice best;
    const double hope = m_arrangement.network().penalty();
    for (std::size_t i = 0;
         i < std::min(m_ranking.size(), removalsRouted) && m_ranking[i].first - hope < best.cost; ++i) {
        const double cost = m_ranking[i].first + m_arrangement.network().costOfRemoving(m_ranking[i].second);
        if (cost < best.cost)
            best = {.slot = m_ranking[i].second, .cost = cost};
    }
    return best;
}

void Moves::shift(Point target) {
    Choice mover;
    for (double reach = moverReach * m_reach; mover.slot < 0 && !m_arrangement.movable().empty();
         reach *= 2) {
        m_arrangement.placed().forEach(Box::around(target, reach), [&](int slot, Point at) {
            const double rank = (distance(at, target) + moverBias * m_reach) * m_random.uniform();
            if (m_arrangement.isMovable(slot) && rank < mover.cost)
                mover = {m_arrangement.coverage().poseOf(slot), slot, rank};
        });
    }
    if (!mover.pose)
        return;
    const Pose from = *mover.pose;
    m_arrangement.remove(mover.slot);
    Choice best;
    consider(from, best);
    explore(target, targetReach * m_reach, toShift.nearTarget, best);
    explore(from.position, (m_task.choosesCandidates() ? 1 : homeReach) * m_task.scale(), 1, best);
    refine(toShift.refining, best);
    m_arrangement.add(best.pose.value_or(from));
}

void Moves::swap(Point target) {
    const Choice addition = bestAddition(target, false);
    if (!addition.pose)
        return;
    const int added = m_arrangement.add(*addition.pose);
    const Choice removal = cheapestRemoval(added);
    const bool kept = removal.slot >= 0 && removal.cost <= -addition.cost * swapTolerance;
    m_arrangement.remove(kept ? removal.slot : added);
}

bool Moves::add(Point target, bool always) {
    const Choice addition = bestAddition(target, always);
    if (!addition.pose || (!always && addition.cost >= -leastGain))
        return false;
    m_arrangement.add(*addition.pose);
    return true;
}

void Moves::removeCheapest() {
    m_arrangement.remove(cheapestRemoval(-1).slot);
}

} // namespace picket::wsn
