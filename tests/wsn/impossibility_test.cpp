#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/estimate/verdict.h"
#include "wsn/detail/planner/distance_proof.h"
#include "wsn/plan.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

constexpr PlanOptions briefSearch{.trials = 0, .effort = 0.002};

/// A plan that is stopped once it has looked for obstacles.
std::vector<Obstacle> obstaclesOf(const Scenario& site) {
    std::stop_source source;
    const auto stopAfterwards = [&source](const PlanProgress& progress) {
        if (!progress.stage.starts_with("Looking"))
            source.request_stop();
    };
    return plan(site, briefSearch, stopAfterwards, source.get_token()).obstacles;
}

bool passesCheck(const Scenario& site, const std::vector<Sensor>& sensors) {
    return assess(site, sensors, {.trials = 0}).feasible();
}

Point anywhereIn(const Grid& grid, int cell, std::mt19937_64& random) {
    std::uniform_real_distribution<double> offset(-0.499 * grid.cellSize, 0.499 * grid.cellSize);
    return {grid.centre(cell).x + offset(random), grid.centre(cell).y + offset(random)};
}

TEST(Impossibility, ASlitBetweenSamplesIsFound) {
    Scenario site = test::keptScenario("slit");
    ASSERT_TRUE(passesCheck(site, site.sensors));
    site.sensors.clear();
    const Plan result = plan(site, briefSearch);
    EXPECT_TRUE(result.obstacles.empty() && result.assessment.feasible());
    EXPECT_EQ(result.sensors.size(), 1U);
}

TEST(Impossibility, ARadioLinkMayPassASlit) {
    // The same walls stop only the radio, and the gateway is where the event was.
    Scenario site = test::keptScenario("slit");
    site.materials = {{"concrete", 0, 30}};
    site.network = Network{20, 2, {{0.5, 0.5}}};
    ASSERT_TRUE(passesCheck(site, site.sensors));
    site.sensors.clear();
    EXPECT_TRUE(plan(site, briefSearch).assessment.feasible());
}

TEST(Impossibility, ALinkMayStartOnTheEdgeOfACell) {
    Scenario site = test::drawnSite({"~~~."});
    site.network = Network{2.50001, 2, {{0.5, 0.5}}};
    ASSERT_TRUE(passesCheck(site, {{"A", {3.000001, 0.5}}}));
    EXPECT_THAT(obstaclesOf(site), testing::IsEmpty());
}

TEST(Impossibility, DifferentLossesMayExcuseDifferentCells) {
    // Each cell has one candidate in reach, and any loss costs one of the four.
    Scenario site{.grid = {4, 1, 10}, .fusion = {.radius = 4}, .requirements = {0.9, 0.01, 0.75, 1}};
    for (int cell = 0; cell < 4; ++cell)
        site.candidates.push_back({std::to_string(cell), site.grid.centre(cell)});
    ASSERT_TRUE(passesCheck(site, site.candidates));
    EXPECT_TRUE(plan(site, briefSearch).assessment.feasible());
}

TEST(Impossibility, TheLargestQuietGroupCounts) {
    // Any of 72 voters may raise the alarm, and 73 would be too noisy. From the nearest floor, 1.5 m off,
    // each reads 1.21 and says yes with a chance of 0.0367. So 72 detect with 0.932, and 64 with only 0.909.
    Scenario site = test::drawnSite({"~#."});
    site.kinds[site.cells[1]].lossDbPerM = 0;
    site.signal = {.energy = std::pow(1.21 * 1.5, 2), .threshold = 3};
    site.fusion = {.k = 1};
    site.requirements = {0.93, 0.0932}; // 1 - (1 - 0.00135)^n is 0.0927 for 72, and 0.0939 for 73.
    ASSERT_TRUE(passesCheck(site, std::vector(72, Sensor{"A", {2.0001, 0.5}})));
    EXPECT_THAT(obstaclesOf(site), testing::IsEmpty());
}

TEST(Impossibility, ATypeTooNoisyToVoteMayStillRelay) {
    Scenario site = test::drawnSite({"....."});
    site.kinds.push_back({"-", "yard", false});
    std::ranges::fill(std::span(site.cells).subspan(1), site.kinds.size() - 1);
    site.signal.threshold = 3;
    site.fusion = {1, 1};
    site.types = {{.name = "quiet", .stock = 1}, {.name = "noisy", .threshold = 0.5}};
    site.network = Network{2.1, 2, {{4.5, 0.5}}};
    site.candidates = {{"A", {0.5, 0.5}, false, true, "quiet"}, {"B", {2.5, 0.5}, false, true, "noisy"}};
    ASSERT_TRUE(passesCheck(site, site.candidates));
    const Plan result = plan(site, briefSearch);
    EXPECT_TRUE(result.assessment.feasible() || (!result.proven && result.obstacles.empty()));
}

TEST(Impossibility, AClosedRoomIsProvedOutOfReachEvenPastItsCorners) {
    Scenario site = test::drawnSite({"......", "..~~..", "..~~..", "......"});
    site.materials = {{"concrete", 30, 30}};
    site.walls = {{"concrete", {{2, 1}, {4, 1}, {4, 3}, {2, 3}, {2, 1}}}};
    const auto theRoom =
        testing::ElementsAre(testing::Field(&Obstacle::cells, testing::ElementsAre(8, 9, 14, 15)));
    EXPECT_THAT(obstaclesOf(site), theRoom);

    site = test::drawnSite({".......", ".#####.", ".#...#.", ".#####.", "......."});
    site.network = Network{3, 2, {{0.5, 0.5}}};
    site.kinds[site.cells[8]].radioLossDbPerM = 30;
    site.kinds[site.cells[8]].lossDbPerM = 30;
    EXPECT_THAT(obstaclesOf(site),
                testing::ElementsAre(testing::Field(&Obstacle::cells, testing::ElementsAre(16, 17, 18))));
}

TEST(Impossibility, NoRayDoesBetterThanItsBounds) {
    int proved = 0;
    test::forRandomCases(60, [&proved](std::mt19937_64& random) {
        Scenario scenario = test::randomSite(random);
        test::addRandomWalls(scenario, random);
        const Site site(scenario);
        const Grid& grid = site.grid();
        int piece = 0; // The first cell is always watched.
        site.tiling().forEachPieceIn(static_cast<int>(random() % grid.cellCount()),
                                     [&piece](int own) { piece = own; });
        const int from = site.tiling().cellOf(piece);
        const double limit = 6 * grid.cellSize;
        const SensorType type{.lossFactor = 3};
        const SensorModel model(scenario, type);
        const LossBounds losses(site, from, HUGE_VAL, &CellKind::lossDbPerM, &Material::lossDb);
        const DistanceProof proof(site, model, piece, limit, limit);
        for (int cell = 0; cell < grid.cellCount(); ++cell) {
            const bool beyond = proof.isBeyond(cell);
            proved += beyond && distance(grid.centre(cell), grid.centre(from)) < limit ? 1 : 0;
            for (int ray = 0; ray < 20; ++ray) {
                const Point end = anywhereIn(grid, cell, random);
                ASSERT_LE(losses.to(cell), site.signalLoss(anywhereIn(grid, from, random), end)) << scenario;
                ASSERT_TRUE(!beyond || model.effectiveDistance(site, end, grid.centre(from)) > limit)
                    << scenario;
            }
        }
    });
    EXPECT_GT(proved, 500) << "too few cases say anything";
}

/// With heavy walls and few places to mount, so that many cells are nearly or just out of reach.
Scenario siteWithFewMounts(std::mt19937_64& random) {
    Scenario site = test::randomBuiltSite(random, Guarantee::Centres);
    test::addRandomWalls(site, random);
    for (Material& material : site.materials)
        std::tie(material.lossDb, material.radioLossDb) = std::pair(9 * material.lossDb, 4 * material.lossDb);
    site.kinds[0].mount = false;
    site.kinds.push_back({"p", "pole"});
    site.cells.resize(site.grid.cellCount());
    for (int pole = 0; pole < 4; ++pole)
        site.cells[random() % site.cells.size()] = static_cast<std::uint8_t>(site.kinds.size() - 1);
    site.minSpacing = 0;
    site.sensors.clear();
    if (!site.fusion.radius)
        site.fusion.radius = 8 * site.grid.cellSize;
    if (random() % 3 == 0)
        test::addRandomTypes(site, random);
    return site;
}

/// Sensors in random mountable places, less those that have no route to a gateway.
std::vector<Sensor> randomLinkedLayout(const SensingModel& model, std::mt19937_64& random) {
    const Scenario& site = model.scenario();
    std::vector<Sensor> sensors;
    for (int cell = 0; cell < site.grid.cellCount(); ++cell)
        for (auto left = random() % 4; left > 0; --left)
            if (const Point at = anywhereIn(site.grid, cell, random); model.site().mayMountAt(at))
                sensors.push_back({.position = at});
    if (!site.types.empty())
        test::pickTypes(site, sensors, random);
    const Assessment verdict = judge(model, sensors, {});
    std::vector<Sensor> linked;
    for (std::size_t i = 0; i < sensors.size(); ++i)
        if (!site.network || verdict.sensors[i].hops > 0)
            linked.push_back(sensors[i]);
    return linked;
}

TEST(Impossibility, NoSearchServesACellThatIsCalledUnservable) {
    std::size_t claims = 0;
    test::forRandomCases(test::slowCases(40), [&claims](std::mt19937_64& random) {
        const Scenario site = siteWithFewMounts(random);
        std::vector<int> cells;
        for (const Obstacle& obstacle : obstaclesOf(site))
            cells.insert(cells.end(), obstacle.cells.begin(), obstacle.cells.end());
        claims += cells.size();
        const SensingModel model(site);
        for (int attempt = 0; attempt < 60 && !cells.empty(); ++attempt) {
            const Assessment verdict = judge(model, randomLinkedLayout(model, random), {});
            for (const int cell : cells) {
                const bool served = verdict.cells.detection[cell] >= site.required(cell) &&
                                    verdict.cells.falseAlarm(cell) <= site.requirements.maxFalseAlarm;
                // A cell that must also survive a loss may be served by a layout that has none to spare.
                const bool survives =
                    std::ranges::count(verdict.findings, Violation::Failure, &Finding::violation) == 0;
                ASSERT_FALSE(served && survives) << "cell " << cell << " of " << site;
            }
        }
    });
    EXPECT_GT(claims, test::tellingAbove(300U)) << "too few cases say anything";
}

TEST(Impossibility, NoChoiceOfCandidatesMeetsWhatIsCalledImpossible) {
    int claims = 0;
    test::forRandomCases(test::slowCases(60), [&claims](std::mt19937_64& random) {
        Scenario site = test::randomBuiltSite(random, Guarantee::Centres);
        test::addRandomWalls(site, random);
        site.candidates = test::randomSensors(site.grid, 6, random);
        const Plan result = plan(site, briefSearch);
        if (result.obstacles.empty() && (result.assessment.feasible() || !result.proven))
            return;
        ++claims;
        const SensingModel model(site);
        for (unsigned choice = 0; choice < 1U << site.candidates.size(); ++choice) {
            std::vector<Sensor> sensors = site.pinnedSensors();
            forEachLane(choice, [&](int candidate) { sensors.push_back(site.candidates[candidate]); });
            ASSERT_FALSE(judge(model, sensors, {}).feasible()) << "choice " << choice << " of " << site;
        }
    });
    EXPECT_GT(claims, test::tellingAbove(15)) << "too few cases say anything";
}

} // namespace
} // namespace picket::wsn
