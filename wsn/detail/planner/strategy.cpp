#include "wsn/detail/planner/strategy.h"

#include "wsn/detail/planner/candidates.h"
#include "wsn/detail/planner/descent.h"
#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/race.h"
#include "wsn/detail/planner/tuning.h"

namespace picket::wsn {

Strategy::Strategy(const Task& task, BestLayout& best)
    : m_task(task), m_best(best), m_random(task.options().seed) {}

Request Strategy::requestFor(const Layout& start, double budget, double share) {
    return {start, budget, workForCount(m_task, m_task.prices().countFor(budget), share), m_random()};
}

Attempt Strategy::search(const Criteria& criteria, const Layout& start, double budget, double share) {
    return race(criteria, std::array{requestFor(start, budget, share), requestFor(start, budget, share)});
}

bool Strategy::probe(double budget, double share) {
    const auto searchFrom = [&](const Criteria& criteria, const Layout& start) {
        return search(criteria, start, budget, share);
    };
    return m_best.probe(m_best.layout(), searchFrom, budget).met;
}

void Strategy::findFeasible() {
    m_best.setStage("Building a first layout");
    const auto succeedsWith = [this](double effort) {
        const std::int64_t work = workForFirstLayout(m_best.criteria(), effort);
        const auto addAsNeeded = [&](const Criteria& criteria, const Layout& start) {
            return searchByMoves(criteria, SearchRegion::whole(m_task),
                                 {start, std::nullopt, work, m_random()});
        };
        return m_best.probe({}, addAsNeeded).met;
    };
    const int tries = reachesInSite(m_task) < tuning::retryBelowReaches ? tuning::firstLayoutTries : 1;
    for (int attempt = 0; attempt < tries; ++attempt)
        if (succeedsWith(1) || m_task.stopped())
            return;
    if (m_task.options().effort > 1) // Only now, so that any effort starts from the same layout.
        std::ignore = succeedsWith(m_task.options().effort);
}

void Strategy::lowerCost(double share) {
    leapDown(m_best, m_leastCost, m_random);
    creepDown(m_best, m_leastCost, share * m_task.options().effort, m_random);
}

void Strategy::reduce() {
    lowerCost(1);
}

void Strategy::findAny() {
    if (!std::exchange(m_soughtAny, true) && !m_best.feasible() && !m_best.passesExactCheck({}))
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
    const Attempt attempt = Strategy::search(Criteria(m_task, aim), start, budget, tuning::mostFloorShare);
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
