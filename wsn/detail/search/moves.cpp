#include "wsn/detail/search/moves.h"

namespace picket::wsn {
namespace {

// Lengths are shares of a sensor's reach.
constexpr double targetReach = 0.8; // How far from a violated cell a new position is sought.
constexpr double moverReach = 1.2;  // How far from it a sensor is fetched.
constexpr double finestStep = 0.005;
constexpr double coarsestStep = 0.15;
constexpr double swapTolerance = 1.5; // A swap may lose this many times what it gains.

} // namespace

Moves::Moves(const Task& task, const Region& region, Arrangement& arrangement, core::Random& random)
    : m_task(task), m_region(region), m_arrangement(arrangement), m_random(random), m_reach(task.scale()) {
    setNetworkMultiplier(0);
}

void Moves::setNetworkMultiplier(double multiplier) {
    // A gap in the network starts out as bad as a strip of missed cells across one sensor's reach.
    m_networkWeight = (1 + multiplier) * std::max(1.0, m_task.scale() / m_task.site().grid().cellSize);
}

Point Moves::target() {
    Coverage& coverage = m_arrangement.coverage();
    coverage.settle();
    m_reach = m_task.scale();
    const bool covered = coverage.met(m_region.allowance);
    if (m_arrangement.networkViolation() > 0 && (covered || m_random.chance(0.3))) {
        const Relays::Gap& gap = m_random.pick(m_arrangement.relays()->gaps());
        m_reach = m_arrangement.relays()->range();
        // A wide gap is narrowed from one of its ends.
        const double along = std::min(0.5, 0.5 * m_reach / std::max(1e-9, distance(gap.inside, gap.outside)));
        const double share = m_random.chance(0.5) ? along : 1 - along;
        return m_region.box.clamped(
            {std::lerp(gap.inside.x, gap.outside.x, share), std::lerp(gap.inside.y, gap.outside.y, share)});
    }
    const std::vector<int>& tiles = coverage.violatedTiles();
    const std::size_t first = m_random.below(tiles.size());
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        const int tile = tiles[(first + i) % tiles.size()];
        unsigned lanes = coverage.faultyLanes(tile, m_region.allowance);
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
    // The network can gain no more than its whole violation, which rules most positions out unseen.
    if (Relays* relays = m_arrangement.relays();
        relays != nullptr && cost - m_networkWeight * relays->violation() <= best.cost)
        cost += m_networkWeight * relays->costOfAdding(pose.position);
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
    explore(target, targetReach * m_reach, 10, best);
    const double limit = anywhere || !m_task.scenario().fusion.radius
                             ? distance(m_region.box.low, m_region.box.high)
                             : m_reach;
    for (double reach = m_reach; !best.pose && reach < 2 * limit; reach *= 2)
        explore(target, reach, 16, best);
    if (const auto last = best.pose || !anywhere
                              ? std::nullopt
                              : m_task.nearestAllowed(target, m_arrangement.placed(), limit))
        consider({*last}, best);
    refine(10, best);
    return best;
}

Moves::Choice Moves::cheapestRemoval(int except) {
    // Where every sensor reaches every tile, each look costs a pass over the whole site.
    const std::size_t looks = m_task.scenario().fusion.radius ? 64 : 6;
    const std::vector<int>& slots = m_arrangement.movable();
    m_ranking.clear();
    for (std::size_t i = 0; i < std::min(looks, slots.size()); ++i)
        if (const int slot = slots.size() > looks ? m_random.pick(slots) : slots[i]; slot != except)
            m_ranking.emplace_back(m_arrangement.coverage().costOfRemoving(slot), slot);
    std::ranges::sort(m_ranking);

    Choice best;
    const double hope = m_networkWeight * m_arrangement.networkViolation();
    for (std::size_t i = 0;
         i < std::min<std::size_t>(m_ranking.size(), 12) && m_ranking[i].first - hope < best.cost; ++i) {
        double cost = m_ranking[i].first;
        if (Relays* relays = m_arrangement.relays())
            cost += m_networkWeight * relays->costOfRemoving(m_ranking[i].second);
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
            const double rank = (distance(at, target) + 0.2 * m_reach) * m_random.uniform();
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
    explore(target, targetReach * m_reach, 4, best);
    explore(from.position, (m_task.choosesCandidates() ? 1 : 0.5) * m_task.scale(), 1, best);
    refine(16, best);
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
    if (!addition.pose || (!always && addition.cost >= -1e-6))
        return false;
    m_arrangement.add(*addition.pose);
    return true;
}

void Moves::removeCheapest() {
    m_arrangement.remove(cheapestRemoval(-1).slot);
}

} // namespace picket::wsn
