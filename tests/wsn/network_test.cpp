#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/network/exchanges.h"
#include "wsn/detail/network/relays.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

Site radioField(double side, double range) {
    return Site(
        {.grid = {static_cast<int>(side), static_cast<int>(side)}, .network = Network{range, 2, {{0, 0}}}});
}

/// Those with a route over open ground, by trying every pair.
std::vector<Point> linkedAmong(std::vector<Point> rest, const Network& network) {
    std::vector<Point> linked = network.gateways;
    for (std::size_t head = 0; head < linked.size(); ++head) {
        const auto near = std::ranges::partition(
            rest, [&](Point at) { return distance(at, linked[head]) > network.range; });
        linked.insert(linked.end(), near.begin(), near.end());
        rest.erase(near.begin(), near.end());
    }
    return {linked.begin() + std::ssize(network.gateways), linked.end()};
}

/// A sensor every metre round a square of 8 m, from the gateway at one corner and back.
std::vector<Point> ringOfRelays() {
    std::vector<Point> ring;
    ring.reserve(31);
    for (int step = 1; step < 32; ++step) {
        const auto along = [step](int start) { return 1.0 * std::clamp(step - start, 0, 8); };
        ring.push_back({along(0) - along(16), along(8) - along(24)});
    }
    return ring;
}

TEST(Detours, AWindowMissesASensorExactlyWhenTheWholeNetworkDoes) {
    const Site site = radioField(30, 3);
    const Network& network = *site.scenario().network;
    int needed = 0;
    int spare = 0;
    test::forRandomCases(100, [&](std::mt19937_64& random) {
        const std::vector<Point> sensors =
            linkedAmong(positionsOf(test::randomSensors(site.grid(), 200, random)), network);
        const Box window = Box::around(test::randomSensors(site.grid(), 1, random)[0].position, 4);
        std::vector<int> fixed;
        std::vector<int> movable;
        for (int i = 0; i < std::ssize(sensors); ++i)
            if (window.grown(network.range).holds(sensors[i]))
                (window.holds(sensors[i]) ? movable : fixed).push_back(i);

        Relays relays(site, network, false);
        int slot = 0;
        for (const std::vector<int>& part : {fixed, movable})
            for (const int sensor : part)
                relays.add(slot++, sensors[sensor]);
        for (const Detour& detour : detoursRound(findRoutes(site, network, sensors), fixed, movable))
            relays.join(detour);
        EXPECT_EQ(relays.violation(), 0);

        for (std::size_t i = 0; i < movable.size(); ++i) {
            std::vector<Point> rest = sensors;
            rest.erase(rest.begin() + movable[i]);
            const bool splits = linkedAmong(rest, network).size() < rest.size();
            EXPECT_EQ(relays.changeByRemoving(static_cast<int>(fixed.size() + i)) > 0, splits);
            ++(splits ? needed : spare);
        }
    });
    EXPECT_GT(needed, 10);
    EXPECT_GT(spare, 10);
}

TEST(Exchanges, ARingMayBeCutOnlyOnce) {
    const std::vector<Exchange> exchanges{{.removed = {10}}, {.removed = {20}}, {{4}, {{5, 0.1}}}};
    EXPECT_THAT(safeExchanges(radioField(9, 1.1), ringOfRelays(), exchanges, false, {}),
                testing::ElementsAre(true, false, true));
}

TEST(Exchanges, ARingThatMustSurviveALossMayNotBeCut) {
    const std::vector<Exchange> exchanges{{.removed = {10}}, {{4}, {{5, 0.1}}}};
    EXPECT_THAT(safeExchanges(radioField(9, 1.1), ringOfRelays(), exchanges, true, {}),
                testing::ElementsAre(false, true));
}

} // namespace
} // namespace picket::wsn
