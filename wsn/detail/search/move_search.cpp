#include "core/eds.h"
#include "wsn/detail/search/attempt.h"
#include "wsn/detail/search/moves.h"

namespace picket::wsn {
namespace {

/// Minimises the total violation plus its penalties. The constraints are the cells, and then the network.
class MoveSearch final : public core::InnerSearch {
public:
    MoveSearch(const Criteria& criteria, const Region& region, const Request& request)
        : m_arrangement(criteria, region, request.start), m_task(criteria.task()), m_region(region),
          m_request(request), m_random(request.seed), m_moves(m_task, region, m_arrangement, m_random) {
        m_best.shortfall = std::numeric_limits<double>::infinity();
        while (request.budget && m_arrangement.cost() > *request.budget)
            m_moves.removeCheapest();
        while (request.budget && m_arrangement.cost() + m_task.unitCost() <= *request.budget &&
               !m_task.stopped() && m_moves.add(m_moves.target(), true)) {
        }
    }

    [[nodiscard]] std::size_t constraintCount() const override { return m_arrangement.cellConstraints() + 1; }

    [[nodiscard]] core::Minimum minimise(const core::Penalties& penalties) override {
        adopt(penalties);
        // Reporting the violations takes a pass over them, so a round is longer when there are many.
        m_arrangement.coverage().settle();
        const std::size_t steps = 2 + m_arrangement.coverage().violatedTiles().size() / 8;
        for (std::size_t step = 0; step < steps && !m_arrangement.feasible() && !spent(); ++step)
            move();
        core::Minimum minimum{.violations = violations(), .spent = spent()};
        remember(minimum.violations);
        return minimum;
    }

    [[nodiscard]] Attempt result(std::span<const double> multipliers) {
        m_best.work = m_arrangement.work() + m_overhead;
        m_best.multipliers = multipliersByCell(m_task.site(), m_arrangement.coverage().region(), multipliers);
        return std::move(m_best);
    }

private:
    [[nodiscard]] int size() const { return static_cast<int>(m_arrangement.movable().size()); }

    [[nodiscard]] bool spent() const {
        const std::int64_t work = m_arrangement.work() + m_overhead;
        return work > m_request.work || (m_request.finishLine != nullptr && work > *m_request.finishLine) ||
               m_task.stopped();
    }

    void adopt(const core::Penalties& penalties) {
        Coverage& coverage = m_arrangement.coverage();
        for (const std::size_t index : penalties.changed) {
            double multiplier = penalties.multipliers[index];
            m_largestMultiplier = std::max(m_largestMultiplier, multiplier);
            if (index == coverage.constraintCount()) {
                m_moves.setNetworkMultiplier(multiplier);
                continue;
            }
            // A cell that may be given up must never grow so dear that serving it costs many others.
            if ((m_task.site().strict(coverage.siteTile(static_cast<int>(index / tileCells))) >>
                     index % tileCells &
                 1U) == 0)
                multiplier = std::min(multiplier, 1.0);
            coverage.setWeight(index, static_cast<float>(1 + multiplier));
        }
    }

    void move() {
        m_overhead += 50;
        const Point target = m_moves.target();
        // With a free count, a sensor that does not help alone may help with the next, so add one now and
        // then.
        if (!m_request.budget && size() < m_task.capacity() &&
            m_moves.add(target, ++m_movesWithoutGrowth > 200)) {
            m_movesWithoutGrowth = 0;
            if (m_random.chance(0.5))
                m_moves.shift(target);
        } else if (m_random.chance(0.06)) {
            m_moves.swap(target);
        } else {
            m_moves.shift(target);
        }
    }

    [[nodiscard]] std::vector<core::Violation> violations() {
        std::vector<core::Violation> list;
        Coverage& coverage = m_arrangement.coverage();
        coverage.settle();
        for (const int tile : coverage.violatedTiles())
            forEachLane(coverage.faultyLanes(tile, m_region.allowance), [&](int lane) {
                list.push_back(
                    {static_cast<std::size_t>(tile) * tileCells + lane, coverage.violations(tile)[lane]});
            });
        if (const double network = m_arrangement.networkViolation(); network > 0)
            list.push_back({coverage.constraintCount(), std::min(network, 2.0)});
        m_overhead += std::ssize(list) / 2;
        return list;
    }

    void remember(const std::vector<core::Violation>& violations) {
        double total = 0;
        for (const core::Violation& violation : violations)
            total += violation.amount;
        if (total < m_best.shortfall)
            m_best = {.layout = m_arrangement.layout(), .met = violations.empty(), .shortfall = total};
        if (m_rounds++ % 64 == 0) {
            m_task.report([&](PlanProgress& progress) {
                progress.shortfall = total;
                progress.penalty = std::exchange(m_largestMultiplier, 0);
            });
        }
    }

    Arrangement m_arrangement;
    const Task& m_task;
    const Region& m_region;
    const Request& m_request;
    core::Random m_random;
    Moves m_moves;
    Attempt m_best;
    std::int64_t m_overhead = 0;
    std::int64_t m_rounds = 0;
    int m_movesWithoutGrowth = 0;
    double m_largestMultiplier = 0;
};

} // namespace

Attempt searchByMoves(const Criteria& criteria, const Region& region, const Request& request) {
    // A round is a few moves rather than a full minimisation, so the multipliers change in small steps.
    const core::Schedule schedule{
        .initialRate = 0.1, .rateGrowth = 1.05, .patience = 2, .maxRate = 10, .stallLimit = 500, .cap = 1e9};
    MoveSearch search(criteria, region, request);
    return search.result(core::runEds(search, schedule, request.seed).multipliers);
}

} // namespace picket::wsn
