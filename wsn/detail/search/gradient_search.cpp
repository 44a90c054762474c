#include "core/detail/descent.h"
#include "core/eds.h"
#include "wsn/detail/network/tethers.h"
#include "wsn/detail/search/attempt.h"
#include "wsn/detail/search/soft_field.h"

namespace picket::wsn {
namespace {

/// Draws `sensor` towards `end`, or away if `stretch` is negative, and returns the spring's energy.
/// `other` is the index of the sensor at `end`, which gets the opposite pull; -1 if the end is fixed.
double spring(const std::vector<Point>& sensors, std::size_t sensor, int other, Point end, double stretch,
              double unit, double weight, std::vector<Point>& slopes) {
    const double force =
        2 * weight * stretch / (unit * unit * std::max(1e-9, distance(sensors[sensor], end)));
    const Point pull{force * (sensors[sensor].x - end.x), force * (sensors[sensor].y - end.y)};
    slopes[sensor] = {slopes[sensor].x + pull.x, slopes[sensor].y + pull.y};
    if (other >= 0)
        slopes[other] = {slopes[other].x - pull.x, slopes[other].y - pull.y};
    return weight * stretch * stretch / (unit * unit);
}

/// Each round is L-BFGS on the soft maximum of the cells' shortfalls, sharper than the round before.
/// The constraints are the cells, then each sensor's link to the network, and then each movable sensor's
/// spacing and mounting.
class GradientSearch final : public core::InnerSearch {
public:
    GradientSearch(const Criteria& criteria, const Request& request, int count, bool toTheEnd)
        : m_task(criteria.task()), m_site(m_task.site()), m_pins(m_task.pins().size()),
          m_field(criteria, count + static_cast<int>(m_pins)), m_toTheEnd(toTheEnd), m_anchors(count) {
        core::Random random(request.seed);
        m_layout = resized(m_task, request.start, count, random);
        // A start of nearly the right size is already well arranged, and a soft first round would undo that.
        const bool warm = std::abs(count - std::ssize(request.start)) * 25 < count;
        m_softness = warm ? 0.03 : 0.1;
        m_freeRounds = warm ? 0 : 1;
        m_best.shortfall = std::numeric_limits<double>::infinity();
        std::ignore = judge();
    }

    /// False if the sensors do not fit on the site.
    [[nodiscard]] bool viable() const { return !m_crowded; }

    [[nodiscard]] std::size_t constraintCount() const override {
        return m_field.shortfalls().size() + m_tethers.size() + m_layout.size();
    }

    [[nodiscard]] core::Minimum minimise(const core::Penalties& penalties) override {
        m_field.setMultipliers(penalties.multipliers);
        m_linkMultipliers = penalties.multipliers.subspan(m_field.shortfalls().size(), m_tethers.size());
        m_ruleMultipliers = penalties.multipliers.last(m_layout.size());
        descend();
        const double before = m_best.shortfall;
        core::Minimum minimum{.violations = judge(), .settled = !m_toTheEnd};
        m_task.report([&](PlanProgress& progress) {
            progress.shortfall = std::max(0.0, m_worst);
            progress.penalty = std::ranges::max(penalties.multipliers);
        });

        // Sharpening wins back a few times the softness, and later rounds little more than the last did.
        const double hope = 3 * m_softness + (++m_rounds > 1 ? 1.5 * std::max(0.0, before - m_worst) : 0);
        m_best.margin = -m_best.shortfall + (m_best.met ? 1 : 1.5) * m_softness;
        m_softness = std::max(0.002, m_softness * 0.4);
        const int maxRounds = static_cast<int>(std::ceil(8 * std::sqrt(m_task.options().effort)));
        minimum.spent = m_task.stopped() || m_crowded || m_rounds >= maxRounds ||
                        (!m_toTheEnd && (m_best.met || m_best.shortfall > hope));
        return minimum;
    }

    [[nodiscard]] Attempt result(std::span<const double> multipliers) {
        m_best.multipliers = multipliersByCell(m_site, m_site.tiles(), multipliers);
        return std::move(m_best);
    }

private:
    /// Judges the nearest layout that keeps the hard rules, and returns what the present one violates.
    std::vector<core::Violation> judge() {
        const Layout legal = m_task.legalised(spreadOut(m_task, m_layout));
        std::vector<core::Violation> violations;
        if (legal.size() < m_layout.size()) { // They do not fit, or the run was stopped.
            m_crowded = true;
            return violations;
        }
        m_worst = m_field.measure(m_task.withPins(legal));
        judgeLinks(positionsOf(m_task.withPins(legal)), violations);
        // A broken link is usually mended in the next round, so it counts for little beside the cells.
        const double shortfall = violations.empty() ? m_worst : std::max(0.0, m_worst) + 1e-3;
        if (shortfall < m_best.shortfall)
            m_best = {.layout = legal, .met = shortfall <= 0, .shortfall = shortfall};
        const std::vector<float>& shortfalls = m_field.shortfalls();
        // When the margin is being widened, the bar is the level that most of the worst cells reach.
        const double bar = std::min(0.0, m_toTheEnd ? m_worst - m_softness : 0);
        for (std::size_t i = 0; i < shortfalls.size(); ++i)
            if (shortfalls[i] > bar)
                violations.push_back({i, std::min(1.0, (shortfalls[i] - bar) / (m_worst - bar))});
        for (std::size_t i = 0; i < legal.size(); ++i) {
            if (distance(legal[i].position, m_layout[i].position) > 0.02 * m_site.grid().cellSize)
                violations.push_back({shortfalls.size() + m_tethers.size() + i, 1});
            m_anchors[i] = m_site.toCells(legal[i].position);
        }
        m_layout = legal;
        return violations;
    }

    void judgeLinks(const std::vector<Point>& sensors, std::vector<core::Violation>& violations) {
        if (const auto& network = m_task.scenario().network)
            m_tethers = tethersOf(m_site, *network, sensors);
        for (std::size_t i = 0; i < m_tethers.size(); ++i)
            if (distance(sensors[i], m_tethers[i].end) > m_tethers[i].reach)
                violations.push_back({m_field.shortfalls().size() + i, 1});
    }

    /// Draws the two ends of each link together, once it is near its limit.
    double penaliseLinks(const std::vector<Point>& sensors, std::vector<Point>& slopes) const {
        const std::optional<Network>& network = m_task.scenario().network;
        if (!network || m_rounds < m_freeRounds)
            return 0;
        const double unit = network->range / m_site.grid().cellSize;
        double sum = 0;
        for (std::size_t i = 0; i < m_tethers.size(); ++i) {
            const auto [other, end, reach] = m_tethers[i];
            const Point to = other < 0 ? m_site.toCells(end) : sensors[other];
            const double stretch = distance(sensors[i], to) - 0.9 * reach / m_site.grid().cellSize;
            if (stretch <= 0)
                continue;
            const double weight = 10 * (1 + 3 * m_linkMultipliers[i]) / static_cast<double>(sensors.size());
            sum += spring(sensors, i, other, to, stretch, unit, weight, slopes);
        }
        return sum;
    }

    /// Pushes crowded sensors apart, and draws those on forbidden ground back to where they last stood.
    double penaliseRules(const std::vector<Point>& sensors, std::vector<Point>& slopes) const {
        const double spacing = 1.02 * m_task.scenario().minSpacing / m_site.grid().cellSize;
        const double strength = 2.5 / static_cast<double>(sensors.size());
        const Box bounds{{}, m_site.toCells(m_site.bounds().high)};
        const PointIndex index(bounds, spacing, std::span(sensors).first(spacing > 0 ? sensors.size() : 0));
        double sum = 0;
        for (std::size_t i = m_pins; i < sensors.size(); ++i) {
            const double weight = strength * (1 + 3 * m_ruleMultipliers[i - m_pins]);
            index.forEach(Box::around(sensors[i], spacing), [&](std::size_t other, Point at) {
                if (const double length = distance(at, sensors[i]); other < i && length < spacing)
                    sum += spring(sensors, i, static_cast<int>(other), at, length - spacing, spacing, weight,
                                  slopes);
            });
            if (const Point at = m_site.toMetres(sensors[i]); !m_task.scenario().mountable(at)) {
                const Point edge = edgeOfMountable(sensors[i], m_anchors[i - m_pins]);
                sum += spring(sensors, i, -1, edge, distance(edge, sensors[i]), 2, weight, slopes);
            }
        }
        return sum;
    }

    /// The nearest point of a mountable cell close by, or else `fallback`. All in cells.
    [[nodiscard]] Point edgeOfMountable(Point from, Point fallback) const {
        constexpr int reach = 4;
        for (int dy = -reach; dy <= reach; ++dy) {
            for (int dx = -reach; dx <= reach; ++dx) {
                const Point centre{std::floor(from.x) + dx + 0.5, std::floor(from.y) + dy + 0.5};
                const Point nearest = Box::around(centre, 0.5).clamped(from);
                if (distance(nearest, from) < distance(fallback, from) &&
                    m_task.scenario().mountable(m_site.toMetres(centre)))
                    fallback = nearest;
            }
        }
        return fallback;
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
        // L-BFGS starts with the bare gradient as its step, so the function is scaled to make that sensible.
        const double scale = 3 * m_softness * m_site.watchedCount();
        std::vector<Point> slopes;
        const auto function = [&](std::span<const double> at, std::span<double> gradient) {
            for (std::size_t i = 0; i < m_layout.size(); ++i)
                sensors[m_pins + i] = {at[2 * i], at[2 * i + 1]};
            double value = m_field.evaluate(sensors, m_softness, slopes);
            value += penaliseRules(sensors, slopes) + penaliseLinks(sensors, slopes);
            for (std::size_t i = 0; i < m_layout.size(); ++i) {
                gradient[2 * i] = scale * slopes[m_pins + i].x;
                gradient[2 * i + 1] = scale * slopes[m_pins + i].y;
            }
            return scale * value;
        };
        const int evaluations = static_cast<int>(60 * std::sqrt(std::max(0.25, m_task.options().effort)));
        core::descend(function, x, upper, evaluations, [this] { return m_task.stopped(); });
        for (std::size_t i = 0; i < m_layout.size(); ++i)
            m_layout[i].position = m_site.toMetres({x[2 * i], x[2 * i + 1]});
    }

    const Task& m_task;
    const Site& m_site;
    std::size_t m_pins;
    SoftField m_field;
    bool m_toTheEnd;
    Layout m_layout;
    std::vector<Point> m_anchors;
    std::vector<Tether> m_tethers;
    std::span<const double> m_linkMultipliers, m_ruleMultipliers;
    double m_softness;
    double m_worst = 0;
    int m_rounds = 0;
    int m_freeRounds = 0; ///< Without links, which would hold sensors near wherever they happened to start.
    bool m_crowded = false;
    Attempt m_best;
};

} // namespace

Attempt searchByGradient(const Criteria& criteria, const Request& request, bool toTheEnd) {
    const int count = criteria.task().countFor(request.budget.value_or(0));
    const int voters = count + static_cast<int>(criteria.task().pins().size());
    if (count == 0 || voters < criteria.fewestVoters() || !criteria.quiet(voters))
        return {.shortfall = std::numeric_limits<double>::infinity()};
    const core::Schedule schedule{.initialRate = 1, .rateGrowth = 1.5};
    GradientSearch search(criteria, request, count, toTheEnd);
    if (!search.viable())
        return {.shortfall = std::numeric_limits<double>::infinity()};
    return search.result(core::runEds(search, schedule, request.seed).multipliers);
}

} // namespace picket::wsn
