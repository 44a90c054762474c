#include "wsn/detail/planner/planner.h"

#include "core/detail/threads.h"
#include "wsn/detail/base/normal.h"
#include "wsn/detail/estimate/exact.h"
#include "wsn/detail/planner/unservable.h"
#include "wsn/detail/search/baselines.h"
#include "wsn/detail/search/windows.h"

namespace picket::wsn {
namespace {

/// Two runs from one start. The one that succeeds with less work wins, so threads do not change the result.
Attempt race(const Criteria& criteria, Request request) {
    std::atomic<std::int64_t> finishLine = std::numeric_limits<std::int64_t>::max();
    request.finishLine = &finishLine;
    const Region region = Region::whole(criteria.task());
    std::array<Attempt, 2> attempts;
    core::parallelFor(attempts.size(), [&](std::size_t i) {
        Request own = request;
        own.seed += i;
        attempts[i] = searchByMoves(criteria, region, own);
        for (std::int64_t line = finishLine; attempts[i].met && attempts[i].work < line &&
                                             !finishLine.compare_exchange_weak(line, attempts[i].work);) {
        }
    });
    return std::move(*std::ranges::min_element(
        attempts, {}, [](const Attempt& a) { return std::tuple(!a.met, a.met ? a.work : 0, a.shortfall); }));
}

} // namespace

Planner::Planner(Task& task, Goal goal)
    : m_task(task), m_goal(goal), m_best(task), m_random(task.options().seed) {}

std::int64_t Planner::workFor(int count, double share) const {
    // The ways to arrange a few sensors run out quickly, so effort starts with the square of their number.
    const double sensors = std::max(count, 2);
    const double base = 1e5 * sensors * std::min(sensors, 30.0) * (m_task.choosesCandidates() ? 0.5 : 1);
    const double cellsInReach = std::pow(m_task.scale() / m_task.site().grid().cellSize, 2);
    const double detail =
        std::clamp(std::sqrt(std::min<double>(cellsInReach, m_task.site().watchedCount()) / 64), 0.3, 3.0);
    const double method = m_task.options().method == PlanMethod::EdsPaper       ? 8
                          : m_task.options().estimator == Estimator::MonteCarlo ? 4
                                                                                : 1;
    return static_cast<std::int64_t>(std::min(std::min(base * detail, 4e8) * method, 1e9) * share *
                                     m_task.options().effort);
}

bool Planner::gradientApplies() const {
    return m_task.options().method == PlanMethod::Eds && !m_task.scenario().fusion.radius &&
           !m_task.choosesCandidates();
}

// After the gradient, single moves still pay where it is blind, and they are too dear for large groups.
bool Planner::movesWorthwhile() const {
    return !gradientApplies() || !m_best->feasible() || m_task.site().hasWalls() || needsSpareRoutes() ||
           m_best->count() <= 40;
}

Attempt Planner::search(const Criteria& criteria, const Layout& start, int count, double share) {
    const Request request{start, count * m_task.unitCost(), workFor(count, share), m_random()};
    if (m_task.options().method == PlanMethod::EdsPaper)
        return searchAsPublished(criteria, request);
    return race(criteria, request);
}

Outcome Planner::probe(int count, double share) {
    const Attempt attempt = m_best->probe(count, [&](const Criteria& criteria, const Layout& start) {
        return search(criteria, start, count, share);
    });
    return {attempt.met};
}

bool Planner::blocked(std::vector<Obstacle>& obstacles) {
    obstacles = findObstacles(m_best->criteria());
    int cells = 0;
    bool fatal = false;
    for (const Obstacle& obstacle : obstacles) {
        m_task.exempt(obstacle.cells);
        cells += static_cast<int>(obstacle.cells.size());
        fatal = fatal || obstacle.cells.empty() || std::ranges::any_of(obstacle.cells, [this](int cell) {
                    return m_task.scenario().kindOf(cell).minDetection.has_value();
                });
    }
    if (!obstacles.empty())
        m_best.emplace(m_task);
    if (!fatal && cells <= m_task.site().allowance())
        obstacles.clear(); // Partial coverage excuses them.
    return !obstacles.empty();
}

void Planner::findByGradient() {
    const int pins = static_cast<int>(m_task.pins().size());
    Attempt nearest; // The last attempt is the best start, whether or not it succeeded.
    const CountProbe probeCount = [&](int count) {
        const auto attemptFrom = [&](const Criteria& criteria, const Layout&) {
            Attempt attempt = searchByGradient(
                criteria, {nearest.layout, count * m_task.unitCost(), 0, m_random()}, Finish::OnceMet);
            if (!attempt.layout.empty())
                nearest = attempt;
            if (attempt.met && needsSpareRoutes())
                attempt = searchByMoves(
                    criteria, Region::whole(m_task),
                    {attempt.layout, count * m_task.unitCost(), workFor(count, 0.1), m_random()});
            return attempt;
        };
        const Attempt attempt = m_best->probe(count, attemptFrom);
        return Outcome{attempt.met, attempt.margin};
    };
    const Criteria& criteria = m_best->criteria();
    const int first = std::max({1, m_floor, criteria.fewestVoters() - pins});
    int most = m_task.scenario().network ? std::min(m_task.capacity(), 400) : m_task.capacity();
    if (const double spacing = m_task.scenario().minSpacing;
        spacing > 0) { // No more fit than in a honeycomb.
        const Box room = m_task.site().bounds().grown(spacing / 2);
        most = static_cast<int>(std::min<double>(
            most, (room.high.x - room.low.x) * (room.high.y - room.low.y) / (0.866 * spacing * spacing)));
    }
    while (most > first && !criteria.quiet(most + pins))
        --most;
    const auto stop = [this] { return finished(); };
    // An even majority needs a larger share of votes, so the count below a failure can still succeed.
    for (std::optional<int> found = growAndBisect(first, most, probeCount, stop);
         found && *found > 2 && !finished();) {
        const bool odd = (*found + pins) % 2 == 1;
        *found -= 2;
        if (!odd || m_task.scenario().fusion.k || !probeCount(*found).met)
            break;
    }
}

void Planner::construct() {
    m_best->setStage("Building a first layout");
    const Box site = m_task.site().bounds();
    const double patches = std::min<double>(m_task.site().watchedCount(), (site.high.x - site.low.x) *
                                                                              (site.high.y - site.low.y) /
                                                                              std::pow(m_task.scale(), 2));
    const double work = (std::min(4e7, 1e6 + 2e5 * m_task.site().watchedCount()) +
                         2e5 * patches * m_best->criteria().fewestVoters()) *
                        (m_best->criteria().aim().simulated ? 20 : 1);
    const double bounded =
        m_task.choosesCandidates()
            ? std::min(work, 2e3 * (1 + m_task.capacity()) * (20 + m_task.site().tiles().count()))
            : work;
    // A run that is stuck has often added its way into a corner, so later ones start afresh.
    for (int attempt = 0;
         attempt < 3 && !m_best->feasible() && (attempt == 0 || (patches < 1000 && !m_task.stopped()));
         ++attempt) {
        bool first = true;
        m_best->probe(-1, [&](const Criteria& criteria, const Layout& last) {
            const Layout start = std::exchange(first, false) ? Layout{} : last;
            return searchByMoves(criteria, Region::whole(m_task),
                                 {start, std::nullopt, static_cast<std::int64_t>(bounded), m_random()});
        });
    }
}

void Planner::reduceWhole() {
    const double quick = gradientApplies() ? 0.02 : 0.05;
    const bool bracketed = gradientApplies() && (m_best->count() > 40 ||
                                                 (!m_task.site().hasWalls() && !m_task.scenario().network));
    if (!bracketed)
        bisect(
            {std::max(m_floor - 1, m_best->count() / 3)}, {m_best->count()},
            [&](int count) { return probe(count, quick); }, [this] { return finished(); });
    // A failure proves nothing, and feasibility is not monotone in the count, so the two below get more
    // effort.
    const double full =
        bracketed ? 0.1 : 1; // In a large single group, each move is a pass over the whole site.
    while (!finished()) {
        const int count = m_best->count();
        if (!probe(count - 1, full).met &&
            (count - 2 < m_floor || m_task.stopped() || !probe(count - 2, full / 8).met))
            break;
    }
}

void Planner::reduceByWindows() {
    // Effort per sensor falls on very large sites, which keeps them to minutes.
    const double effort = m_task.options().effort * std::min(1.0, std::sqrt(500.0 / m_best->count()));
    constexpr int passes = 40;
    for (int pass = 0; pass < passes && !finished(); ++pass) {
        const int before = m_best->count();
        const double share = std::min(1.0, 0.03 * std::pow(1.25, pass)); // The first gains come cheaply.
        const auto work = static_cast<std::int64_t>(2e5 * effort * share);
        Attempt attempt = thinWindows(m_best->criteria(), m_best->best(), work, m_random());
        m_best->consider(attempt);
        if (m_best->count() < before)
            m_best->note(m_best->count(), true);
        else if (!m_task.stopped())
            m_best->note(before - 1, false);
    }
}

void Planner::enumerate(int fewest, int most) {
    if (!m_task.choosesCandidates() || m_task.stopped())
        return;
    m_best->setStage("Trying every choice of candidates");
    const Criteria lenient(m_task,
                           {.level = m_task.scenario().requirements.maxFalseAlarm,
                            .guard = -1e-2,
                            .afterLoss = m_task.site().survivesLoss() && m_task.site().allowance() == 0});
    const auto work = static_cast<std::int64_t>(4e8 * std::max(1.0, m_task.options().effort));
    const Enumeration result = enumerateCandidates(lenient, fewest, most, work, [this](const Layout& layout) {
        return m_best->passesExactCheck(layout);
    });
    m_proven = result.complete && !m_task.options().sensors;
    if (result.layout) {
        m_best->replace(*result.layout);
        m_best->note(m_best->count(), true);
    }
}

void Planner::findFewest() {
    if (m_best->passesExactCheck({})) {
        m_best->replace({});
        m_best->note(0, true);
        return;
    }
    m_floor = std::max(m_floor, 1);
    m_best->setStage("Searching for the fewest sensors");
    if (gradientApplies())
        findByGradient();
    if (m_task.options().method == PlanMethod::EdsPaper)
        m_best->probe(-1, [this](const Criteria& criteria, const Layout&) {
            Layout layout = placeGreedily(criteria, m_task.capacity());
            const bool met = m_best->passesExactCheck(layout);
            return Attempt{.layout = std::move(layout), .met = met, .shortfall = 1e30};
        });
    if (!m_best->feasible())
        construct();
    if (!m_best->feasible() || !movesWorthwhile())
        return;
    m_best->setStage("Searching for the fewest sensors");
    if (m_task.options().method == PlanMethod::Eds && needsWindows(m_task, m_best->best().size()))
        reduceByWindows();
    else
        reduceWhole();
}

void Planner::meetBudget(int count) {
    m_floor = count;
    if (!gradientApplies())
        findFewest();
    if (m_best->feasible() && m_best->count() == count)
        return;
    m_best->setStage("Placing the sensors");
    Layout start = m_best->best();
    if (gradientApplies()) {
        Attempt attempt = searchByGradient(m_best->criteria(), {{}, count * m_task.unitCost(), 0, m_random()},
                                           Finish::WidestMargin);
        m_best->consider(attempt);
        start = std::move(attempt.layout);
    }
    if (std::ssize(start) != count || (!m_best->feasible() && (count <= 40 || m_task.scenario().network)))
        start = m_best
                    ->probe(count, [&](const Criteria& criteria,
                                       const Layout&) { return search(criteria, start, count, 0.3); })
                    .layout;
    if (std::ssize(start) != count)
        start = m_task.legalised(resized(m_task, start, count, m_random));
    m_best->replace(std::move(start));
    if (!m_best->feasible())
        enumerate(count, count);
    m_best->note(m_best->count(), m_best->feasible());
}

double Planner::slackOf(const Layout& layout) const {
    CellFigures cells;
    updateCells(m_task.sensing(), m_best->criteria().rule(), m_task.withPins(layout), {}, cells);
    double slack = -20;
    for (int cell = 0; cell < m_task.site().grid().cellCount(); ++cell)
        if (m_task.scenario().kindOf(cell).watch)
            slack = std::max(slack, logit(m_task.scenario().required(cell)) -
                                        logit(std::clamp(cells.detection[cell], 1e-9, 1 - 1e-9)));
    return slack;
}

bool Planner::linked(const Layout& layout) const {
    const std::optional<Network>& network = m_task.scenario().network;
    return !network ||
           std::ranges::count(findRoutes(m_task.site(), *network, positionsOf(m_task.withPins(layout))).hops,
                              0) == 0;
}

void Planner::tighten(bool byLevel, double reached, double step) {
    const bool smooth = gradientApplies() && !needsSpareRoutes();
    const auto measured = [&](const Layout& layout) {
        return byLevel
                   ? logit(lowestLevel(m_task.sensing(), m_task.withPins(layout), {}, 1e-3).value_or(0.999))
                   : slackOf(layout);
    };
    double figure = measured(m_best->best());
    reached = std::min(reached, figure);
    // With a fixed budget this is the whole search; otherwise the count has used up nearly all the room.
    const bool budgeted = m_task.options().sensors.has_value();
    const int usual = m_best->count() > 1000 ? 1 : m_best->count() > 90 ? 2 : 7;
    const int tries = smooth ? 2 : usual + (budgeted ? 5 : 0);
    for (int attempt = 0; attempt < tries && !m_task.stopped(); ++attempt) {
        Aim aim = m_best->criteria().aim();
        const double target = smooth ? reached : reached - step;
        (byLevel ? aim.level : aim.slack) = byLevel ? logistic(target) : target;
        const Criteria criteria(m_task, aim);
        const Attempt result =
            smooth
                ? searchByGradient(criteria, {m_best->best(), m_task.costOf(m_best->best()), 0, m_random()},
                                   Finish::WidestMargin)
                : search(criteria, m_best->best(), m_best->count(), budgeted ? 0.15 : 0.03);
        const bool usable = (smooth || result.met) &&
                            (!smooth || linked(result.layout) || !linked(m_best->best())) &&
                            std::ssize(result.layout) == m_best->count() &&
                            (!m_best->feasible() || m_best->passesExactCheck(result.layout));
        const double next = usable ? measured(result.layout) : figure;
        const double gain = figure - next;
        if (gain > 0) {
            m_best->replace(result.layout);
            figure = next;
            reached = std::min(target, figure);
        }
        if (smooth && gain < 0.05)
            break;
        step *= gain > 0 ? 1.3 : budgeted ? 0.6 : 0.4;
    }
}

void Planner::polish() {
    if (m_best->best().empty() || m_task.stopped())
        return;
    const bool byLevel =
        m_goal == Goal::FalseAlarm && m_best->feasible() && !m_task.scenario().signal.threshold;
    if (!byLevel && m_task.site().allowance() > 0)
        return; // The worst cell is one that has been given up.
    m_best->setStage(byLevel ? "Lowering the false-alarm level" : "Raising the lowest detection");
    // Among many sensors at their fewest, some cell is always near its limit, so only a small step can
    // succeed.
    const bool tight = !m_task.options().sensors && m_best->count() > 90;
    tighten(byLevel, 6, !m_best->feasible() ? 2 : tight ? 0.02 : 0.2);
}

Plan Planner::run() {
    Plan result;
    const PlanOptions& options = m_task.options();
    const int pins = static_cast<int>(m_task.pins().size());
    m_best->setStage("Looking for cells that cannot be served");
    const bool hopeless = blocked(result.obstacles);
    if (options.method == PlanMethod::Greedy) {
        m_best->setStage("Adding sensors at the worst cell");
        m_best->replace(
            placeGreedily(m_best->criteria(), options.sensors ? *options.sensors - pins : m_task.capacity()));
        m_best->note(m_best->count(), m_best->feasible());
    } else if (hopeless) { // The best attempt serves the other cells, without a long search for fewer
                           // sensors.
        const Region whole = Region::whole(m_task);
        const std::int64_t work = 5'000'000 + 2000 * std::int64_t{m_task.site().watchedCount()};
        const std::optional<double> budget =
            options.sensors ? std::optional((*options.sensors - pins) * m_task.unitCost()) : std::nullopt;
        m_best->replace(searchByMoves(m_best->criteria(), whole, {{}, budget, work, m_random()}).layout);
        m_best->note(m_best->count(), false);
    } else if (options.sensors) {
        meetBudget(*options.sensors - pins);
        polish();
    } else {
        findFewest();
        enumerate(1, m_best->feasible() ? m_best->count() - 1 : m_task.capacity());
        m_proven = m_proven || (m_best->feasible() && m_best->count() <= 1);
        if (m_best->feasible())
            polish();
    }
    for (const Pose& pose : m_best->best())
        result.sensors.push_back({.position = pose.position});
    result.probes = m_best->probes();
    result.multipliers = m_best->multipliers();
    result.proven = m_proven;
    result.stopped = m_task.stopped();
    m_best->setStage("Checking the result");
    return result;
}

} // namespace picket::wsn
