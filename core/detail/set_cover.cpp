#include "core/detail/set_cover.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <queue>

namespace picket::core {
namespace {

// Chosen with `tests/bench/covering_milp.py`.
constexpr int rootAscents = 400;
constexpr int nodeAscents = 60;   ///< A node starts from its parent's multipliers.
constexpr int ascentPatience = 8; ///< Steps without gain, after which they are shortened.
constexpr double firstStride = 1; ///< Of the step that would close the gap if the dual were linear.
constexpr double strideShrink = 0.7;
constexpr double momentum = 0.6;    ///< Of the last direction, which keeps the steps from zigzagging.
constexpr double usageMemory = 0.9; ///< Of the running mean of how often the dual buys each set.

double wholePriceAbove(double bound) {
    return std::ceil(bound - 1e-9 * std::abs(bound) - 1e-6);
}

/// The Lagrangian relaxation of a system, at the best multipliers found.
struct Relaxed {
    double value = -std::numeric_limits<double>::infinity();
    std::vector<double> surcharges{}; ///< Each set's price, less the multipliers of its elements.
    std::vector<double> usage{};      ///< Near what the linear relaxation buys of each.
};

/// Returns the dual value, and gives each element what it lacks of being covered once.
double evaluateDual(const SetSystem& system, const std::vector<double>& multipliers,
                    std::vector<double>& surcharges, std::vector<double>& lack) {
    double value = std::reduce(multipliers.begin(), multipliers.end());
    std::ranges::fill(lack, 1);
    for (std::size_t i = 0; i < surcharges.size(); ++i) {
        const SetSystem::Set& set = system.sets()[i];
        surcharges[i] =
            set.price - std::transform_reduce(set.elements.begin(), set.elements.end(), 0.0, std::plus(),
                                              [&](int element) { return multipliers[element]; });
        if (surcharges[i] >= 0)
            continue;
        value += surcharges[i];
        for (const int element : set.elements)
            lack[element] -= 1;
    }
    return value;
}

/// Subgradient ascent, which ends early once it shows that no cover is cheaper than `target`.
Relaxed ascend(SetSystem& system, double target, int steps, std::int64_t& work) {
    Relaxed best{.usage = std::vector<double>(system.sets().size())};
    std::vector<double> multipliers = system.multipliers();
    std::vector<double> surcharges(system.sets().size());
    std::vector<double> lack(multipliers.size());
    std::vector<double> direction(multipliers.size());
    double stride = firstStride;
    for (int step = 0, idle = 0; step < steps && (step == 0 || work > 0); ++step) {
        work -= system.entries() + std::ssize(surcharges) + std::ssize(lack);
        const double value = evaluateDual(system, multipliers, surcharges, lack);
        if (value > best.value) {
            best.value = value;
            best.surcharges = surcharges;
            system.setMultipliers(multipliers);
            idle = 0;
        } else if (++idle % ascentPatience == 0) {
            stride *= strideShrink;
        }
        for (std::size_t i = 0; i < surcharges.size(); ++i)
            best.usage[i] = usageMemory * best.usage[i] + (surcharges[i] < 0 ? 1 - usageMemory : 0);
        double length = 0;
        for (std::size_t i = 0; i < lack.size(); ++i) {
            direction[i] = lack[i] + momentum * direction[i];
            direction[i] = multipliers[i] > 0 ? direction[i] : std::max(0.0, direction[i]);
            length += direction[i] * direction[i];
        }
        if (length == 0 || wholePriceAbove(best.value) >= target)
            break;
        for (std::size_t i = 0; i < lack.size(); ++i)
            multipliers[i] =
                std::max(0.0, multipliers[i] + stride * (target - value) / length * direction[i]);
    }
    return best;
}

/// Takes out the sets whose elements all have another, the dearest first.
void dropSpareSets(const SetSystem& system, std::vector<int>& cover, std::vector<int>& times) {
    std::ranges::stable_sort(cover, std::greater(), [&](int set) { return system.sets()[set].price; });
    for (int& set : cover) {
        const std::vector<int>& elements = system.sets()[set].elements;
        if (std::ranges::any_of(elements, [&](int element) { return times[element] == 1; }))
            continue;
        for (const int element : elements)
            --times[element];
        set = -1;
    }
    std::erase(cover, -1);
}

/// Keeps taking the set that asks least, beyond their multipliers, for each element that it adds.
std::vector<int> greedyCover(const SetSystem& system) {
    std::vector<int> times(system.elements().size());
    const auto scoreOf = [&](int set) {
        double surcharge = system.sets()[set].price;
        int added = 0;
        for (const int element : system.sets()[set].elements) {
            surcharge -= times[element] == 0 ? system.elements()[element].multiplier : 0;
            added += times[element] == 0 ? 1 : 0;
        }
        return added == 0      ? std::numeric_limits<double>::infinity()
               : surcharge > 0 ? surcharge / added
                               : surcharge * added;
    };
    // Scores only rise, so one that is out of date need not be looked at until it comes first.
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> queue;
    for (int set = 0; set < std::ssize(system.sets()); ++set)
        queue.emplace(scoreOf(set), set);
    std::vector<int> cover;
    while (!queue.empty()) {
        const auto [known, set] = queue.top();
        queue.pop();
        if (const double score = scoreOf(set); score <= known) {
            cover.push_back(set);
            for (const int element : system.sets()[set].elements)
                ++times[element];
        } else if (std::isfinite(score)) {
            queue.emplace(score, set);
        }
    }
    dropSpareSets(system, cover, times);
    return cover;
}

class Branching {
public:
    Branching(std::int64_t& work, const std::function<bool()>& stopped) : m_work(work), m_stopped(stopped) {}

    SetCover solve(SetSystem system) {
        offerGreedyCover(system);
        m_best.bound =
            std::max(0.0, wholePriceAbove(ascend(system, m_best.price, rootAscents, m_work).value));
        for (const SetSystem::Element& element : system.elements())
            m_best.multipliers.emplace_back(element.id, element.multiplier);
        offerGreedyCover(system);
        std::vector<SetSystem> open;
        open.push_back(std::move(system));
        while (!open.empty() && m_best.bound < m_best.price && m_work > 0 && !m_stopped()) {
            SetSystem node = std::move(open.back());
            open.pop_back();
            expand(std::move(node), open);
        }
        if (open.empty())
            m_best.bound = m_best.price;
        return std::move(m_best);
    }

private:
    void offerGreedyCover(const SetSystem& system) {
        constexpr int workPerEntry = 8;
        m_work -= workPerEntry * system.entries();
        std::vector<int> ids = system.taken();
        double price = system.paid();
        for (const int set : greedyCover(system)) {
            ids.push_back(system.sets()[set].id);
            price += system.sets()[set].price;
        }
        if (price < m_best.price) {
            m_best.sets = std::move(ids);
            m_best.price = price;
        }
    }

    /// Adds to `open` what is left of a node in which a cheaper cover could be.
    void expand(SetSystem node, std::vector<SetSystem>& open) {
        node.reduce(m_work);
        if (node.infeasible() || node.paid() >= m_best.price)
            return;
        const Relaxed relaxed = ascend(node, m_best.price - node.paid(), nodeAscents, m_work);
        const auto tooDear = [&](double extra) {
            return node.paid() + wholePriceAbove(relaxed.value + extra) >= m_best.price;
        };
        if (!tooDear(0))
            offerGreedyCover(node);
        if (tooDear(0))
            return;
        std::vector<int> take;
        std::vector<int> drop;
        for (int set = 0; set < std::ssize(node.sets()); ++set)
            if (const double surcharge = relaxed.surcharges[set]; tooDear(std::abs(surcharge)))
                (surcharge < 0 ? take : drop).push_back(set);
        if (take.empty() && drop.empty()) {
            const auto favourite =
                static_cast<int>(std::ranges::max_element(relaxed.usage) - relaxed.usage.begin());
            open.emplace_back(node).decide({}, {favourite});
            take.push_back(favourite);
        }
        open.emplace_back(std::move(node)).decide(take, drop);
    }

    std::int64_t& m_work;
    const std::function<bool()>& m_stopped;
    SetCover m_best{.price = std::numeric_limits<double>::infinity()};
};

} // namespace

SetCover cheapestCover(SetSystem system, std::int64_t work, const std::function<bool()>& stopped) {
    std::int64_t forReductions = work / 2;
    system.reduce(forReductions);
    work = work / 2 + forReductions;
    SetCover whole{system.taken(), system.paid(), system.paid()};
    std::int64_t entriesLeft = system.entries();
    for (SetSystem& part : system.parts()) {
        if (stopped())
            break;
        const std::int64_t granted = work / entriesLeft * part.entries();
        entriesLeft -= part.entries();
        std::int64_t left = granted;
        const SetCover own = Branching(left, stopped).solve(std::move(part));
        work -= granted - left;
        whole.sets.insert(whole.sets.end(), own.sets.begin(), own.sets.end());
        whole.multipliers.insert(whole.multipliers.end(), own.multipliers.begin(), own.multipliers.end());
        whole.price += own.price;
        whole.bound += own.bound;
    }
    return whole;
}

} // namespace picket::core
