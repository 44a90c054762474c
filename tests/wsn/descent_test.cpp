#include "tests/support/sites.h"
#include "wsn/detail/planner/aims.h"
#include "wsn/detail/search/attempt.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// A strip of cells, of which one sensor serves at most five: it votes within 2.2 m.
Scenario stripOf(int cells) {
    return {.grid = {cells, 1}, .signal = {.energy = 1e4}, .fusion = {1, 2.2}};
}

Scenario withOneOnEachCell(Scenario strip) {
    for (int cell = 0; cell < strip.grid.width; ++cell)
        strip.sensors.push_back({.id = "old" + std::to_string(cell), .position = {cell + 0.5, 0.5}});
    return strip;
}

TEST(Descent, ARunThatLingersGoesOnToTheLeastCount) {
    const Scenario strip = withOneOnEachCell(stripOf(28));
    const Task task(strip, {}, {}, {});
    const Criteria criteria(task, firstAim(task));
    Request request{.start = posesOf(strip, strip.sensors), .budget = 27, .work = 200'000};
    const auto count = [&] {
        return searchByMoves(criteria, SearchRegion::whole(task), request).layout.size();
    };
    EXPECT_EQ(count(), 27U);
    request.linger = request.work;
    EXPECT_EQ(count(), 6U);
    request.least = 10;
    EXPECT_EQ(count(), 10U);
}

TEST(Descent, MoreEffortNeverCostsMore) {
    Scenario mixed = test::building(24);
    mixed.types = {{.name = "near", .cost = 45}, {.name = "far", .cost = 70, .energy = 900, .radius = 11}};
    const Scenario field{.grid = {24, 20}, .signal = {.energy = 190}};
    for (const Scenario& site : {test::building(30), mixed, field}) {
        for (const std::uint64_t seed : {1U, 2U}) {
            double before = std::numeric_limits<double>::infinity();
            for (const double effort : {0.001, 0.003, 0.01, 0.03}) {
                const Plan found = plan(site, {.trials = 0, .seed = seed, .effort = effort});
                ASSERT_TRUE(found.assessment.feasible());
                EXPECT_LE(found.assessment.cost, before) << "seed " << seed << ", effort " << effort;
                before = found.assessment.cost;
            }
        }
    }
}

} // namespace
} // namespace picket::wsn
