#include "tests/support/sites.h"
#include "wsn/detail/planner/aims.h"
#include "wsn/detail/planner/first_relays.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// The scenario's pinned sensors with their relays.
std::vector<Sensor> relayedPins(const Scenario& site) {
    const Task task(site, {}, {}, {});
    return sensorsOf(site, task.withPins(withRelays(Criteria(task, firstAim(task)), {})));
}

void pinAt(Scenario& site, Point place) {
    site.sensors.push_back(
        {.id = "P" + std::to_string(site.sensors.size()), .position = place, .pinned = true});
}

Scenario scatteredPins(int side, int count, std::uint64_t seed) {
    Scenario site = test::relayedField(side);
    std::mt19937_64 random(seed);
    for (const Sensor& sensor : test::randomSensors(site.grid, count, random))
        pinAt(site, sensor.position);
    return site;
}

/// How many have no route over open ground, by trying every pair.
std::size_t strandedAmong(std::vector<Point> rest, const Network& network) {
    std::vector<Point> linked = network.gateways;
    for (std::size_t head = 0; head < linked.size(); ++head) {
        const auto near = std::ranges::partition(
            rest, [&](Point at) { return distance(at, linked[head]) > network.range; });
        linked.insert(linked.end(), near.begin(), near.end());
        rest.erase(near.begin(), near.end());
    }
    return rest.size();
}

/// Of the minimum spanning tree, by Prim's algorithm.
double treeLengthOf(std::vector<Point> rest, Point root) {
    double length = 0;
    for (std::vector joined{root}; !rest.empty();) {
        const auto gapOf = [&joined](Point at) {
            return distance(at, std::ranges::min(joined, {}, [at](Point to) { return distance(at, to); }));
        };
        const auto nearest = std::ranges::min_element(rest, {}, gapOf);
        length += gapOf(*nearest);
        joined.push_back(*nearest);
        rest.erase(nearest);
    }
    return length;
}

void expectLinkedByTheRules(const Scenario& site) {
    const Assessment verdict = assess(site, relayedPins(site), {.trials = 0});
    EXPECT_THAT(verdict.sensors, testing::Each(testing::Field(&SensorFigures::hops, testing::Gt(0))));
    EXPECT_THAT(verdict.findings, testing::Each(testing::Field(&Finding::violation, Violation::Detection)));
}

TEST(FirstRelays, LinkEverySensorWithNoMoreThanASpanningTreeNeeds) {
    for (const std::uint64_t seed : {1U, 2U, 3U}) {
        const Scenario site = scatteredPins(80, 40, seed);
        const std::vector<Point> all = positionsOf(relayedPins(site));
        EXPECT_EQ(strandedAmong(all, *site.network), 0U) << seed;
        // A gap of length d takes fewer than d / range relays.
        EXPECT_LE(static_cast<double>(all.size() - site.sensors.size()),
                  treeLengthOf(positionsOf(site.sensors), site.network->gateways[0]) / site.network->range);
    }
}

TEST(FirstRelays, LeaveARouteAfterAnyOneLossForLessThanADoubledTree) {
    for (const std::uint64_t seed : {1U, 2U, 3U}) {
        Scenario site = scatteredPins(50, 25, seed);
        site.requirements.tolerateFailures = 1;
        const std::vector<Point> all = positionsOf(relayedPins(site));
        for (std::ptrdiff_t lost = 0; lost < std::ssize(all); ++lost) {
            std::vector<Point> rest = all;
            rest.erase(rest.begin() + lost);
            ASSERT_EQ(strandedAmong(rest, *site.network), 0U) << seed << " without " << lost;
        }
        EXPECT_LE(static_cast<double>(all.size() - site.sensors.size()),
                  2 * treeLengthOf(positionsOf(site.sensors), site.network->gateways[0]) /
                      site.network->range);
    }
}

TEST(FirstRelays, KeepTheSpacingAndGetThroughWalls) {
    Scenario site = test::building(60);
    site.network = Network{5, 2, {{30.5, 12.5}}};
    for (const double x : {3.5, 28.5, 55.5})
        for (const double y : {4.5, 20.5, 44.5, 55.5})
            pinAt(site, {x, y});
    expectLinkedByTheRules(site);
}

TEST(FirstRelays, StandOnlyAtCandidates) {
    Scenario site = scatteredPins(30, 8, 1);
    for (int cell = 0; cell < site.grid.cellCount(); ++cell)
        site.candidates.push_back({.id = "C" + std::to_string(cell), .position = site.grid.centre(cell)});
    expectLinkedByTheRules(site);
}

TEST(FirstRelays, TakeTheCheapestTypeWhileItsStockLasts) {
    Scenario site = test::relayedField(41);
    site.types = {{.name = "dear", .cost = 5}, {.name = "cheap", .cost = 1, .stock = 3}};
    pinAt(site, {1.5, 20.5});
    const std::vector<Sensor> all = relayedPins(site);
    EXPECT_EQ(strandedAmong(positionsOf(all), *site.network), 0U);
    EXPECT_EQ(std::ranges::count(all, "cheap", &Sensor::type), 3);
    EXPECT_EQ(all.size(), 10U); // The 19 m to the gateway are ten hops of up to 2 m.
}

} // namespace
} // namespace picket::wsn
