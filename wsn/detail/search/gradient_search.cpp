#include "core/detail/descent.h"
#include "core/eds.h"

#include "wsn/detail/constraints/soft_field.h"
#include "wsn/detail/constraints/springs.h"
#include "wsn/detail/search/attempt.h"

namespace picket::wsn {
namespace {

// Chosen on the open fields of `./dev bench plan`. Softness and shortfalls are in the fusion rule's score.
constexpr core::Schedule gradientSchedule{.initialRate = 1,
                                          .rateGrowth = 1.5}; ///< Rounds are few, so steps are large.
constexpr double coldSoftness = 0.1;
constexpr double warmSoftness = 0.03;   ///< A softer first round would undo a start that is well arranged.
constexpr int warmWithinOneIn = 25;     ///< How near its size such a start is to the count.
constexpr double sharpening = 0.4;      ///< From one round's softness to the next.
constexpr double finalSoftness = 0.002; ///< Sharper than this, floats show their rounding.
/// What later rounds can still win back: a few times the softness, and little more than the last round did.
constexpr double gainPerSoftness = 3;
constexpr double gainPerLastGain = 1.5;
constexpr double marginIfShort =
    1.5; ///< Softnesses. A run that gave up had more left to win than one that met.
constexpr double brokenLinkShortfall = 1e-3; ///< Small, since the next round usually mends it.
/// These two grow with the root of the effort, so that their product grows with it.
constexpr double roundsAtMost = 8;
constexpr double evaluationsPerRound = 60;
constexpr double leastEffort = 0.25; ///< With fewer evaluations L-BFGS learns no curvature.
/// L-BFGS starts with the bare gradient as its step, so the function is scaled to make that sensible.
constexpr double firstStepScale = 3;

/// Each round is L-BFGS on the soft maximum of the cells' shortfalls, sharper than the round before.
class GradientSearch final : public core::InnerSearch {
public:
    GradientSearch(const Criteria& criteria, const Request& request, int count, Finish finish, double effort)
        : m_task(criteria.task()), m_site(m_task.site()), m_pins(m_task.pins().size()),
          m_field(criteria, count + static_cast<int>(m_pins)), m_links(m_task, count + m_pins),
          m_spacing(m_task, count), m_widens(finish == Finish::WidestMargin),
          m_warm(std::abs(count - std::ssize(request.start)) * warmWithinOneIn < count),
          m_softness(m_warm ? warmSoftness : coldSoftness), m_effort(effort) {
        m_constraints.add(m_links);
        m_constraints.add(m_field);
        m_constraints.add(m_spacing);
        core::Random random(request.seed);
        m_layout = resized(m_task, request.start, count, random);
        m_best.shortfall = std::numeric_limits<double>::infinity();
        std::ignore = judge();
    }

    /// False if the sensors do not fit on the site.
    [[nodiscard]] bool viable() const { return !m_crowded; }

    [[nodiscard]] std::size_t constraintCount() const override { return m_constraints.size(); }

    [[nodiscard]] core::Minimum minimise(const core::Penalties& penalties) override {
        m_constraints.adopt(penalties);
        descend();
        const double before = m_best.shortfall;
        core::Minimum minimum{.violations = judge(), .settled = !m_widens};
        m_task.report([&](PlanProgress& progress) {
            progress.shortfall = std::max(0.0, m_field.worst());
            progress.penalty = std::ranges::max(penalties.multipliers);
        });

        const double possibleGain =
            gainPerSoftness * m_softness +
            (++m_rounds > 1 ? gainPerLastGain * std::max(0.0, before - m_field.worst()) : 0);
        m_best.margin = -m_best.shortfall + (m_best.met ? 1 : marginIfShort) * m_softness;
        m_softness = std::max(finalSoftness, m_softness * sharpening);
        const int maxRounds = static_cast<int>(std::ceil(roundsAtMost * std::sqrt(m_effort)));
        minimum.spent = m_task.stopped() || m_crowded || m_rounds >= maxRounds ||
                        (!m_widens && (m_best.met || m_best.shortfall > possibleGain));
        return minimum;
    }

    [[nodiscard]] Attempt result(std::span<const double> multipliers) {
        m_best.multipliers = multipliersByCell(m_site, {m_site.tiling(), m_site.tiling().squares()},
                                               m_constraints.multipliersOf(m_field, multipliers));
        return std::move(m_best);
    }

private:
    /// Moves to the nearest layout that keeps the hard rules, and returns what it violates.
    std::vector<core::Violation> judge() {
        const Layout legal = m_task.places().legalised(spreadOut(m_task, m_layout));
        if (legal.size() < m_layout.size()) { // They do not fit, or the run was stopped.
            m_crowded = true;
            return {};
        }
        m_field.measure(m_task.withPins(legal));
        m_links.measure(m_task.withPins(legal));
        m_spacing.measure(m_layout, legal);
        m_layout = legal;
        const double worst = m_field.worst();
        const double shortfall = m_links.holds() ? worst : std::max(0.0, worst) + brokenLinkShortfall;
        if (shortfall < m_best.shortfall)
            m_best = {.layout = legal, .met = shortfall <= 0, .shortfall = shortfall};
        // When the margin is being widened, the bar is the level that most of the worst cells reach.
        m_field.setBar(std::min(0.0, m_widens ? worst - m_softness : 0));
        return m_constraints.violations();
    }

    void descend() {
        std::vector<Point> sensors = positionsOf(m_task.withPins(m_layout));
        std::vector<double> x;
        std::vector<double> upper;
        for (std::size_t i = 0; i < sensors.size(); ++i) {
            sensors[i] = m_site.toCells(sensors[i]);
            if (i >= m_pins) {
                x.insert(x.end(), {sensors[i].x, sensors[i].y});
                upper.insert(upper.end(), {1.0 * m_site.grid().width, 1.0 * m_site.grid().height});
            }
        }
        const double scale = firstStepScale * m_softness * m_site.watchedCount();
        // From a cold start, links would hold the sensors near wherever they happened to fall.
        const bool linked = m_warm || m_rounds > 0;
        std::vector<Point> slopes;
        const auto function = [&](std::span<const double> at, std::span<double> gradient) {
            for (std::size_t i = 0; i < m_layout.size(); ++i)
                sensors[m_pins + i] = {at[2 * i], at[2 * i + 1]};
            double value = m_field.evaluate(sensors, m_softness, slopes);
            const double links = linked ? m_links.penalise(sensors, slopes) : 0;
            value += m_spacing.penalise(sensors, slopes) + links;
            for (std::size_t i = 0; i < m_layout.size(); ++i) {
                gradient[2 * i] = scale * slopes[m_pins + i].x;
                gradient[2 * i + 1] = scale * slopes[m_pins + i].y;
            }
            return scale * value;
        };
        const int evaluations =
            static_cast<int>(evaluationsPerRound * std::sqrt(std::max(leastEffort, m_effort)));
        core::descend(function, x, upper, evaluations, [this] { return m_task.stopped(); });
        for (std::size_t i = 0; i < m_layout.size(); ++i)
            m_layout[i].position = m_site.toMetres({x[2 * i], x[2 * i + 1]});
    }

    const Task& m_task;
    const Site& m_site;
    std::size_t m_pins;
    SoftField m_field;
    LinkSprings m_links;
    SpacingSprings m_spacing;
    ConstraintSet m_constraints;
    bool m_widens, m_warm;
    double m_softness;
    double m_effort;
    Layout m_layout;
    int m_rounds = 0;
    bool m_crowded = false;
    Attempt m_best;
};

} // namespace

Attempt searchByGradient(const Criteria& criteria, const Request& request, Finish finish, double effort) {
    const int count = criteria.task().prices().countFor(request.budget.value_or(0));
    const int voters = count + static_cast<int>(criteria.task().pins().size());
    if (count == 0 || voters < criteria.fewestVoters() || !criteria.quiet(voters))
        return {.shortfall = std::numeric_limits<double>::infinity()};

    GradientSearch search(criteria, request, count, finish, effort);
    if (!search.viable())
        return {.shortfall = std::numeric_limits<double>::infinity()};
    return search.result(
        core::runEds(search, criteria.task().scheduleFrom(gradientSchedule), request.seed).multipliers);
}

} // namespace picket::wsn
