#include "wsn/plan.h"

#include "core/detail/threads.h"
#include "core/input_error.h"
#include "wsn/detail/estimate/monte_carlo.h"
#include "wsn/detail/estimate/verdict.h"
#include "wsn/detail/planner/given_layout.h"
#include "wsn/detail/planner/planner.h"
#include "wsn/formats.h"
#include "wsn/model/model_version.h"

#include <fmt/core.h>

#include <numeric>
#include <set>

namespace picket::wsn {
namespace {

constexpr double leastEffort = 1e-3;
/// Of a plan's, for each point of a curve. Each starts from the last, and a curve need not be exact.
constexpr double effortForEachBudget = 0.15;
/// Watched cells times trials. The usual trials on 500 × 500 cells, which take a second or so.
constexpr std::int64_t cellTrialsAfterStop = 2'500'000'000;

[[noreturn]] void refuse(const std::string& option, const std::string& problem, const std::string& remedy) {
    throw core::InputError({.field = option, .problem = problem, .remedy = remedy});
}

void requireUsableChoices(const Task& task) {
    const PlanOptions& options = task.options();
    const PriceList& prices = task.prices();
    if (prices.usableTypes().empty() && task.pins().empty())
        refuse("sensor_types", prices.unusableTypes()[0].problem, prices.unusableTypes()[0].remedy);
    if (options.budget && options.sensors)
        refuse("budget", "a budget and a count cannot both be given", "Leave one out");
    if (options.budget)
        requireInRange(*options.budget, {}, "budget");
    if (options.budget && prices.budgetFrom(*options.budget) < 0)
        refuse("budget", fmt::format("{} does not pay for the pinned sensors", *options.budget),
               fmt::format("Give at least {}", prices.moneyFor(0)));
    if (options.method == PlanMethod::EdsPaper && !task.choosesOnlyPositions())
        refuse("method", "eds-paper chooses only positions, and not types, headings or walls",
               "Use eds or greedy");
    if (options.method == PlanMethod::EdsPaper &&
        (options.budget || (options.sensors && options.goal == PlanGoal::Area)))
        refuse("method", "eds-paper takes no budget, and does not aim for the most floor",
               "Use eds or greedy");
}

void requireValid(const Task& task) {
    const PlanOptions& options = task.options();
    requireWatchedCells(task.site());
    requireTrials(options.trials);
    if (options.estimator == Estimator::MonteCarlo && options.trials == 0)
        refuse("trials", "a Monte Carlo search needs trials", "Give a count such as 10000");
    if (!(options.effort >= leastEffort && options.effort <= 1e3))
        refuse("effort", fmt::format("{} is not allowed", options.effort),
               "Give a number from 0.001 to 1000");
    if (options.timeLimit && !(*options.timeLimit > 0))
        refuse("time limit", fmt::format("{} is not above zero", *options.timeLimit),
               "Give seconds, such as 60");
    requireUsableChoices(task);
    const auto pins = static_cast<int>(task.pins().size());
    if (task.sensing().everyoneVotes() && pins > maxVoters)
        refuseVoters(pins);
    if (options.sensors && *options.sensors < std::max(1, pins))
        refuse("sensors", fmt::format("{} is too few; {} are pinned, and they count", *options.sensors, pins),
               fmt::format("Give at least {}", std::max(1, pins)));
    if (options.sensors && *options.sensors > pins + task.capacity()) {
        const char* cause = !task.scenario().types.empty() ? "the stock, the candidates and the site allow"
                            : task.choosesCandidates()     ? "the usable candidates"
                            : task.places().mountableCells().empty() ? "a site with no mountable cell allows"
                            : !task.sensing().everyoneVotes()        ? "the limit of 100,000 sensors"
                                                              : "the limit of 5,000 voters in one group";
        refuse("sensors", fmt::format("{} is more than {}", *options.sensors, cause),
               fmt::format("Give at most {}", pins + task.capacity()));
    }
}

/// Sorts the placed sensors into reading order, and their figures with them.
void sortForReading(const Task& task, Plan& plan) {
    const auto pins = static_cast<int>(task.pins().size());
    std::vector<int> order(plan.assessment.sensors.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(std::span(order).subspan(pins), {}, [&](int index) {
        const Point at = plan.sensors[index - pins].position;
        return std::pair(std::floor((task.site().bounds().high.y - at.y) / task.scale()), at.x);
    });
    const std::vector<Sensor> sensors = plan.sensors;
    const std::vector<SensorFigures> figures = plan.assessment.sensors;
    std::vector<int> placeOf(order.size());
    for (int place = 0; place < std::ssize(order); ++place) {
        placeOf[order[place]] = place;
        plan.assessment.sensors[place] = figures[order[place]];
        if (place >= pins)
            plan.sensors[place - pins] = sensors[order[place] - pins];
    }
    for (SensorFigures& sensor : plan.assessment.sensors)
        if (sensor.hops > 1)
            sensor.nextHop = placeOf[sensor.nextHop];
}

/// Puts the pinned sensors first. The others take their candidates' ids, or are numbered.
std::vector<Sensor> named(const Task& task, const std::vector<Sensor>& placed) {
    const Scenario& scenario = task.scenario();
    const std::vector<int> matches = matchCandidates(task.site(), placed, scenario.candidates);
    std::set<std::string> taken;
    for (const Sensor& sensor : scenario.sensors)
        if (sensor.pinned || !sensor.enabled)
            taken.insert(sensor.id);
    for (const Sensor& candidate : scenario.candidates)
        taken.insert(candidate.id);
    std::vector<Sensor> sensors = scenario.pinnedSensors();
    for (std::size_t i = 0, number = 0; i < placed.size(); ++i) {
        std::string id = matches[i] >= 0 ? scenario.candidates[matches[i]].id : "";
        while (id.empty() || (matches[i] < 0 && taken.contains(id)))
            id = fmt::format("S{}", ++number);
        sensors.emplace_back(placed[i]).id = id;
    }
    return sensors;
}

/// Someone who has stopped a plan should not wait for a long simulation.
std::int64_t trialsAfterStop(const Task& task) {
    return std::min(
        {task.options().trials, AssessOptions{}.trials, cellTrialsAfterStop / task.site().watchedCount()});
}

/// Returns false if that is cancelled, and leaves the plan its brief assessment.
bool assessInFull(const Task& task, std::int64_t trials, const std::stop_token& stop, Plan& plan) {
    if (stop.stop_requested())
        return false;
    try {
        plan.assessment = assess(task.scenario(), plan.sensors,
                                 {task.options().estimator, trials, task.options().seed}, stop);
        return true;
    } catch (const Cancelled&) {
        return false;
    }
}

void finishAssessment(const Task& task, const std::stop_token& stop, Plan& plan) {
    const std::int64_t trials = plan.stopped ? trialsAfterStop(task) : task.options().trials;
    // Programs written for version 1 scenarios count on a full assessment, however long it takes.
    const std::stop_token overdue =
        modelVersion(task.scenario()) > 1 ? task.overdue().token() : std::stop_token();
    if (assessInFull(task, trials, trials > trialsAfterStop(task) ? stop : overdue, plan))
        return;
    plan.stopped = true;
    assessInFull(task, trialsAfterStop(task), overdue, plan);
}

Plan planFor(const std::function<Plan(Task&)>& run, const Scenario& scenario, const PlanOptions& options,
             const PlanCallback& onProgress, const std::stop_token& stop) {
    validate(scenario);
    Task task(scenario, options, onProgress, stop);
    requireValid(task);
    Plan result;
    core::withThreads(options.threads, [&] {
        result = run(task);
        if (result.keptGiven) {
            result.sensors = givenSensors(scenario);
        } else {
            sortForReading(task, result);
            result.sensors = named(task, result.sensors);
        }
        finishAssessment(task, stop, result);
    });
    result.seconds = task.seconds();
    return result;
}

/// FNV-1a of the scenario's text, leaving out what has no bearing on a plan.
std::string digestOf(Scenario scenario) {
    scenario.units = Units::Metric;
    scenario.currency.clear();
    scenario.planned.reset();
    scenario.underlay.reset();
    scenario.name.clear();
    scenario.titleBlock = {};
    scenario.rooms.clear();
    scenario.alternatives.clear();
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const char byte : writeScenario(scenario))
        hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
    return fmt::format("{:016x}", hash);
}

} // namespace

Plan plan(const Scenario& scenario, const PlanOptions& options, const PlanCallback& onProgress,
          const std::stop_token& stop) {
    return planFor([](Task& each) { return runPlanner(each, Goal::FalseAlarm); }, scenario, options,
                   onProgress, stop);
}

void tradeOff(const Scenario& scenario, const std::vector<int>& counts, const PlanOptions& options,
              const std::function<void(const Plan&)>& onPlan, const std::stop_token& stop) {
    validate(scenario);
    const Task task(scenario, options, {}, {});
    const auto pins = static_cast<int>(task.pins().size());
    for (const int count : counts) {
        if (count < std::max(1, pins) || count > pins + task.capacity())
            continue;
        PlanOptions own = options;
        own.sensors = count;
        const Plan result =
            planFor([](Task& each) { return runPlanner(each, Goal::Detection); }, scenario, own, {}, stop);
        if (stop.stop_requested())
            return;
        onPlan(result);
    }
}

void floorByCost(const Scenario& scenario, int steps, const PlanOptions& options,
                 const std::function<void(const Plan&)>& onPlan, const std::stop_token& stop) {
    if (steps < 1 || steps > static_cast<int>(maxSensors))
        refuse("steps", fmt::format("{} is not allowed", steps), "Give a count such as 10");
    PlanOptions own = options;
    own.sensors = std::nullopt;
    own.budget = std::nullopt;
    own.method = PlanMethod::Eds;
    const Plan full = plan(scenario, own, {}, stop);
    const PriceList prices(Site(scenario), posesOf(scenario, scenario.pinnedSensors()), own);
    const std::size_t pins = scenario.pinnedSensors().size();
    own.effort = std::max(leastEffort, options.effort * effortForEachBudget);
    std::optional<Plan> last;
    for (int step = 0; step <= steps && !stop.stop_requested(); ++step) {
        own.budget = std::lerp(prices.moneyFor(0), full.assessment.cost, 1.0 * step / steps);
        const Layout start = last ? posesOf(scenario, std::span(last->sensors).subspan(pins)) : Layout{};
        Plan next = step == steps ? full
                                  : planFor([&start](Task& task) { return runFloorSearch(task, start); },
                                            scenario, own, {}, stop);
        if (stop.stop_requested())
            return;
        if (!last || next.assessment.shortCells <= last->assessment.shortCells)
            last = std::move(next);
        onPlan(*last);
    }
}

Scenario withPlan(Scenario scenario, const Plan& plan, const PlanOptions& options) {
    std::erase_if(scenario.sensors, [](const Sensor& sensor) { return sensor.enabled; });
    scenario.sensors.insert(scenario.sensors.begin(), plan.sensors.begin(), plan.sensors.end());
    if (plan.keptGiven) // This seed did not make the layout, but an earlier record may still match it.
        return scenario;
    scenario.planned.reset();
    if (plan.stopped ||
        options.improve) // No command repeats what depends on the clock, or on a layout that is gone.
        return scenario;
    std::string flags = fmt::format("--seed {}", options.seed);
    if (options.method != PlanMethod::Eds)
        flags += fmt::format(" --method {}", planMethodNames.at(static_cast<std::size_t>(options.method)));
    if (options.sensors)
        flags += fmt::format(" --sensors {}", *options.sensors);
    if (options.budget)
        flags += fmt::format(" --budget {}", *options.budget);
    if (options.goal && (options.budget || options.sensors))
        flags += fmt::format(" --goal {}", planGoalNames.at(static_cast<std::size_t>(*options.goal)));
    if (options.effort != 1)
        flags += fmt::format(" --effort {}", options.effort);
    if (options.estimator == Estimator::MonteCarlo)
        flags += fmt::format(" --estimator monte-carlo --trials {}", options.trials);
    scenario.planned = PlanRecord{version(), flags, digestOf(scenario)};
    return scenario;
}

std::optional<PlanRecord> planRecordOf(const Scenario& scenario) {
    return scenario.planned && scenario.planned->digest == digestOf(scenario) ? scenario.planned
                                                                              : std::nullopt;
}

} // namespace picket::wsn
