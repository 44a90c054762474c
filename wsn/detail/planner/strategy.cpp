#include "wsn/detail/planner/strategy.h"

#include "core/detail/threads.h"
#include "wsn/detail/planner/candidates.h"
#include "wsn/detail/planner/count_search.h"
#include "wsn/detail/planner/effort.h"
#include "wsn/detail/planner/tuning.h"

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

Strategy::Strategy(const Task& task, BestLayout& best)
    : m_task(task), m_best(best), m_random(task.options().seed) {}

Request Strategy::requestFor(const Layout& start, int count, double share) {
    return {start, count * m_task.unitCost(), workForCount(m_task, count, share), m_random()};
}

Attempt Strategy::search(const Criteria& criteria, const Layout& start, int count, double share) {
    Attempt attempt = race(criteria, requestFor(start, count, share));
    const bool closeFit = share == 1 && m_task.site().guaranteesArea() && count <= tuning::fewestForAreaWork;
    for (int restart = 0; closeFit && restart < tuning::restarts && !attempt.met && !m_task.stopped();
         ++restart)
        if (Attempt fresh = race(criteria, requestFor({}, count, tuning::restartShare)); fresh.met)
            attempt = std::move(fresh);
    return attempt;
}

bool Strategy::probe(int count, double share) {
    const auto searchFrom = [&](const Criteria& criteria, const Layout& start) {
        return search(criteria, start, count, share);
    };
    return m_best.probe(m_best.layout(), searchFrom).met;
}

void Strategy::findFeasible() {
    m_best.setStage("Building a first layout");
    const std::int64_t work = workForFirstLayout(m_best.criteria());
    const auto addAsNeeded = [&](const Criteria& criteria, const Layout& start) {
        return searchByMoves(criteria, Region::whole(m_task), {start, std::nullopt, work, m_random()});
    };
    const int tries = patchesOf(m_task) < tuning::retryBelowPatches ? tuning::firstLayoutTries : 1;
    for (int attempt = 0; attempt < tries; ++attempt)
        if (m_best.probe({}, addAsNeeded).met || m_task.stopped())
            break;
}

void Strategy::bisectCount(double share) {
    const int failing = std::max(m_floor - 1, m_best.count() / tuning::firstCountOverLeast);
    bisect(
        {failing}, {m_best.count()}, [&](int count) { return Outcome{probe(count, share)}; },
        [this] { return finished(); });
}

// A failure proves nothing, and feasibility is not monotone in the count, so the two below are both tried.
void Strategy::stepCountDown(double share) {
    while (!finished()) {
        const int count = m_best.count();
        if (probe(count - 1, share))
            continue;
        if (count - 2 < m_floor || m_task.stopped() || !probe(count - 2, share * tuning::skipShare))
            break;
    }
}

void Strategy::reduce() {
    bisectCount(tuning::firstProbeShare);
    stepCountDown(1);
}

void Strategy::findFewest() {
    if (m_best.passesExactCheck({})) {
        m_best.settleOn({});
        return;
    }
    m_floor = std::max(m_floor, 1);
    m_best.setStage("Searching for the fewest sensors");
    findFeasible();
    if (!m_best.feasible())
        return;
    m_best.setStage("Searching for the fewest sensors");
    reduce();
}

Layout Strategy::startFor(int) {
    findFewest();
    return m_best.layout();
}

void Strategy::placeCount(int count) {
    m_floor = count;
    Layout layout = startFor(count);
    m_best.setStage("Placing the sensors");
    const bool movesPay = count <= tuning::movesUpTo || m_task.scenario().network;
    if (std::ssize(layout) != count || (!m_best.feasible() && movesPay)) {
        const auto searchFrom = [&](const Criteria& criteria, const Layout&) {
            return search(criteria, layout, count, tuning::fixedCountShare);
        };
        layout = m_best.probe(layout, searchFrom).layout;
    }
    if (std::ssize(layout) != count)
        layout = m_task.legalised(resized(m_task, layout, count, m_random));
    m_best.replace(std::move(layout));
    if (!m_best.feasible())
        tryEveryChoice(m_best, count, count);
    m_best.note(m_best.count(), m_best.feasible());
}

void Strategy::serveTheRest(std::optional<int> count) {
    Request request{.work = workForHopelessSite(m_task), .seed = m_random()};
    if (count)
        request.budget = *count * m_task.unitCost();
    m_best.settleOn(searchByMoves(m_best.criteria(), Region::whole(m_task), request).layout);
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
    for (int attempt = 0; attempt < tries + pace.moreTries && !m_task.stopped(); ++attempt) {
        const double target = record.reached() - step;
        const Attempt result =
            search(record.criteriaFor(target), m_best.layout(), m_best.count(), pace.share);
        const bool gained = result.met && record.offer(result.layout, target) > 0;
        step *= gained ? tuning::stepAfterGain : pace.stepAfterMiss;
    }
}

} // namespace picket::wsn
