#include "core/solver.h"
#include "wsn/detail/search/attempt.h"

namespace picket::wsn {
namespace {

/// Mounting and spacing, which annealing may break on its way. The violation counts the sensors at fault.
class HardRules final : public Constraint {
public:
    HardRules(const Task& task, Arrangement& arrangement) : m_task(task), m_arrangement(arrangement) {}

    [[nodiscard]] std::size_t size() const override { return 1; }
    void adopt(const core::Penalties&) override {} // Annealing applies the multipliers itself.
    void listViolations(std::vector<core::Violation>& out) override {
        const auto broken =
            std::ranges::count_if(m_arrangement.movable(), [this](int slot) { return breaks(slot); });
        if (broken > 0)
            out.push_back({0, static_cast<double>(broken)});
    }

private:
    [[nodiscard]] bool breaks(int slot) const {
        const double spacing = m_task.scenario().minSpacing * (1 - lengthTolerance / 2);
        const Point own = m_arrangement.coverage().poseOf(slot).position;
        const auto crowds = [&](int other, Point at) { return other != slot && distance(at, own) < spacing; };
        return !m_task.site().mayMountAt(own, m_task.site().heightOf(0)) ||
               (spacing > 0 && m_arrangement.placed().any(Box::around(own, spacing), crowds));
    }

    const Task& m_task;
    Arrangement& m_arrangement;
};

/// Placement as a plain `core::Problem`. An evaluation moves only the sensors that differ from the last one.
/// After the inequalities comes one equality, for the number of candidates switched on.
class PlacementProblem {
public:
    PlacementProblem(const Criteria& criteria, const Request& request, int count)
        : m_region(SearchRegion::whole(criteria.task())), m_arrangement(criteria, m_region, {}),
          m_task(criteria.task()), m_rules(m_task, m_arrangement), m_request(request), m_count(count),
          m_slots(m_task.choosesCandidates() ? m_task.places().candidates().size() : count, -1) {
        m_constraints.add(m_arrangement.coverage());
        m_constraints.add(m_rules);
        m_constraints.add(m_arrangement.network());
    }

    Attempt solve() {
        core::Random random(m_request.seed);
        const Layout start = m_task.places().legalised(resized(m_task, m_request.start, m_count, random));
        core::Problem problem{
            .variables = variables(start),
            .constraints = std::vector(m_constraints.size(), core::ConstraintKind::Inequality),
            .evaluate = [this](const core::Vector& x, core::Vector& g) { return evaluate(x, g); }};
        problem.constraints.push_back(core::ConstraintKind::Equality);
        const auto onRound = [this](const core::Round& round) {
            m_task.report([&](PlanProgress& progress) {
                progress.shortfall = m_best.shortfall;
                progress.penalty = std::ranges::max(round.multipliers);
            });
        };
        const core::Options options{.method = core::Method::EdsPaper,
                                    .seed = m_request.seed,
                                    .maxEvaluations = std::numeric_limits<std::int64_t>::max(),
                                    .constraintTolerance = 0};
        const core::Result result = core::minimise(problem, options, onRound, m_done.get_token());
        m_best.multipliers =
            multipliersByCell(m_task.site(), m_arrangement.coverage().region(),
                              m_constraints.multipliersOf(m_arrangement.coverage(), result.multipliers));
        return std::move(m_best);
    }

private:
    [[nodiscard]] std::vector<core::Variable> variables(const Layout& start) const {
        std::vector<core::Variable> list;
        const Box box = m_task.site().bounds();
        for (std::size_t i = 0; i < m_slots.size(); ++i) {
            if (m_task.choosesCandidates()) {
                list.push_back(
                    {0, 1, true,
                     std::ranges::count(start, m_task.places().candidates()[i].position, &Pose::position)});
            } else {
                const Point at = i < start.size() ? start[i].position : box.low;
                list.insert(list.end(),
                            {{box.low.x, box.high.x, false, at.x}, {box.low.y, box.high.y, false, at.y}});
            }
        }
        return list;
    }

    void follow(const core::Vector& x) {
        for (Eigen::Index i = 0; i < std::ssize(m_slots); ++i) {
            const bool on = !m_task.choosesCandidates() || x[i] > 0;
            const Point at = m_task.choosesCandidates() ? m_task.places().candidates()[i].position
                                                        : m_task.places().rounded({x[2 * i], x[2 * i + 1]});
            if (m_slots[i] >= 0 && (!on || m_arrangement.coverage().poseOf(m_slots[i]).position != at))
                m_arrangement.remove(std::exchange(m_slots[i], -1));
            if (m_slots[i] < 0 && on)
                m_slots[i] = m_arrangement.add({at});
        }
    }

    double evaluate(const core::Vector& x, core::Vector& g) {
        follow(x);
        if (m_constraints.holds())
            std::ignore = m_arrangement.coverage().confirm();
        g.setZero();
        for (const core::Violation& violation : m_constraints.violations())
            g[static_cast<Eigen::Index>(violation.constraint)] = violation.amount;
        const auto surplus = static_cast<double>(std::ssize(m_arrangement.movable()) - m_count);
        g[g.size() - 1] = surplus;

        if (const double total = g.sum(); surplus == 0 && total < m_best.shortfall && m_rules.holds())
            m_best = {.layout = m_arrangement.layout(), .met = total == 0, .shortfall = total};
        m_overhead += g.size() / tileCells;
        if (m_best.met || m_arrangement.work() + m_overhead > m_request.work || m_task.stopped())
            m_done.request_stop();
        return 0;
    }

    SearchRegion m_region;
    Arrangement m_arrangement;
    const Task& m_task;
    HardRules m_rules;
    ConstraintSet m_constraints;
    const Request& m_request;
    int m_count;
    std::vector<int> m_slots;
    std::int64_t m_overhead = 0;
    std::stop_source m_done;
    Attempt m_best{.shortfall = std::numeric_limits<double>::infinity()};
};

} // namespace

Attempt searchAsPublished(const Criteria& criteria, const Request& request) {
    const int count = criteria.task().prices().countFor(request.budget.value_or(0));
    if (count == 0) // Nothing to move, and the other search judges that at once.
        return searchByMoves(criteria, SearchRegion::whole(criteria.task()), {.budget = 0});
    return PlacementProblem(criteria, request, count).solve();
}

} // namespace picket::wsn
