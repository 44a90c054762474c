#include "tests/support/sites.h"
#include "tests/wsn/enumeration.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/bound/count_bound.h"
#include "wsn/detail/bound/lower_bound.h"
#include "wsn/detail/bound/vote_counts.h"
#include "wsn/lower_bound.h"
#include "wsn/model/normal.h"

namespace picket::wsn {
namespace {

using test::drawBetween;

/// The chance that at least `needed` of so many say yes, voter by voter.
double chanceOfAtLeast(int needed, int voters, double yes) {
    std::vector<double> enough(needed + 1);
    enough[0] = 1;
    for (int voter = 0; voter < voters; ++voter)
        for (int votes = needed; votes > 0; --votes)
            enough[votes] = std::lerp(enough[votes], enough[votes - 1], yes);
    return enough[needed];
}

TEST(CountBound, TheSwayedVotersAreTheLeastMeanOfAnyTwoNumbersThatDetect) {
    test::forRandomCases(1000, [](std::mt19937_64& random) {
        Scenario site;
        const int voters = 1 + static_cast<int>(random() % 60);
        if (random() % 2 == 0)
            site.fusion.k = 1 + static_cast<int>(random() % voters);
        if (random() % 3 == 0)
            site.signal.threshold = drawBetween(-1, 4, random);
        const auto rule = makeRule(site, std::pow(10, drawBetween(-10, -0.2, random)));
        const int k = site.fusion.k.value_or(voters / 2 + 1);
        std::vector<double> alarms(k + 1);
        for (int swayed = 0; swayed <= k; ++swayed)
            alarms[swayed] =
                chanceOfAtLeast(k - swayed, voters - swayed, normalCdf(-*rule->voterThreshold(voters)));
        const double small = std::pow(10, drawBetween(-4, 0, random));
        const double detection = random() % 2 == 0 ? small : 1 - small;
        double least = alarms[0] >= detection ? 0 : k;
        for (int few = 0; few <= k && alarms[few] < detection; ++few)
            for (int many = k; alarms[many] >= detection; --many)
                least = std::min(least, few + (many - few) * (detection - alarms[few]) /
                                                  (alarms[many] - alarms[few]));
        EXPECT_NEAR(bound::swayedVotersFor(*rule, site.fusion, voters, detection), least, 1e-6);
    });
}

/// A small site on which all vote as one group, and each hears so little that it takes several.
Scenario siteOfWeakVoters(std::mt19937_64& random) {
    Scenario site = test::drawnSite({"...", random() % 3 == 0 ? ".!." : "..."});
    site.fusion = {};
    site.signal = {.energy = drawBetween(2, 14, random), .referenceDistance = drawBetween(0.8, 2, random)};
    site.requirements = {drawBetween(0.5, 0.99, random), drawBetween(0.01, 0.3, random),
                         random() % 4 == 0 ? 0.6 : 1, random() % 5 == 0 ? 1 : 0};
    if (random() % 3 == 0)
        site.fusion.k = 1 + static_cast<int>(random() % 4);
    if (random() % 3 == 0)
        site.signal.threshold = drawBetween(0.3, 1.8, random);
    const bool drawn = random() % 2 == 0;
    if (drawn) {
        site.geometry = Geometry::Drawn;
        site.signal.fadingDb = random() % 3 == 0 ? 0 : drawBetween(1, 8, random);
        site.signal.nuisancePerDay = site.signal.threshold ? drawBetween(0, 3000, random) : 0;
    }
    if (random() % 4 == 0) {
        site.requirements.guarantee = Guarantee::Area;
        site.tolerance.position = drawBetween(0, 0.2, random);
    }
    if (random() % 3 == 0) {
        site.types = {
            {.name = "weak", .cost = 2},
            {.name = "strong", .cost = 3, .energy = site.signal.energy * drawBetween(1, 3, random)}};
        if (site.signal.threshold)
            site.types[1].threshold = *site.signal.threshold * drawBetween(0.6, 1.6, random);
        if (random() % 2 == 0)
            site.types[1].stock = 2;
    }
    site.sensors = test::randomSensors(site.grid, random() % 3 == 0 ? 2 : 0, random);
    for (Sensor& pin : site.sensors) {
        pin.pinned = true;
        pin.id += " pinned";
        pin.type = site.types.empty() ? "" : "weak";
    }
    site.candidates = test::randomSensors(site.grid, site.types.empty() ? 8 : 5, random);
    return site;
}

TEST(CountBound, NeverExceedsEnumerationsOptimum) {
    int several = 0;
    int met = 0;
    test::forRandomCases(300, [&](std::mt19937_64& random) {
        Scenario site = siteOfWeakVoters(random);
        const double least = test::leastByEnumeration(site);
        if (std::isinf(least))
            return;
        const Task task(site, {}, {}, {});
        ASSERT_TRUE(bound::votesAsOneGroup(task));
        const double steps = bound::boundByCount(task, *bound::resolutionFor(task), 0);
        EXPECT_LE(leastMoneyFor(task, steps), least) << site;
        EXPECT_LE(leastCostOf(site), least) << site;
        site.candidates.clear();
        EXPECT_LE(leastCostOf(site), least) << "at any places: " << site;
        several += steps >= 3 ? 1 : 0;
        met += steps >= 3 && leastMoneyFor(task, steps) == least ? 1 : 0;
    });
    EXPECT_GT(several, 50) << "too few cases say anything";
    EXPECT_GT(met, several / 4) << "so weak a bound would hide a fault";
}

TEST(CountBound, IsNearTheLeastCountOfVotersThatAllHearAlike) {
    // Within the reference distance every place is as good as any other, so the votes are binomial.
    Scenario site = test::drawnSite({"..", ".."});
    site.fusion = {};
    site.requirements = {0.9, 0.05};
    const auto rule = makeRule(site, site.requirements.maxFalseAlarm);
    for (const double amplitude : {1.0, 0.5, 0.25}) {
        site.signal = {.energy = std::pow(10 * amplitude, 2), .referenceDistance = 10};
        int least = 1;
        while (chanceOfAtLeast(least / 2 + 1, least, normalCdf(amplitude - *rule->voterThreshold(least))) <
               0.9)
            ++least;
        EXPECT_LE(leastCostOf(site), least) << amplitude;
        const auto swayEnough = [&](int voters) {
            const double threshold = *rule->voterThreshold(voters);
            return voters * (1 - normalCdf(threshold - amplitude) / normalCdf(threshold)) >=
                   bound::swayedVotersFor(*rule, site.fusion, voters, 0.9);
        };
        int unrefuted = 1;
        while (!swayEnough(unrefuted))
            ++unrefuted;
        EXPECT_LE(leastCostOf(site), unrefuted) << amplitude;
        EXPECT_GE(leastCostOf(site), 0.9 * unrefuted) << "a range of counts shares one threshold";
    }
}

TEST(Targets, LowerBoundOfTheLargeField) {
    const double bound = leastCostOf(test::example("field-120"));
    EXPECT_GE(bound, 100);
    EXPECT_LE(bound, 199) << "a layout of so many is known";
}

} // namespace
} // namespace picket::wsn
