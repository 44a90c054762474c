#include "wsn/detail/planner/planner.h"

#include "wsn/detail/bound/lower_bound.h"
#include "wsn/detail/estimate/verdict.h"
#include "wsn/detail/planner/aims.h"
#include "wsn/detail/planner/candidates.h"
#include "wsn/detail/planner/given_layout.h"
#include "wsn/detail/planner/stated_bound.h"
#include "wsn/detail/planner/strategy.h"
#include "wsn/detail/planner/unservable.h"
#include "wsn/detail/planner/unserved.h"
#include "wsn/detail/search/baselines.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

std::unique_ptr<Strategy> strategyFor(const Task& task, BestLayout& best) {
    if (task.options().method == PlanMethod::EdsPaper)
        return publishedStrategy(task, best);
    if (isCovering(task))
        return coveringStrategy(task, best);
    if (!task.sensing().everyoneVotes())
        return localGroupsStrategy(task, best);
    return task.choosesCandidates() || !task.choosesOnlyPositions() || anyFading(task.scenario())
               ? std::make_unique<Strategy>(task, best)
               : openFieldStrategy(task, best);
}

/// Takes the cells that nothing can serve out of the task. Returns them, unless partial coverage excuses
/// them.
std::vector<Obstacle> exemptUnservable(Task& task) {
    task.report([](PlanProgress& progress) { progress.stage = "Looking for cells that cannot be served"; },
                true);
    const std::vector<UnservableCells> found = findUnservable(Criteria(task, lenientAim(task)));
    const Tiling& tiling = task.site().tiling();
    int units = 0;
    bool excusable = true;
    for (const UnservableCells& group : found) {
        task.exempt(group.pieces);
        excusable = excusable && !group.cells.empty();
        for (const int piece : group.pieces) {
            units += tiling.unitsOf(piece / tileCells, 1U << piece % tileCells);
            excusable = excusable && !tiling.kindOf(piece / tileCells, piece % tileCells).minDetection;
        }
    }
    return excusable && units <= task.site().allowance() ? std::vector<Obstacle>{}
                                                         : std::vector<Obstacle>(found.begin(), found.end());
}

bool lowersFalseAlarm(const BestLayout& best, Goal goal) {
    return goal == Goal::FalseAlarm && best.feasible() && !hasFixedThresholds(best.task().scenario());
}

/// What is improved once the cost is settled.
std::optional<Margin> marginFor(const BestLayout& best, Goal goal) {
    if (lowersFalseAlarm(best, goal))
        return falseAlarmMargin(best.task());
    // With partial coverage, the worst cell is one that has been given up.
    return best.task().site().allowance() == 0 ? std::optional(detectionMargin(best)) : std::nullopt;
}

void widenMargin(Strategy& strategy, BestLayout& best, Goal goal) {
    const std::optional<Margin> margin = marginFor(best, goal);
    if (!margin || best.layout().empty() || best.task().stopped())
        return;
    best.setStage(lowersFalseAlarm(best, goal) ? "Lowering the false-alarm level"
                                               : "Raising the lowest detection");
    strategy.widen(*margin);
}

/// What the movable sensors may cost; absent if the cheapest layout is asked for.
std::optional<double> budgetOf(const Task& task) {
    const PlanOptions& options = task.options();
    if (options.sensors)
        return *options.sensors - static_cast<int>(task.pins().size());
    return options.budget ? std::optional(task.prices().budgetFrom(*options.budget)) : std::nullopt;
}

/// Whether a first layout should come before the bound, so that a plan that is stopped early has one. Among
/// candidates the bound finds layouts itself, and on an open field it is quick and tells the search where to
/// start.
bool needsLayoutFirst(const Task& task) {
    return task.options().method != PlanMethod::Greedy && !budgetOf(task) && !task.choosesCandidates() &&
           !task.sensing().everyoneVotes();
}

/// Returns what the movable sensors must cost at least. A layout that turns up on the way goes to `best`.
double boundCost(BestLayout& best) {
    best.setStage("Working out a lower bound");
    LowerBound bound =
        findLowerBound(best.task(), [&best](const Layout& layout) { return best.passesExactCheck(layout); });
    const PlanOptions& options = best.task().options();
    if (!bound.cover.empty() && options.method == PlanMethod::Eds && !options.sensors &&
        best.task().prices().of(bound.cover) <=
            budgetOf(best.task()).value_or(std::numeric_limits<double>::infinity())) {
        Attempt attempt{
            .layout = std::move(bound.cover), .met = true, .multipliers = std::move(bound.multipliers)};
        best.consider(attempt);
        best.noteBest();
    }
    return bound.steps;
}

/// Returns whether the cost is proved least or, if nothing is feasible, whether that is proved.
bool minimiseCost(Strategy& strategy, BestLayout& best, double least) {
    const auto meetsBound = [&] { return best.feasible() && best.cost() <= least; };
    if (!meetsBound())
        strategy.findCheapest();
    if (meetsBound())
        return true;
    const PriceList& prices = best.task().prices();
    const double budget = best.feasible() ? best.cost() - 1 : std::numeric_limits<double>::infinity();
    const auto free = [&prices](int type) { return prices.of(type) == 0; };
    const double affordable =
        std::ranges::any_of(prices.usableTypes(), free) && budget >= 0 ? maxSensors : budget / prices.unit();
    const auto most = static_cast<int>(std::min<double>(best.task().capacity(), affordable));
    const int fewest = prices.allAlike() ? std::max(1, static_cast<int>(least)) : 1;
    return tryEveryChoice(best, fewest, most, budget) || (best.feasible() && most < 1);
}

bool aimsForFloor(const PlanOptions& options) {
    return (options.sensors || options.budget) &&
           options.goal.value_or(options.budget ? PlanGoal::Area : PlanGoal::Lowest) == PlanGoal::Area;
}

/// Returns whether the result is proved, as `minimiseCost` does.
bool searchWithEds(Strategy& strategy, BestLayout& best, Goal goal, double least) {
    const PlanOptions& options = best.task().options();
    const std::optional<double> budget = budgetOf(best.task());
    const bool mostFloor = aimsForFloor(options);
    // A budget below the bound is too little. Only `placeWithin` has a use for the layout that a try leaves.
    const auto isEnough = [&] {
        return best.feasible() || ((*budget >= least || !mostFloor) && strategy.findWithin(*budget));
    };
    strategy.raiseLeastCost(least);
    bool proven = false;
    if (options.sensors && (!mostFloor || isEnough()))
        strategy.placeCount(static_cast<int>(*budget));
    else if (!budget || (options.budget && isEnough()))
        proven = minimiseCost(strategy, best, least);
    else if (mostFloor)
        strategy.serveMostFloor({}, *budget);
    else
        strategy.placeWithin(*budget);
    if (best.feasible() || (budget && !mostFloor))
        widenMargin(strategy, best, goal);
    return proven;
}

/// The best layout outlasts a search that is cancelled.
void untilCancelled(const std::function<void()>& search) {
    try {
        search();
    } catch (const Cancelled&) {
        return;
    }
}

/// Whether to look for the cheapest layout that serves all but some ground. Released formats keep the first
/// layout that comes near.
bool mayGiveUpGround(const Task& task, const Plan& result) {
    const auto isPinsFault = [](const Obstacle& obstacle) { return obstacle.cells.empty(); };
    return task.site().isDrawn() && !budgetOf(task) && task.options().method != PlanMethod::Greedy &&
           std::ranges::none_of(result.obstacles, isPinsFault);
}

/// Gives up the ground that cannot be served, and whatever the search then still leaves short. Otherwise
/// every sensor that brought that ground a little nearer would stay in the layout.
void serveTheRestCheaply(Task& task, BestLayout& best, Plan& result) {
    constexpr int rounds = 2; // One for the ground that is proved impossible, and one for any other.
    std::vector<int> unserved = unservedPieces(best);
    if (unserved.empty() && result.obstacles.empty())
        return;
    for (int round = 0; round < rounds && !task.stopped(); ++round) {
        task.exempt(unserved);
        task.waiveExempt();
        BestLayout rest(task);
        untilCancelled([&] { strategyFor(task, rest)->findCheapest(); });
        if (rest.feasible() || best.layout().empty())
            best.keep(rest.layout(),
                      judge(task.sensing(), sensorsOf(task.scenario(), task.withPins(rest.layout())), {}));
        unserved = unservedPieces(rest);
        if (unserved.empty())
            break;
    }
    if (const std::optional<Obstacle> group =
            best.feasible() ? std::nullopt : describeUnserved(best, result.obstacles))
        result.obstacles.push_back(*group);
}

void startFrom(const GivenLayout& given, BestLayout& best) {
    Attempt attempt{.layout = given.layout, .met = true};
    best.consider(attempt);
    best.noteBest();
}

/// The exact check outranks whatever the search claimed about layouts that it did not find.
void keepGiven(GivenLayout given, BestLayout& best, Plan& result) {
    best.keep(std::move(given.layout), given.verdict);
    best.noteBest();
    result.keptGiven = true;
    result.proven = false;
    result.obstacles.clear();
    result.notes.emplace_back(
        "The search found nothing better than the scenario's own layout, so that is kept");
}

Plan concluded(Plan result, const BestLayout& best) {
    result.sensors = sensorsOf(best.task().scenario(), best.layout());
    result.assessment = best.verdict();
    result.probes = best.probes();
    result.multipliers = best.multipliers();
    result.stopped = best.task().stopped();
    for (const UnusableType& type : best.task().prices().unusableTypes())
        result.notes.push_back(type.problem + ". " + type.remedy);
    best.setStage("Checking the result");
    return result;
}

} // namespace

Plan runPlanner(Task& task, Goal goal) {
    // Checked first, so that a stop seldom has to wait for it. The points of a trade-off curve replace
    // nothing.
    std::optional<GivenLayout> given = goal == Goal::FalseAlarm ? feasibleGivenLayout(task) : std::nullopt;
    Plan result{.obstacles = exemptUnservable(task)};
    BestLayout best(task);
    const std::unique_ptr<Strategy> strategy = strategyFor(task, best);
    const std::optional<double> budget = budgetOf(task);
    const auto greedily = [&budget](const Criteria& criteria, const Layout&) {
        return placeGreedily(criteria, budget.value_or(std::numeric_limits<double>::infinity()));
    };
    double least = 0;
    untilCancelled([&] {
        if (given && task.options().improve && task.options().method != PlanMethod::Greedy)
            startFrom(*given, best);
        if (result.obstacles.empty() && needsLayoutFirst(task))
            strategy->findAny();
        // The points of a trade-off curve would each find the same bound, and have no use for it.
        if (result.obstacles.empty() && goal == Goal::FalseAlarm &&
            !(needsLayoutFirst(task) && strategy->boundsItself()))
            least = boundCost(best);
        if (task.options().method == PlanMethod::Greedy) {
            best.setStage("Adding sensors at the worst cell");
            best.settleOn(best.probe({}, greedily).layout);
        } else if (result.obstacles.empty()) {
            result.proven = searchWithEds(*strategy, best, goal, least);
        } else if (aimsForFloor(task.options())) {
            strategy->serveMostFloor({}, *budget);
        } else if (!mayGiveUpGround(task, result)) {
            strategy->serveTheRest(budget);
        }
    });
    if (!best.feasible() && !given && mayGiveUpGround(task, result))
        serveTheRestCheaply(task, best, result);
    // A search that is cancelled on its way down to a count or a budget has nothing within it.
    if (budget && best.cost() > *budget)
        best.withdraw();
    if (given && isBetter(*given, best, marginFor(best, goal)))
        keepGiven(std::move(*given), best, result);
    stateBound(result, best, std::max(least, strategy->ownBound()));
    return concluded(std::move(result), best);
}

Plan runFloorSearch(Task& task, const Layout& start) {
    Plan result{.obstacles = exemptUnservable(task)};
    BestLayout best(task);
    untilCancelled([&] { Strategy(task, best).serveMostFloor(start, *budgetOf(task)); });
    return concluded(std::move(result), best);
}

} // namespace picket::wsn
