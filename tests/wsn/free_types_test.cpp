#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/plan.h"

#include <algorithm>

namespace picket::wsn {
namespace {

TEST(FreeTypes, AStockThatIsNotEnoughIsToppedUp) {
    // Fourteen discs of 5 m cannot cover 40 x 24 m without waste, so free clusters lie among paid sensors.
    const Scenario site = test::keptScenario("free_type");
    const Plan result = plan(site, {.trials = 0, .effort = 0.1});
    EXPECT_TRUE(assess(site, result.sensors, {.trials = 0}).feasible());
    EXPECT_EQ(result.assessment.cost,
              60.0 * static_cast<double>(std::ranges::count(result.sensors, "new", &Sensor::type)));
}

TEST(FreeTypes, ABudgetOfNothingStillBuysThem) {
    Scenario site = test::drawnSite({"...."});
    site.types = {{"owned", 0}, {"new", 60}};
    for (const PlanMethod method : {PlanMethod::Eds, PlanMethod::Greedy})
        EXPECT_TRUE(
            plan(site, {.method = method, .trials = 0, .effort = 0.01, .budget = 0}).assessment.feasible());
}

/// Short radii, so that it takes more sensors than a cluster holds. The last type is always in stock.
Scenario siteWithAwkwardCatalogue(std::mt19937_64& random) {
    Scenario site{.grid = {14 + static_cast<int>(random() % 6), 10}, .fusion = {.k = 1}, .minSpacing = 0.5};
    for (auto left = 2 + random() % 3; left > 0; --left) {
        SensorType& type =
            site.types.emplace_back(SensorType{.name = std::to_string(left),
                                               .cost = std::array{0.0, 0.0, 60.0, 60.0, 0.1}[random() % 5],
                                               .radius = 2 + 0.25 * static_cast<double>(random() % 4)});
        if (left > 1 && random() % 4 != 0)
            type.stock = std::array{0, 1, 9, 12}[random() % 4];
    }
    if (random() % 4 == 0)
        site.sensors = {{"P", site.grid.middle(), true, true, site.types.back().name}};
    return site;
}

TEST(FreeTypes, AnyCatalogueOfFreeEqualAndSoldOutTypesIsPlanned) {
    test::forRandomCases(test::slowCases(40), [](std::mt19937_64& random) {
        const Scenario site = siteWithAwkwardCatalogue(random);
        PlanOptions options{.trials = 0, .seed = random(), .effort = 0.01};
        if (random() % 4 == 0)
            options.budget = 60.0 * static_cast<double>(site.sensors.size() + random() % 3);
        const Plan result = plan(site, options);
        const Assessment verdict = assess(site, result.sensors, {.trials = 0});
        double cost = 0;
        for (const SensorType& type : site.types) {
            const auto count = static_cast<int>(std::ranges::count(result.sensors, type.name, &Sensor::type));
            EXPECT_LE(count, type.stock.value_or(count)) << site;
            cost += count * type.cost;
        }
        EXPECT_NEAR(result.assessment.cost, cost, 1e-9) << site;
        EXPECT_EQ(result.assessment.feasible(), verdict.feasible()) << site;
        EXPECT_TRUE(options.budget ? cost <= *options.budget + 1e-9 : verdict.feasible()) << site;
        EXPECT_TRUE(!verdict.feasible() || result.lowerBound <= verdict.cost) << site;
        // Squares of 2 x 2 cells lie within the least radius, so one sensor for each is always enough.
        EXPECT_LE(std::ssize(result.sensors), (site.grid.width + 1) / 2 * 5) << site;
    });
}

} // namespace
} // namespace picket::wsn
