#include "core/eds.h"
#include "wsn/detail/search/attempt.h"
#include "wsn/detail/search/moves.h"

namespace picket::wsn {
namespace {

// Chosen on the examples and on generated sites.
/// A round is a few moves rather than a full minimisation, so the multipliers change in small steps. They
/// seldom shrink, since they are all that the search knows of the places where it has been stuck.
constexpr core::Schedule moveSchedule{
    .initialRate = 0.8, .rateGrowth = 1.03, .patience = 2, .maxRate = 10, .stallLimit = 50000, .cap = 1e9};
/// The weight of a cell that may be given up is capped. Unless multipliers shrink often, all would soon be at
/// the cap.
constexpr core::Schedule partialCoverageSchedule{
    .initialRate = 0.2, .rateGrowth = 1.05, .patience = 2, .maxRate = 10, .stallLimit = 100, .cap = 1e9};
/// Added to each violation where it raises a multiplier, or a cell that is barely short would hardly be
/// noticed.
constexpr double leastRaise = 0.6;
/// Reporting the violations takes a pass over them, so a round is longer when there are many.
constexpr std::size_t fewestMovesPerRound = 2;
constexpr std::size_t violatedTilesPerMove = 8;
constexpr double swapChance = 0.03; ///< A swap carries a sensor across the site, but costs several shifts.
constexpr double mixedSwapChance = 0.25; ///< With several prices it is also how the mix changes.
/// With a free count, a sensor that does not help alone may help with the next, so one is added regardless.
constexpr int movesBeforeForcedAdding = 200;
/// Or a site of islands would make its multiplier swamp the cells.
constexpr double largestNetworkViolation = 2;
constexpr std::int64_t workPerMove = 50;     ///< The bookkeeping that the constraints do not count.
constexpr std::int64_t roundsPerReport = 64; ///< A report takes a lock.

/// Minimises the total violation plus its penalties.
class MoveSearch final : public core::InnerSearch {
public:
    MoveSearch(const Criteria& criteria, const SearchRegion& region, const Request& request)
        : m_arrangement(criteria, region, request.start), m_task(criteria.task()), m_request(request),
          m_mostFloor(criteria.aim().mostFloor), m_random(request.seed),
          m_moves(m_task, region, m_arrangement, m_random), m_workLimit(request.work) {
        m_constraints.add(m_arrangement.coverage());
        m_constraints.add(m_arrangement.network(), largestNetworkViolation);
        if (m_mostFloor)
            m_arrangement.coverage().allow(std::numeric_limits<int>::max());
        m_best.shortfall = std::numeric_limits<double>::infinity();
        if (request.budget)
            fitBudget(*request.budget);
    }

    [[nodiscard]] std::size_t constraintCount() const override { return m_constraints.size(); }

    [[nodiscard]] core::Minimum minimise(const core::Penalties& penalties) override {
        m_constraints.adopt(penalties);
        for (const std::size_t index : penalties.changed)
            m_largestMultiplier = std::max(m_largestMultiplier, penalties.multipliers[index]);
        m_arrangement.coverage().settle();
        const std::size_t steps =
            fewestMovesPerRound + m_arrangement.coverage().violatedTiles().size() / violatedTilesPerMove;
        for (std::size_t step = 0; step < steps && !m_constraints.holds() && !spent(); ++step)
            move();
        const bool met = m_constraints.holds() && m_arrangement.coverage().confirm();
        core::Minimum minimum{.settled = !met || !goOnFromSuccess()};
        if (!met && m_request.mends && work() > m_workLimit && !std::exchange(m_mending, true))
            lingerAt(*m_budget + 1);
        minimum.violations = m_constraints.violations();
        m_overhead += std::ssize(minimum.violations) / 2;
        minimum.spent = spent();
        remember(minimum.violations);
        for (core::Violation& violation : minimum.violations)
            violation.amount += leastRaise;
        return minimum;
    }

    [[nodiscard]] Attempt result(std::span<const double> multipliers) {
        m_best.work = work();
        const Coverage& cells = m_arrangement.coverage();
        m_best.multipliers =
            multipliersByCell(m_task.site(), cells.region(), m_constraints.multipliersOf(cells, multipliers));
        return std::move(m_best);
    }

private:
    [[nodiscard]] int size() const { return static_cast<int>(m_arrangement.movable().size()); }

    [[nodiscard]] std::int64_t work() const { return m_arrangement.work() + m_overhead; }

    [[nodiscard]] bool spent() const {
        return work() > m_workLimit || (m_request.cancelled != nullptr && *m_request.cancelled) ||
               m_task.stopped();
    }

    [[nodiscard]] double spare() const { return m_budget ? *m_budget - m_arrangement.cost() : 0; }

    void fitBudget(double budget) {
        m_budget = budget;
        while (size() > 0 && spare() < 0)
            m_moves.removeCheapest();
        const bool counted = m_task.prices().allAlike() && !m_task.options().budget;
        while (counted && spare() >= 1 && !m_task.stopped() && m_moves.add(m_moves.target(), 1, true)) {
        }
    }

    /// Keeps the present layout, which meets the criteria. Returns whether the run now asks for more.
    bool goOnFromSuccess() {
        if (m_mostFloor) {
            raiseTheBar();
            return false;
        }
        m_best = {.layout = m_arrangement.layout(), .met = true};
        if (m_request.linger == 0 || m_mending || m_arrangement.cost() <= m_request.least)
            return false;
        lingerAt(m_arrangement.cost() - 1);
        return true;
    }

    void lingerAt(double budget) {
        m_workLimit = work() + m_request.linger;
        fitBudget(budget);
    }

    [[nodiscard]] bool grow(Point target) {
        if (size() >= m_task.capacity())
            return false;
        if (!m_budget)
            return m_moves.add(target, std::numeric_limits<double>::infinity(),
                               ++m_movesWithoutGrowth > movesBeforeForcedAdding);
        return spare() >= m_task.prices().unit() && m_moves.add(target, spare(), false);
    }

    void move() {
        m_overhead += workPerMove;
        const Point target = m_moves.target();
        if (grow(target)) {
            m_movesWithoutGrowth = 0;
            if (m_random.chance(0.5))
                m_moves.shift(target, spare());
        } else if (m_random.chance(m_task.prices().allAlike() ? swapChance : mixedSwapChance)) {
            m_moves.swap(target, spare());
        } else {
            m_moves.shift(target, spare());
        }
    }

    /// Each layout that serves more floor than any before raises the bar for the next.
    void raiseTheBar() {
        Coverage& cells = m_arrangement.coverage();
        m_best = {.layout = m_arrangement.layout(),
                  .met = cells.shortUnits() == 0,
                  .shortfall = -1.0 / (1 + cells.shortUnits())};
        cells.allow(std::max(0, cells.shortUnits() - 1));
    }

    void remember(const std::vector<core::Violation>& violations) {
        double total = 0;
        for (const core::Violation& violation : violations)
            total += violation.amount;
        if (total < m_best.shortfall && !violations.empty())
            m_best = {.layout = m_arrangement.layout(), .shortfall = total};
        if (m_rounds++ % roundsPerReport == 0) {
            m_task.report([&](PlanProgress& progress) {
                progress.shortfall = total;
                progress.penalty = std::exchange(m_largestMultiplier, 0);
            });
        }
    }

    Arrangement m_arrangement;
    ConstraintSet m_constraints;
    const Task& m_task;

    const Request& m_request;
    bool m_mostFloor;
    core::Random m_random;
    Moves m_moves;
    std::optional<double> m_budget;
    std::int64_t m_workLimit;
    bool m_mending = false;
    Attempt m_best;
    std::int64_t m_overhead = 0;
    std::int64_t m_rounds = 0;
    int m_movesWithoutGrowth = 0;
    double m_largestMultiplier = 0;
};

} // namespace

Attempt searchByMoves(const Criteria& criteria, const SearchRegion& region, const Request& request) {
    MoveSearch search(criteria, region, request);
    const Task& task = criteria.task();
    const core::Schedule schedule =
        task.scheduleFrom(task.allowance() > 0 ? partialCoverageSchedule : moveSchedule);
    return search.result(core::runEds(search, schedule, request.seed).multipliers);
}

} // namespace picket::wsn
