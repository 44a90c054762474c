#include "wsn/detail/planner/strategy.h"

#include "core/detail/threads.h"
#include "wsn/detail/planner/candidates.h"
#include "wsn/detail/planner/count_search.h"
#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/race.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/detail/search/clusters.h"

namespace picket::wsn {

Strategy::Strategy(const Task& task, BestLayout& best)
    : m_task(task), m_best(best), m_random(task.options().seed) {}

Request Strategy::requestFor(const Layout& start, double budget, double share) {
    return {start, budget, workForCount(m_task, m_task.prices().countFor(budget), share), m_random()};
}

Attempt Strategy::search(const Criteria& criteria, const Layout& start, double budget, double share) {
    return race(criteria, requestFor(start, budget, share));
}

Attempt Strategy::searchHard(const Criteria& criteria, const Layout& start, double budget, double share) {
    const int count = m_task.prices().countFor(budget);
    const bool area = m_task.site().guaranteesArea();
    const double runShare = (area ? tuning::areaBatchShare : tuning::batchShare) *
                            (m_task.prices().allAlike() ? 1 : tuning::mixedWork);
    Attempt attempt = race(criteria, requestFor(start, budget, share * runShare),
                           {tuning::batches, giveUpShortfall(m_task, count)});
    if (!attempt.met && share == 1 && area && count <= tuning::fewestForAreaWork && !m_task.stopped())
        if (Attempt fresh = race(criteria, requestFor({}, budget, tuning::restartShare), {tuning::restarts});
            fresh.met)
            attempt = std::move(fresh);
    return attempt;
}

bool Strategy::probe(double budget, double share) {
    const auto searchFrom = [&](const Criteria& criteria, const Layout& start) {
        return search(criteria, start, budget, share);
    };
    return m_best.probe(m_best.layout(), searchFrom, budget).met;
}

Attempt Strategy::probeHard(double budget, double share) {
    const auto searchFrom = [&](const Criteria& criteria, const Layout& start) {
        return searchHard(criteria, start, budget, share);
    };
    return m_best.probe(m_best.layout(), searchFrom, budget);
}

void Strategy::findFeasible() {
    m_best.setStage("Building a first layout");
    const std::int64_t work = workForFirstLayout(m_best.criteria());
    const auto addAsNeeded = [&](const Criteria& criteria, const Layout& start) {
        return searchByMoves(criteria, SearchRegion::whole(m_task), {start, std::nullopt, work, m_random()});
    };
    const int tries = reachesInSite(m_task) < tuning::retryBelowReaches ? tuning::firstLayoutTries : 1;
    for (int attempt = 0; attempt < tries; ++attempt)
        if (m_best.probe({}, addAsNeeded).met || m_task.stopped())
            break;
}

void Strategy::bisectCost(double share) {
    const double unit = m_task.prices().unit();
    const auto units = static_cast<int>(std::ceil(m_best.cost() / unit));
    const int failing =
        std::max(static_cast<int>(m_leastCost / unit) - 1, units / tuning::firstCountOverLeast);
    const auto probeUnits = [&](int count) {
        return Outcome{m_best.cost() <= count * unit || probe(count * unit, share)};
    };
    bisect({failing}, {units}, probeUnits, [this] { return finished(); });
}

// A failure proves nothing, and feasibility is not monotone in the count, so after a near miss a whole sensor
// less is tried too.
void Strategy::stepCostDown(double share) {
    while (!finished()) {
        const double less = m_best.cost() - 1;
        const Attempt attempt = probeHard(less, share);
        if (attempt.met)
            continue;
        const double lesser = less - m_task.prices().unit();
        const bool farFromFeasible = attempt.shortfall > giveUpShortfall(m_task, m_best.count());
        if (farFromFeasible || lesser < m_leastCost || m_task.stopped() ||
            !probe(lesser, share * tuning::skipShare))
            break;
    }
}

void Strategy::reduce() {
    bisectCost(tuning::firstProbeShare);
    stepCostDown(1);
    while (!m_task.prices().allAlike() && m_best.count() > largestCluster && remixClusters())
        stepCostDown(tuning::remixedShare);
}

bool Strategy::remixClusters() {
    const double before = m_best.cost();
    const auto work = static_cast<std::int64_t>(tuning::clusterWorkPerSensor * guaranteeWork(m_task));
    const double batches =
        tuning::clustersPerSensor * m_best.count() * m_task.options().effort / tuning::clustersAtOnce;
    for (int batch = 0; batch < batches && !finished() && m_best.cost() == before; ++batch) {
        const std::uint64_t seed = m_random();
        std::array<Attempt, tuning::clustersAtOnce> attempts;
        core::parallelFor(attempts.size(), [&](std::size_t i) {
            attempts[i] = rebuildCluster(m_best.criteria(), m_best.layout(), work, seed + i);
        });
        m_best.consider(*std::ranges::min_element(attempts, {}, [this](const Attempt& attempt) {
            return std::pair(!attempt.met, m_task.prices().of(attempt.layout));
        }));
    }
    if (m_best.cost() < before)
        m_best.noteBest();
    return m_best.cost() < before;
}

void Strategy::findAny() {
    if (!std::exchange(m_soughtAny, true) && !m_best.passesExactCheck({}))
        findFeasible();
}

void Strategy::findCheapest() {
    if (m_best.passesExactCheck({})) {
        m_best.settleOn({});
        return;
    }
    const char* stage =
        m_task.prices().allAlike() ? "Searching for the fewest sensors" : "Searching for the cheapest layout";
    m_leastCost = std::max(m_leastCost, m_task.prices().allAlike() ? 1.0 : 0.0);
    m_best.setStage(stage);
    if (!m_best.feasible())
        findAny();
    if (!m_best.feasible())
        return;
    m_best.setStage(stage);
    reduce();
}

bool Strategy::findWithin(double budget) {
    if (m_best.passesExactCheck({}))
        m_best.settleOn({});
    else
        findFeasible();
    if (m_best.feasible() && m_best.cost() > budget && m_best.cost() <= tuning::firstCostOverBest * budget) {
        m_best.setStage("Fitting the layout to the budget");
        const double least = std::exchange(m_leastCost, budget);
        reduce();
        m_leastCost = least;
    }
    return m_best.feasible() && m_best.cost() <= budget;
}

void Strategy::placeWithin(double budget) {
    m_best.setStage("Placing the sensors");
    m_best.settleOn(search(m_best.criteria(), m_best.layout(), budget, tuning::fixedCountShare).layout);
}

void Strategy::serveMostFloor(const Layout& start, double budget) {
    m_best.setStage("Serving the most floor");
    Aim aim = m_best.criteria().aim();
    aim.mostFloor = true;
    const Attempt attempt = race(Criteria(m_task, aim), requestFor(start, budget, tuning::mostFloorShare));
    m_best.settleOn(attempt.layout);
}

Layout Strategy::startFor(int) {
    findCheapest();
    return m_best.layout();
}

void Strategy::placeCount(int count) {
    raiseLeastCost(count);
    Layout layout = startFor(count);
    m_best.setStage("Placing the sensors");
    const bool movesPay = count <= tuning::movesUpTo || m_task.scenario().network;
    if (std::ssize(layout) != count || (!m_best.feasible() && movesPay)) {
        const auto searchFrom = [&](const Criteria& criteria, const Layout&) {
            return search(criteria, layout, count, tuning::fixedCountShare);
        };
        layout = m_best.probe(layout, searchFrom).layout;
    }
    if (std::ssize(layout) != count && m_task.choosesOnlyPositions())
        layout = m_task.places().legalised(resized(m_task, layout, count, m_random));
    m_best.replace(std::move(layout));
    if (!m_best.feasible())
        tryEveryChoice(m_best, count, count, count);
    m_best.noteBest();
}

void Strategy::serveTheRest(std::optional<double> budget) {
    const Request request{{}, budget, workForServableRest(m_task), m_random()};
    m_best.settleOn(searchByMoves(m_best.criteria(), SearchRegion::whole(m_task), request).layout);
}

void Strategy::widen(const Margin& margin) {
    const bool fixedCount = m_task.options().sensors.has_value();
    const bool large = m_best.count() > tuning::windowsAbove;
    const tuning::Widening pace = fixedCount ? tuning::atFixedCount : tuning::atFewest;
    const int tries = m_best.count() > tuning::oneTryAbove ? 1
                      : large                              ? tuning::triesOnLargeSites
                                                           : tuning::triesOnSmallSites;
    double step = !m_best.feasible()     ? tuning::infeasibleStep
                  : large && !fixedCount ? tuning::tightStep
                                         : tuning::feasibleStep;
    Record record(m_best, margin);
    for (int attempt = 0; attempt < tries + pace.moreTries && record.improvable() && !m_task.stopped();
         ++attempt) {
        const double target = record.reached() - step;
        const Attempt result = search(record.criteriaFor(target), m_best.layout(), m_best.cost(), pace.share);
        const bool gained = result.met && record.offer(result.layout, target) > 0;
        step *= gained ? tuning::stepAfterGain : pace.stepAfterMiss;
    }
}

} // namespace picket::wsn
