#pragma once

#include "wsn/assess.h"

#include <functional>

namespace picket::wsn {

enum class PlanMethod { Eds, EdsPaper, Greedy };
/// Indexed by `PlanMethod` and by `Estimator`.
inline constexpr std::array<std::string_view, 3> planMethodNames{"eds", "eds-paper", "greedy"};
inline constexpr std::array<std::string_view, 2> estimatorNames{"exact", "monte-carlo"};

/// What to raise when a budget or a count is too little to meet the requirements.
enum class PlanGoal {
    Area,  ///< The number of cells that meet their requirement.
    Lowest ///< The lowest detection.
};
inline constexpr std::array<std::string_view, 2> planGoalNames{"area", "lowest"};

struct PlanOptions {
    PlanMethod method = PlanMethod::Eds;
    std::optional<int> sensors{}; ///< A fixed count, pinned sensors included. Absent asks for the cheapest.
    Estimator estimator = Estimator::Exact; ///< What guides the search. The verdict is always exact.
    std::int64_t trials = 10'000;
    std::uint64_t seed = 1;
    int threads = 0;                   ///< 0 uses every core. The result does not depend on it.
    double effort = 1;                 ///< Scales how long the search goes on. Work is counted, not timed.
    std::optional<double> timeLimit{}; ///< Seconds. A run that it cuts short may not repeat.
    /// The most that the layout may cost, pinned sensors included. If that is enough, the cheapest is sought.
    std::optional<double> budget{};
    std::optional<PlanGoal> goal{}; ///< If absent, `Area` with a budget and `Lowest` with a count.
    /// Whether to go on from the scenario's own layout, if that is feasible, and not from a first layout.
    bool improve = false;
};

/// One count that the search tried.
struct Probe {
    int sensors = 0;
    bool feasible = false;
    std::optional<double>
        cost{}; ///< Only with a catalogue: of the layout if it is feasible, or else the limit.
    bool operator==(const Probe&) const = default;
};

/// Cells that no layout can serve.
struct Obstacle {
    std::vector<int> cells{};
    std::string cause{};
    std::string remedy{};
    /// Always so with snapped walls. With drawn ones, ground that no layout was found for is listed too.
    bool proved = true;
};

struct PlanProgress {
    std::string stage{};
    double seconds = 0;
    std::vector<Probe> probes{};
    std::vector<Point> best{};     ///< The best layout so far, pinned sensors first.
    bool feasible = false;         ///< Whether it has passed the exact check.
    double shortfall = 0;          ///< The summed violation where EDS now stands.
    double penalty = 0;            ///< Its largest multiplier.
    std::vector<Sensor> sensors{}; ///< `best` with its types and headings, but no ids.
};
/// Called about ten times a second, from any planning thread but never from two at once.
using PlanCallback = std::function<void(const PlanProgress&)>;

struct Plan {
    std::vector<Sensor> sensors{}; ///< The best attempt, if none was feasible.
    Assessment assessment{};
    std::vector<Probe> probes{};
    std::vector<double>
        multipliers{}; ///< For each grid cell. The highest mark the cells that drive the count.
    std::vector<Obstacle> obstacles{};
    /// Whether every lower cost was ruled out or, for an infeasible plan, every layout.
    bool proven = false;
    bool stopped = false; ///< By request or by the time limit.
    double seconds = 0;
    std::vector<std::string> notes{}; ///< Such as why a type could not be used.
    /// No layout that meets the requirements costs less, pinned sensors included. Without types it is a
    /// count.
    double lowerBound = 0;
    /// Whether these are the scenario's own sensors, with their ids, since the search found nothing better.
    bool keptGiven = false;
};

/// Keeps the pinned sensors and places the others. A stopped run returns its best layout that has been
/// checked. It is fully assessed, except that on a version 2 scenario the assessment is `brief` if a full one
/// would keep a stop request waiting. If the scenario's enabled sensors are feasible, and keep to any count
/// or budget, the result is never worse than they are.
/// @throws core::InputError for an invalid scenario or option.
[[nodiscard]] Plan plan(const Scenario& scenario, const PlanOptions& options = {},
                        const PlanCallback& onProgress = {}, const std::stop_token& stop = {});

/// The scenario with the plan's sensors in place of its enabled ones, and a record of how they were made.
/// A plan that was stopped, or that kept or improved the given layout, makes no record.
[[nodiscard]] Scenario withPlan(Scenario scenario, const Plan& plan, const PlanOptions& options);
/// The scenario's record of its plan, unless it has been edited since.
[[nodiscard]] std::optional<PlanRecord> planRecordOf(const Scenario& scenario);

/// The layout with the highest lowest detection that the search finds for each of `counts`, in turn.
/// Counts that the scenario does not allow are passed over.
void tradeOff(const Scenario& scenario, const std::vector<int>& counts, const PlanOptions& options,
              const std::function<void(const Plan&)>& onPlan, const std::stop_token& stop = {});

/// The layout that serves the most floor for each of `steps` + 1 budgets, from the pinned sensors alone up to
/// the cheapest layout found that meets the requirements. They come in that order, and none serves less than
/// the last.
void floorByCost(const Scenario& scenario, int steps, const PlanOptions& options,
                 const std::function<void(const Plan&)>& onPlan, const std::stop_token& stop = {});

/// Rough figures for one core, good enough to warn of work that would take hours.
[[nodiscard]] double estimatePlanSeconds(const Scenario& scenario, const PlanOptions& options);
[[nodiscard]] double estimateAssessSeconds(const Scenario& scenario, std::size_t sensors,
                                           const AssessOptions& options);

} // namespace picket::wsn
