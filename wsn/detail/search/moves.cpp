#include "wsn/detail/search/moves.h"

namespace picket::wsn {
namespace {

// Chosen on the examples and on generated sites. Lengths are shares of a sensor's reach.
constexpr double targetReach = 0.8; ///< How far from a violated cell a new position is sought.
constexpr double moverReach = 1.2;  ///< How far from it a sensor is fetched.
constexpr double moverBias = 0.2; ///< Added to each one's distance, so that the nearest is not always taken.
/// Of taking a sensor by how well it hears the cell instead, since the nearest may be behind a wall.
constexpr double hearerChance = 0.6;
/// How far a lifted sensor looks round its old place. Candidates, being sparse, get 1.
constexpr double homeReach = 0.5;
/// The steps that refine a position span these, since no one size suits.
constexpr double finestStep = 0.005;
constexpr double coarsestStep = 0.3;
constexpr double swapTolerance = 4; ///< A swap may lose this many times what it gains.
/// Of aiming at the network while cells fall short too, which are many more.
constexpr double gapChance = 0.3;
constexpr double leastGain = 1e-6; ///< Below it, a gain may be rounding.

constexpr double freePrice = 0.01; ///< Of the lowest other. It keeps a free type's gain for its price finite.
/// A shift counts money at this share of what it has lately been worth, since it may not find a use at once.
constexpr double moneyShare = 0.3;
constexpr double worthMemory = 0.1; ///< The weight of the latest removal in that worth.

/// Positions tried. A new sensor has to look about, while a lifted one starts from a fair place.
struct Samples {
    int nearTarget, refining;
};
constexpr Samples toAdd{10, 10};
constexpr Samples toShift{3, 14};
/// Where there are types and headings to choose too, more are tried before the best is refined.
constexpr int headingsPerPlace = 3;
constexpr int mostVariety = 6;
constexpr int widerSamples = 16; ///< At each doubling of the reach, where no position near is allowed.

/// Sensors tried for removal. Where all reach every tile, each look costs a pass over the whole site.
constexpr std::size_t localRemovals = 64;
constexpr std::size_t openFieldRemovals = 6;
constexpr std::size_t removalsRouted = 12; ///< Of those, the cheapest get the dear look at the network.

int varietyOf(const Task& task) {
    int variety = 0;
    for (const int type : task.prices().usableTypes())
        variety += isDirectional(typesOf(task.scenario())[type]) ? headingsPerPlace : 1;
    return std::min(variety, mostVariety);
}

} // namespace

Moves::Moves(const Task& task, const SearchRegion& region, Arrangement& arrangement, core::Random& random)
    : m_task(task), m_region(region), m_arrangement(arrangement), m_random(random), m_vantages(task, random),
      m_variety(varietyOf(task)), m_reach(task.scale()) {}

Point Moves::targetInGap() {
    const Relays& relays = m_arrangement.network().relays();
    const Relays::Gap& gap = m_random.pick(relays.gaps());
    m_reach = relays.range();
    m_inGap = true;
    // A wide gap is narrowed from one of its ends.
    const double along = std::min(0.5, 0.5 * m_reach / std::max(1e-9, distance(gap.inside, gap.outside)));
    const double share = m_random.chance(0.5) ? along : 1 - along;
    return m_region.box.clamped(
        {std::lerp(gap.inside.x, gap.outside.x, share), std::lerp(gap.inside.y, gap.outside.y, share)});
}

Point Moves::target() {
    Coverage& coverage = m_arrangement.coverage();
    m_reach = m_task.scale();
    m_inGap = false;
    m_targetPiece.reset();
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
        m_targetPiece = tile * tileCells + std::countr_zero(lanes);
        return m_task.site().anchorOf(coverage.siteTile(tile) * tileCells + std::countr_zero(lanes));
    }
    return {m_random.uniform(m_region.box.low.x, m_region.box.high.x),
            m_random.uniform(m_region.box.low.y, m_region.box.high.y)};
}

double Moves::perPrice(double change, int type) const {
    return change / std::max(m_task.prices().of(type), freePrice * m_task.prices().unit());
}

std::optional<int> Moves::randomType(double spare) {
    m_affordable.clear();
    for (const int type : m_task.prices().usableTypes())
        if (m_task.prices().of(type) <= spare && m_arrangement.inStock(type))
            m_affordable.push_back(type);
    if (m_affordable.empty())
        return std::nullopt;
    return m_affordable.size() == 1 ? m_affordable[0] : m_random.pick(m_affordable);
}

void Moves::consider(const Pose& pose, PoseSearch& search) {
    if (!m_arrangement.allows(pose))
        return;
    const double money = moneyShare * m_worthOfMoney * m_task.prices().of(pose.type);
    const auto rankOf = [&](double change) {
        return search.replaces ? change + money : perPrice(change, pose.type);
    };
    // The network can gain no more than its whole penalty, which rules most positions out unseen.
    Connectivity& network = m_arrangement.network();
    const double bar =
        (search.replaces ? search.best.rank - money : search.best.rank / perPrice(1, pose.type)) +
        network.penalty();
    double change = m_arrangement.coverage().changeByAdding(pose, static_cast<float>(bar));
    if (change > static_cast<float>(bar))
        return;
    change += network.changeByAdding(pose.position);
    if (rankOf(change) <= search.best.rank)
        search.best = {.pose = pose, .change = change, .rank = rankOf(change)};
}

void Moves::explore(Point centre, double share, int samples, PoseSearch& search) {
    const bool aimed = !m_task.choosesOnlyPositions() && !m_inGap;
    for (int sample = 0; sample < samples; ++sample) {
        const std::optional<int> type = randomType(search.spare);
        if (!type)
            return;
        const Box near = Box::around(
            centre, share * (m_inGap && centre == search.target ? m_reach : m_task.scaleOf(*type)));
        const Box box{m_region.box.clamped(near.low), m_region.box.clamped(near.high)};
        const bool usual = centre == search.target && share == targetReach;
        const std::optional<Pose> pose = !aimed
                                             ? m_task.places().randomPose(*type, box, search.target, m_random)
                                         : usual ? m_vantages.recall(*type, box, search.target)
                                                 : m_vantages.find(*type, box, search.target);
        if (pose)
            consider(*pose, search);
    }
}

// A step that loses would most likely gain the other way.
void Moves::refine(int samples, PoseSearch& search) {
    const Places& places = m_task.places();
    for (int sample = 0; sample < samples && search.best.pose && places.isAdjustable(*search.best.pose);
         ++sample) {
        const Pose from = *search.best.pose;
        const double scale = m_task.scaleOf(from.type);
        const Pose nudged =
            places.nudged(from, scale * m_random.logUniform(finestStep, coarsestStep), scale, m_random);
        consider(nudged, search);
        if (search.best.pose == from && ++sample < samples)
            consider(places.mirrored(nudged, from), search);
    }
}

Moves::Choice Moves::bestAddition(Point target, double spare, bool anywhere) {
    PoseSearch search{target, spare, false};
    explore(target, targetReach, std::max(toAdd.nearTarget, m_variety * toShift.nearTarget), search);
    const double limit = anywhere || std::isinf(m_task.sensing().reach())
                             ? distance(m_region.box.low, m_region.box.high)
                             : m_reach;
    for (double share = 1; !search.best.pose && share * m_reach < 2 * limit; share *= 2)
        explore(target, share, widerSamples, search);
    if (const std::optional<int> type = anywhere && !search.best.pose ? randomType(spare) : std::nullopt)
        if (const std::optional<Pose> last =
                m_task.places().nearestAllowed(*type, target, m_arrangement.placed(), limit))
            consider(*last, search);
    refine(toAdd.refining, search);
    return search.best;
}

Moves::Choice Moves::cheapestRemoval(int except) {
    Coverage& coverage = m_arrangement.coverage();
    const std::size_t looks = std::isinf(m_task.sensing().reach()) ? openFieldRemovals : localRemovals;
    const std::vector<int>& slots = m_arrangement.movable();
    m_ranking.clear();
    for (std::size_t i = 0; i < std::min(looks, slots.size()); ++i) {
        if (const int slot = slots.size() > looks ? m_random.pick(slots) : slots[i]; slot != except) {
            const double change = coverage.changeByRemoving(slot);
            m_ranking.push_back(
                {coverage.poseOf(slot), slot, change, perPrice(change, coverage.poseOf(slot).type)});
        }
    }
    std::ranges::sort(m_ranking, {},
                      [](const Choice& choice) { return std::pair(choice.rank, choice.slot); });

    Choice best;
    const double networkGain = m_arrangement.network().penalty() / m_task.prices().unit();
    for (Choice choice : std::span(m_ranking).first(std::min(m_ranking.size(), removalsRouted))) {
        if (choice.rank - networkGain >= best.rank)
            break;
        choice.change += m_arrangement.network().changeByRemoving(choice.slot);
        choice.rank = perPrice(choice.change, choice.pose->type);
        best = choice.rank < best.rank ? choice : best;
    }
    if (best.pose && !m_task.prices().allAlike())
        m_worthOfMoney = std::lerp(m_worthOfMoney, std::max(0.0, best.rank), worthMemory);
    return best;
}

Moves::Choice Moves::sensorThatHears(int tile, int lane) {
    Choice mover;
    double sum = 0;
    m_arrangement.coverage().forEachVoter(tile, lane, [&](int slot, float amplitude) {
        if (!m_arrangement.isMovable(slot) || amplitude <= 0)
            return;
        sum += amplitude;
        if (m_random.chance(amplitude / sum))
            mover = {.pose = m_arrangement.coverage().poseOf(slot), .slot = slot};
    });
    return mover;
}

Moves::Choice Moves::sensorNear(Point target) {
    Choice mover;
    if (m_targetPiece && m_random.chance(hearerChance))
        mover = sensorThatHears(*m_targetPiece / tileCells, *m_targetPiece % tileCells);
    for (double reach = moverReach * m_reach; mover.slot < 0 && !m_arrangement.movable().empty();
         reach *= 2) {
        m_arrangement.placed().forEach(Box::around(target, reach), [&](int slot, Point at) {
            const double rank = (distance(at, target) + moverBias * m_reach) * m_random.uniform();
            if (m_arrangement.isMovable(slot) && rank < mover.rank)
                mover = {.pose = m_arrangement.coverage().poseOf(slot), .slot = slot, .rank = rank};
        });
    }
    return mover;
}

void Moves::shift(Point target, double spare) {
    const Choice mover = sensorNear(target);
    if (!mover.pose)
        return;
    const Pose from = *mover.pose;
    m_arrangement.remove(mover.slot);
    PoseSearch search{target, spare + m_task.prices().of(from.type), true};
    consider(from, search);
    explore(target, targetReach, m_variety * toShift.nearTarget, search);
    explore(from.position, m_task.choosesCandidates() ? 1 : homeReach, m_variety, search);
    refine(toShift.refining, search);
    m_arrangement.add(search.best.pose.value_or(from));
}

void Moves::swap(Point target, double spare) {
    const Choice addition = bestAddition(target, m_arrangement.cost() + spare, false);
    if (!addition.pose)
        return;
    const double budget = m_arrangement.cost() + spare;
    const int added = m_arrangement.add(*addition.pose);
    double allowed = -addition.change * swapTolerance;
    Layout removed;
    while (m_arrangement.cost() > budget) {
        const Choice removal = cheapestRemoval(added);
        if (!removal.pose || removal.change > allowed) {
            m_arrangement.remove(added);
            for (const Pose& pose : removed)
                m_arrangement.add(pose);
            return;
        }
        allowed -= removal.change;
        removed.push_back(*removal.pose);
        m_arrangement.remove(removal.slot);
    }
}

bool Moves::add(Point target, double spare, bool always) {
    const Choice addition = bestAddition(target, spare, always);
    if (!addition.pose || (!always && addition.change >= -leastGain))
        return false;
    m_arrangement.add(*addition.pose);
    return true;
}

void Moves::removeCheapest() {
    m_arrangement.remove(cheapestRemoval(-1).slot);
}

} // namespace picket::wsn
