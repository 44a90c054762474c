#include "wsn/detail/estimate/false_alarms.h"

#include "wsn/model/catalogue.h"
#include "wsn/model/normal.h"

#include <algorithm>
#include <mutex>
#include <numeric>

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

/// No vote fires unless some voter says yes. So these chances, one for each sensor at its lowest threshold,
/// add up to a second bound on the site's false alarms. Released formats do not use it, and get none.
std::vector<double> falseYesBySensor(const SensingModel& model, std::span<const Pose> sensors,
                                     const Census& census, const std::stop_token& stop) {
    if (!model.site().isDrawn() || model.scenario().fusion.combine == Combine::Sum)
        return {};
    const auto rule = makeRule(model.scenario(), census.level());
    std::vector<double> chances(sensors.size());
    std::mutex mutex;
    forEachTest(model, sensors, census, stop, [&](int, const Test& test) {
        const double threshold = *rule->voterThreshold(test.size());
        const std::scoped_lock lock(mutex);
        for (int i = 0; i < test.size(); ++i)
            chances[test.voters[i]] = std::max(chances[test.voters[i]], normalCdf(test.quiet[i] - threshold));
    });
    return chances;
}

/// The smaller of the two bounds, without the sensor `lost` if that is one.
double siteBound(double overTests, const std::vector<double>& bySensor, double overSensors, int lost = -1) {
    return bySensor.empty() ? overTests : std::min(overTests, overSensors - (lost < 0 ? 0 : bySensor[lost]));
}

/// Fixed thresholds: each test has its own false alarm, and a majority can grow noisier by a loss.
FalseAlarmVerdict judgeEachTest(const SensingModel& model, std::span<const Pose> sensors,
                                const Census& census, const std::stop_token& stop) {
    const auto rule = makeRule(model.scenario(), census.level());
    const bool studyLosses = model.site().survivesLoss();
    std::vector<TestNoise> tests(census.firstPieces().size());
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
        const NoisyTest whole{tests[i].intact, tests[i].size, census.firstPieces()[i]};
        sum += whole.falseAlarm;
        verdict.byTest.push_back(whole.falseAlarm);
        noteTest(verdict.intact, whole);
        if (studyLosses && whole.voters < std::ssize(sensors)) // Some loss leaves this test as it is.
            noteTest(verdict.afterLoss, whole);
        for (const auto& [voter, falseAlarm] : tests[i].without) {
            changes[voter] += falseAlarm - whole.falseAlarm;
            noteTest(verdict.afterLoss, {falseAlarm, whole.voters - 1, whole.piece});
        }
    }
    const std::vector<double> bySensor = falseYesBySensor(model, sensors, census, stop);
    const double overSensors = std::reduce(bySensor.begin(), bySensor.end());
    conclude(model.scenario(), siteBound(sum, bySensor, overSensors), verdict.intact);
    verdict.intact.perDayOverSensors = decisionsPerDay(model.scenario()) * std::min(1.0, overSensors);
    double afterLoss = 0;
    for (int lost = 0; studyLosses && lost < std::ssize(sensors); ++lost)
        afterLoss = std::max(afterLoss, siteBound(sum + changes[lost], bySensor, overSensors, lost));
    if (studyLosses && !sensors.empty())
        conclude(model.scenario(), afterLoss, verdict.afterLoss);
    return verdict;
}

} // namespace

FalseAlarmVerdict judgeFalseAlarms(const SensingModel& model, std::span<const Pose> sensors,
                                   const Census& census, const std::stop_token& stop) {
    if (hasFixedThresholds(model.scenario()))
        return judgeEachTest(model, sensors, census, stop);
    // Every test that can fire is set to the level, and keeps it or falls silent after a loss.
    FalseAlarmVerdict verdict;
    if (!census.firstPieces().empty())
        verdict.intact.noisiest = {.falseAlarm = census.level(), .piece = census.firstPieces()[0]};
    const std::vector<double> bySensor = falseYesBySensor(model, sensors, census, stop);
    const double overTests = census.level() * static_cast<double>(census.firstPieces().size());
    conclude(model.scenario(), siteBound(overTests, bySensor, std::reduce(bySensor.begin(), bySensor.end())),
             verdict.intact);
    return verdict;
}

} // namespace picket::wsn
