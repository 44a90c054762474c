#include "tests/support/drawn_sites.h"
#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "tests/wsn/drawn_model.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/sensing/fading.h"
#include "wsn/formats.h"
#include "wsn/lower_bound.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/reading.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

TEST(Fading, TheSplineAndTheQuadratureAgreeWithAPlainOne) {
    for (const double threshold : {-1.0, 0.3, 3.0, 7.2, 12.0, 400.0}) {
        for (const double decibels : {0.1, 6.0, 30.0}) {
            const Fading fading(threshold, decibels);
            for (const double share : {1e-3, 0.2, 0.9, 1.0, 1.01, 1.7, 5.0, 300.0}) {
                const double amplitude = share * std::abs(threshold);
                const double expected = test::fadedYesChance(amplitude, threshold, decibels);
                SCOPED_TRACE(testing::Message() << amplitude << ", " << threshold << ", " << decibels);
                EXPECT_NEAR(yesChance(amplitude, threshold, decibels), expected, 1e-7);
                EXPECT_NEAR(test::upperTail(threshold - fading.steadyAmplitude(amplitude)), expected, 1e-6);
            }
        }
    }
}

TEST(Fading, FarAboveTheNoiseTheRangeLosesTheMarginThatFadingAsks) {
    // Nine events in ten need 1.2816 deviations of fading in hand, and the amplitude falls as 1 / distance.
    Scenario site = test::drawnRoom(4, 4);
    site.signal = {.energy = 1e10, .threshold = 1000, .fadingDb = 6};
    EXPECT_NEAR(*sensorRange(site), 100 / std::pow(10, 1.28155 * 6 / 20), 0.01);
    EXPECT_NEAR(detectionAtDistance(site, 1, 100), 0.5, 1e-5);
}

TEST(Fading, ItNeedsAVoteAndNuisanceNeedsFixedThresholds) {
    Scenario site = test::drawnRoom(4, 4);
    const auto refusal = [&site] {
        return test::refusalOf([&] { return parseScenario(writeScenario(site), "site.json"); });
    };
    site.signal.threshold.reset();
    site.signal.nuisancePerDay = 1;
    EXPECT_THAT(refusal(), test::mentions("nuisance_per_day", "threshold as a number"));
    site.signal = {.fadingDb = 6};
    site.fusion = {.combine = Combine::Sum};
    EXPECT_THAT(refusal(), test::mentions("fading_db", "k_of_n"));
}

TEST(Fading, MonteCarloAgreesWithTheExactFigures) {
    constexpr int trials = 20'000;
    const auto expectNear = [](double hits, double chance) {
        EXPECT_NEAR(hits / trials, chance, 5 * std::sqrt(chance * (1 - chance) / trials) + 3.0 / trials);
    };
    int telling = 0;
    test::forRandomCases(30, [&](std::mt19937_64& random) {
        Scenario site = test::randomFadingSite(random);
        site.requirements = {.maxFalseAlarm = 0.02};
        site.tolerance = {};
        const std::vector<Sensor> sensors = test::randomMountedSensors(site, 4, random);
        site.signal.energy /= 3;
        const Assessment result =
            assess(site, sensors, {.estimator = Estimator::MonteCarlo, .trials = trials, .seed = random()});
        for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
            if (result.cells.required[cell] == 0)
                continue;
            expectNear(result.monteCarlo.cellDetections[cell], result.cells.detection[cell]);
            expectNear(result.monteCarlo.cellFalseAlarms[cell], result.cells.falseAlarm(cell));
            telling += std::abs(result.cells.detection[cell] - 0.5) < 0.45 ? 1 : 0;
        }
    });
    EXPECT_GT(telling, 150) << "too few cases say anything";
}

TEST(Fading, TheLowerBoundNeverExceedsEnumeration) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(20), [&feasible](std::mt19937_64& random) {
        Scenario site = test::randomFadingSite(random);
        site.requirements = {.minDetection = 0.7, .maxFalseAlarm = 0.02};
        site.tolerance = {};
        site.types.clear();
        site.signal.energy *= 3;
        site.candidates = test::randomMountedSensors(site, 5, random);
        double least = HUGE_VAL;
        for (unsigned choice = 1; choice < 1U << site.candidates.size(); ++choice) {
            std::vector<Sensor> sensors;
            for (std::size_t i = 0; i < site.candidates.size(); ++i)
                if ((choice >> i & 1U) != 0)
                    sensors.push_back(site.candidates[i]);
            if (std::popcount(choice) < least && assess(site, sensors, {.trials = 0}).feasible())
                least = std::popcount(choice);
        }
        if (std::isinf(least))
            return;
        ++feasible;
        EXPECT_LE(leastCostOf(site), least) << site;
        EXPECT_EQ(plan(site, {.trials = 0, .effort = 0.01}).assessment.cost, least) << site;
    });
    EXPECT_GT(feasible, test::tellingAbove(8)) << "too few cases say anything";
}

TEST(Nuisance, TheRemedyNamesHowManyMustAgreeAndAVoteGivesTheRateIfCausesAreShared) {
    // One in a thousand decisions is a false yes. The limit is 0.00864 / 86,400 = 1e-7 of them, which takes
    // three.
    Scenario site = test::drawnRoom(3, 3);
    site.signal = {.energy = 1e4, .threshold = 10, .nuisancePerDay = 86.4};
    site.requirements.maxFalseAlarmsPerDay = 0.00864;
    const auto remedy = test::mentions("at least 3 sensors must agree", "independent", "1 s");
    EXPECT_THAT(assess(site, {{"a", {2, 2}}}, {.trials = 0}).findings.at(0).detail, remedy);
    EXPECT_THAT(plan(site, {.trials = 0, .effort = 0.01}).obstacles.at(0).remedy, remedy);

    site.fusion.k = 3;
    const Assessment agreed = plan(site, {.trials = 0, .effort = 0.01}).assessment;
    EXPECT_TRUE(agreed.feasible());
    EXPECT_NEAR(agreed.falseAlarmsPerDay, 86'400e-9, 1e-12);
    EXPECT_NEAR(agreed.falseAlarmsPerDayIfShared.value_or(0), 3 * 86.4, 1e-6);
}

TEST(Targets, ClinicWithFading) {
    const Scenario site = test::example("clinic-fading");
    const Plan result = plan(site, {.trials = 0});
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_LE(result.sensors.size(), 12U); // What an integer programme on a lattice finds.
    test::expectServedOnSite(site, result.sensors);
}

} // namespace
} // namespace picket::wsn
