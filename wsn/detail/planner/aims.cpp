#include "wsn/detail/planner/aims.h"

#include "wsn/detail/estimate/false_alarms.h"
#include "wsn/detail/planner/tuning.h"
#include "wsn/model/catalogue.h"

namespace picket::wsn {
namespace {

bool automatic(const Task& task) {
    return !hasFixedThresholds(task.scenario());
}

double levelWithRoom(const Task& task, int tests) {
    const double more = tuning::spareTestShare * tests + tuning::spareTests;
    return falseAlarmLevel(task.scenario(),
                           std::min(tests + static_cast<int>(more), task.site().tiling().pieceCount()));
}

/// With fixed thresholds, the way to a quieter site is to rule out its noisiest kind of group.
std::optional<double> levelBelowNoisiest(const Task& task, const Layout& layout) {
    const Layout sensors = task.withPins(layout);
    const std::stop_token stop = task.overdue().token();
    const auto [intact, afterLoss, byTest] =
        judgeFalseAlarms(task.sensing(), sensors, Census(task.sensing(), sensors, stop), stop);
    if (!intact.siteTooNoisy && !afterLoss.siteTooNoisy)
        return std::nullopt;
    return tuning::belowNoisiest * std::max(intact.noisiest.falseAlarm, afterLoss.noisiest.falseAlarm);
}

} // namespace

Aim lenientAim(const Task& task) {
    const Scenario& scenario = task.scenario();
    const double loosest = falseAlarmLevel(scenario, 1);
    return {.level = makeRule(scenario, loosest)->testsEachCell() ? task.site().strictestLevel() : loosest,
            .guard = tuning::lenientGuard,
            // With partial coverage, different losses may excuse different cells.
            .afterLoss = task.site().survivesLoss() && task.site().allowance() == 0};
}

Aim firstAim(const Task& task) {
    const Scenario& scenario = task.scenario();
    Aim aim{.level = automatic(task) && !everyoneVotes(scenario) ? task.site().strictestLevel()
                                                                 : lenientAim(task).level,
            .simulated = task.options().estimator == Estimator::MonteCarlo,
            .afterLoss = task.site().survivesLoss()};
    if (task.site().guaranteesArea())
        aim.guard =
            !everyoneVotes(scenario) || anyFading(scenario) ? tuning::areaGuard : tuning::openAreaGuard;
    if (anyRated(scenario) && std::ranges::all_of(scenario.types, isRated))
        aim.guard = tuning::ratedGuard;
    if (aim.simulated) // One standard error of the miss chance, as a share of it.
        aim.guard =
            std::min(tuning::mostFirstGuard, 1 / std::sqrt(static_cast<double>(task.options().trials) *
                                                           (1 - scenario.requirements.minDetection)));
    return aim;
}

Aim stricterAim(const Task& task, Aim aim, const Layout& layout, const Assessment& assessment) {
    if (automatic(task) && assessment.level < aim.level)
        aim.level = levelWithRoom(task, assessment.tests);
    else if (const std::optional<double> level =
                 automatic(task) ? std::nullopt : levelBelowNoisiest(task, layout))
        aim.level = std::min(aim.level, *level);
    else
        aim.guard =
            std::min(tuning::mostGuard, std::abs(aim.guard) * (aim.simulated ? tuning::simulatedGuardGrowth
                                                                             : tuning::guardGrowth));
    return aim;
}

Aim informedAim(const Task& task, Aim aim, const Assessment& assessment) {
    if (automatic(task))
        aim.level = std::max(aim.level, levelWithRoom(task, assessment.tests));
    return aim;
}

} // namespace picket::wsn
