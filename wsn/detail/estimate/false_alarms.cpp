#include "wsn/detail/estimate/false_alarms.h"

#include "wsn/model/catalogue.h"

#include <algorithm>

namespace picket::wsn {
namespace {

/// What one test adds to the site's false alarms.
struct TestNoise {
    int size = 0;
    double intact = 0;
    std::vector<std::pair<int, double>> without{}; ///< By voter, if losses are studied.
};

void noteTest(FalseAlarms& alarms, const NoisyTest& test) {
    if (test.falseAlarm > alarms.noisiest.falseAlarm)
        alarms.noisiest = test;
}

void conclude(const Scenario& scenario, double sum, FalseAlarms& alarms) {
    const Requirements& needs = scenario.requirements;
    alarms.perDay = decisionsPerDay(scenario) * std::min(1.0, sum);
    alarms.testTooNoisy = alarms.noisiest.falseAlarm > withTolerance(scenario, needs.maxFalseAlarm);
    alarms.siteTooNoisy =
        needs.maxFalseAlarmsPerDay && alarms.perDay > withTolerance(scenario, *needs.maxFalseAlarmsPerDay);
}

/// Fixed thresholds: each test has its own false alarm, and a majority can grow noisier by a loss.
FalseAlarmVerdict judgeEachTest(const SensingModel& model, std::span<const Pose> sensors,
                                const Census& census, const std::stop_token& stop) {
    const auto rule = makeRule(model.scenario(), census.level());
    const bool studyLosses = model.site().survivesLoss();
    std::vector<TestNoise> tests(census.firstCells().size());
    forEachTest(model, sensors, census, stop, [&](int index, const Test& test) {
        tests[index] = {test.size(), rule->falseAlarmOf(test.quiet)};
        for (int lost = 0; studyLosses && lost < test.size(); ++lost) {
            std::vector<double> rest(test.quiet.begin(), test.quiet.end());
            rest.erase(rest.begin() + lost);
            tests[index].without.emplace_back(test.voters[lost], rule->falseAlarmOf(rest));
        }
    });

    FalseAlarmVerdict verdict;
    double sum = 0;
    std::vector<double> changes(sensors.size());
    for (std::size_t i = 0; i < tests.size(); ++i) {
        const NoisyTest whole{tests[i].intact, tests[i].size, census.firstCells()[i]};
        sum += whole.falseAlarm;
        verdict.byTest.push_back(whole.falseAlarm);
        noteTest(verdict.intact, whole);
        if (studyLosses && whole.voters < std::ssize(sensors)) // Some loss leaves this test as it is.
            noteTest(verdict.afterLoss, whole);
        for (const auto& [voter, falseAlarm] : tests[i].without) {
            changes[voter] += falseAlarm - whole.falseAlarm;
            noteTest(verdict.afterLoss, {falseAlarm, whole.voters - 1, whole.cell});
        }
    }
    conclude(model.scenario(), sum, verdict.intact);
    if (studyLosses && !sensors.empty())
        conclude(model.scenario(), sum + std::ranges::max(changes), verdict.afterLoss);
    return verdict;
}

} // namespace

FalseAlarmVerdict judgeFalseAlarms(const SensingModel& model, std::span<const Pose> sensors,
                                   const Census& census, const std::stop_token& stop) {
    if (hasFixedThresholds(model.scenario()))
        return judgeEachTest(model, sensors, census, stop);
    // Every test that can fire is set to the level, and keeps it or falls silent after a loss.
    FalseAlarmVerdict verdict;
    if (!census.firstCells().empty())
        verdict.intact.noisiest = {.falseAlarm = census.level(), .cell = census.firstCells()[0]};
    conclude(model.scenario(), census.level() * static_cast<double>(census.firstCells().size()),
             verdict.intact);
    return verdict;
}

} // namespace picket::wsn
