#include "tests/support/installed.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "tests/wsn/served.h"
#include "wsn/plan.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

TEST(AreaPlan, WhateverIsCalledFeasibleHoldsOnSite) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(30), [&feasible](std::mt19937_64& random) {
        Scenario site = test::randomBuiltSite(random);
        if (random() % 4 == 0)
            site.candidates = test::randomSensors(site.grid, 25, random);
        const Plan result = plan(site, {.trials = 0, .seed = random(), .effort = 0.002});
        if (result.assessment.feasible())
            test::expectServed(site, result.sensors);
        feasible += result.assessment.feasible() ? 1 : 0;
    });
    EXPECT_GT(feasible, test::tellingAbove(15)) << "too few cases say anything";
}

TEST(AreaPlan, EveryMethodAndEstimatorWorksWithEveryRule) {
    Scenario site = test::drawnSite({".....+.....", "...........", ".....+....."});
    site.signal.energy = 900;
    site.requirements = {0.9, 1, 1, 0, 0.033, Guarantee::Area};
    site.tolerance = {0.25};
    for (const Fusion& fusion :
         {Fusion{{}, 8}, Fusion{{}, 8, Combine::Sum}, Fusion{}, Fusion{{}, {}, Combine::Sum}}) {
        site.fusion = fusion;
        for (PlanOptions options : {PlanOptions{PlanMethod::Greedy},
                                    {PlanMethod::EdsPaper},
                                    {.estimator = Estimator::MonteCarlo}}) {
            options.trials = 1000;
            options.effort = 0.002;
            const Plan result = plan(site, options);
            EXPECT_TRUE(result.assessment.feasible()) << site << static_cast<int>(options.method);
            test::expectServed(site, result.sensors);
        }
    }
}

TEST(AreaPlan, FixedThresholdsAreKeptQuietByLargerGroups) {
    // Alone, a sensor fires 20 times a day. Two that must agree fire once in 200 days.
    const Scenario site{.grid = {14, 4},
                        .signal = {900, 2, 1, 1, 3.5},
                        .fusion = {.radius = 8},
                        .requirements = {0.9, 1, 1, 0, 1},
                        .minSpacing = 0.5};
    const Plan result = plan(site, {.trials = 0, .effort = 0.02});
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_THAT(result.assessment.cells.voters, testing::Each(testing::Ge(2)));
}

TEST(AreaPlan, OneSeedGivesOneLayoutAtAnyThreadCount) {
    Scenario site = test::building(20);
    site.requirements = {0.9, 1, 1, 0, 100, Guarantee::Area};
    site.tolerance = {0.25};
    const auto on = [&site](int threads) {
        return plan(site, {.trials = 0, .threads = threads, .effort = 0.002}).sensors;
    };
    EXPECT_EQ(on(1), on(2));
}

/// The limits are the best counts known from other searches.
void expectServedByAtMost(const std::string& name, std::size_t most) {
    const Scenario site = test::example(name);
    const Plan result = plan(site, {.trials = 0});
    EXPECT_TRUE(result.assessment.feasible());
    EXPECT_LE(result.sensors.size(), most);
    test::expectServed(site, result.sensors);
}

TEST(Targets, OfficeAtEverySpot) {
    expectServedByAtMost("office-area", 50);
}

TEST(Targets, OfficeVoting) {
    expectServedByAtMost("office-vote", 69);
}

TEST(Targets, OfficeSummed) {
    expectServedByAtMost("office-sum", 43);
}

/// A square of 20 m, and sensors that detect within `radius` and next to nothing 3% further out.
Scenario squareForDiscs(double radius) {
    return {.grid = {20, 20},
            .signal = {.energy = std::pow(101.2816 * radius, 2), .threshold = 100},
            .fusion = {1, radius + 2},
            .requirements = {.guarantee = Guarantee::Area}};
}

TEST(Targets, DiscsCoverASquareAsGeometrySays) {
    // Three discs need a radius of √65 / 16 of the side, and four need √2 / 4.
    for (const auto& [discs, radius] :
         {std::pair(3U, 20 * std::sqrt(65.0) / 16), {4U, 20 * std::sqrt(2.0) / 4}}) {
        EXPECT_EQ(plan(squareForDiscs(1.02 * radius), {.trials = 0}).sensors.size(), discs);
        EXPECT_GT(plan(squareForDiscs(0.97 * radius), {.trials = 0}).sensors.size(), discs);
    }
}

} // namespace

} // namespace picket::wsn
