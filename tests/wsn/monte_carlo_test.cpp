#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/assess.h"
#include "wsn/detail/site/site.h"

#include <hwy/targets.h>

namespace picket::wsn {
namespace {

/// Five standard errors, and a little for counts near zero.
double slackFor(double chance, double trials) {
    return 5 * std::sqrt(std::max(0.0, chance * (1 - chance)) / trials) + 4 / trials;
}

TEST(MonteCarlo, WilsonIntervalsMatchPublishedValues) {
    // Newcombe (1998), Statistics in Medicine 17, gives these for the score method.
    EXPECT_NEAR(wilsonEstimate(81, 263).low, 0.2553, 5e-5);
    EXPECT_NEAR(wilsonEstimate(81, 263).high, 0.3662, 5e-5);
    EXPECT_EQ(wilsonEstimate(0, 20).low, 0);
    EXPECT_NEAR(wilsonEstimate(0, 20).high, 0.1611, 5e-5);
}

TEST(MonteCarlo, AgreesWithTheExactEstimatorInEveryCellOnEveryInstructionSet) {
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        test::forRandomCases(8, [](std::mt19937_64& random) {
            constexpr double trials = 20'000;
            const Scenario site = test::randomSite(random);
            const Assessment result = assess(site, test::randomSensors(site.grid, 6, random),
                                             {Estimator::MonteCarlo, 20'000, random()});
            for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
                const double detection = result.cells.detection[cell];
                const double falseAlarm = result.cells.falseAlarm(cell);
                ASSERT_NEAR(result.monteCarlo.cellDetections[cell] / trials, detection,
                            slackFor(detection, trials));
                ASSERT_NEAR(result.monteCarlo.cellFalseAlarms[cell] / trials, falseAlarm,
                            slackFor(falseAlarm, trials));
            }
            EXPECT_EQ(result.monteCarlo.detection.value,
                      result.monteCarlo.cellDetections[result.worstCell] / trials);
        });
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(MonteCarlo, AgreesWithTheScalarSimulation) {
    std::mt19937_64 random(3);
    const Scenario site = test::building(14);
    const std::vector<Sensor> sensors = test::randomSensors(site.grid, 5, random);
    const Assessment result = assess(site, sensors, {Estimator::MonteCarlo, 5000});
    const std::vector<int> alarms = test::Reference(site).simulate(positionsOf(sensors), 5000, 1);
    for (int cell = 0; cell < site.grid.cellCount(); ++cell) // Both vary, which doubles the variance.
        ASSERT_NEAR(result.monteCarlo.cellDetections[cell] / 5000.0, alarms[cell] / 5000.0,
                    slackFor(result.cells.detection[cell], 2500));
}

TEST(MonteCarlo, SiteFalseAlarmCompoundsOverSeparateGroups) {
    Scenario site{.grid = {100, 2}, .fusion = {.radius = 4}};
    std::vector<Sensor> sensors(10);
    for (int i = 0; i < 10; ++i)
        sensors[i].position = {5.0 + 10 * i, 1};
    const double anyOfTen = 1 - std::pow(0.95, 10);
    EXPECT_NEAR(assess(site, sensors, {.trials = 100'000}).monteCarlo.siteFalseAlarm.value, anyOfTen,
                slackFor(anyOfTen, 1e5));
    site.fusion = {};
    EXPECT_NEAR(assess(site, sensors, {.trials = 100'000}).monteCarlo.siteFalseAlarm.value, 0.05,
                slackFor(0.05, 1e5));
}

TEST(MonteCarlo, DependsOnTheSeedAndNotOnTheThreads) {
    std::mt19937_64 random(4);
    const Scenario site = test::building(40);
    const std::vector<Sensor> sensors = test::randomSensors(site.grid, 20, random);
    const auto alarms = [&](std::uint64_t seed, int threads) {
        return assess(site, sensors, {Estimator::MonteCarlo, 2000, seed, threads}).monteCarlo.cellDetections;
    };
    EXPECT_EQ(alarms(1, 1), alarms(1, 2));
    EXPECT_NE(alarms(1, 1), alarms(2, 1));
}

} // namespace
} // namespace picket::wsn
