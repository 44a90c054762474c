#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/constraints/soft_field.h"
#include "wsn/detail/constraints/springs.h"
#include "wsn/detail/planner/best_layout.h"
#include "wsn/detail/search/windows.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// A site with all that a search needs of it.
struct Problem {
    explicit Problem(const Scenario& site, const PlanOptions& options = {}) : task(site, options, {}, {}) {}

    Task task;
    BestLayout best{task};
    const Criteria& criteria = best.criteria();
    SearchRegion region = SearchRegion::whole(task);
};

Scenario anySite(std::mt19937_64& random) {
    return random() % 2 == 0 ? test::randomSite(random) : test::randomBuiltSite(random);
}

Layout randomLayout(const Grid& grid, int count, std::mt19937_64& random) {
    return posesOf({}, test::randomSensors(grid, count, random));
}

/// The violation of each multiplier, whether or not partial coverage would excuse it.
std::vector<double> violationsIn(Coverage& coverage) {
    coverage.settle();
    std::vector<double> all;
    for (int tile = 0; tile < coverage.region().count(); ++tile)
        all.insert(all.end(), coverage.violations(tile).begin(), coverage.violations(tile).end());
    return all;
}

/// Gives every cell a multiplier, none so large that partial coverage would cap it.
std::vector<double> weigh(Constraint& constraint, std::mt19937_64& random) {
    std::vector<double> multipliers(constraint.size());
    std::ranges::generate(multipliers, [&] { return std::uniform_real_distribution()(random); });
    std::vector<std::size_t> changed(multipliers.size());
    std::iota(changed.begin(), changed.end(), 0);
    constraint.adopt({multipliers, changed});
    return multipliers;
}

double penaltyOf(Coverage& coverage, const std::vector<double>& multipliers, bool area) {
    const std::vector<double> violations = violationsIn(coverage);
    double sum = 0;
    for (std::size_t i = 0; i < violations.size(); ++i)
        sum += (1 + multipliers[i]) * violations[i];
    return sum / (area ? SamplePoints::corners : 1);
}

/// Holds the slopes that `function` gives to central differences, as a share of the steepest.
template <class Function>
void expectSlopes(const Function& function, std::vector<Point> sensors, double step, double share) {
    std::vector<Point> slopes(sensors.size());
    function(sensors, slopes);
    std::vector<Point> ignored = slopes;
    double steepest = 1e-3;
    for (const Point slope : slopes)
        steepest = std::max(steepest, distance(slope, {}));
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        for (const auto axis : {&Point::x, &Point::y}) {
            sensors[i].*axis += step;
            const double above = function(sensors, ignored);
            sensors[i].*axis -= 2 * step;
            const double below = function(sensors, ignored);
            sensors[i].*axis += step;
            ASSERT_NEAR(slopes[i].*axis, (above - below) / (2 * step), share * steepest) << "sensor " << i;
        }
    }
}

TEST(ConstraintSet, NumbersItsMembersOneAfterAnother) {
    const Problem problem(test::drawnSite({"....."}));
    Coverage first(problem.criteria, problem.task.site().tiling().squares());
    Coverage second = first;
    first.add({{2.5, 0.5}});
    ConstraintSet set;
    set.add(first);
    set.add(second, 0.5);
    EXPECT_EQ(set.size(), 64U); // Two tiles each.
    EXPECT_FALSE(set.holds());
    std::set<std::size_t> violated;
    for (const core::Violation& violation : set.violations()) {
        violated.insert(violation.constraint);
        EXPECT_EQ(violation.amount, 0.5);
    }
    EXPECT_THAT(violated, testing::ElementsAre(32, 33, 34, 35, 48));
}

TEST(Arrangement, AfterAnyRunOfMovesEqualsOneBuiltAfresh) {
    test::forRandomCases(30, [](std::mt19937_64& random) {
        const Problem problem(anySite(random));
        const Grid& grid = problem.task.site().grid();
        Arrangement moved(problem.criteria, problem.region, randomLayout(grid, 4, random));
        for (const Pose& pose : randomLayout(grid, 25, random)) {
            if (random() % 5 != 0 && !moved.movable().empty())
                moved.remove(moved.movable()[random() % moved.movable().size()]);
            if (random() % 3 == 0) // Some changes pile up before they are judged.
                std::ignore = moved.coverage().changeByAdding(pose);
            moved.add(pose);
        }
        Arrangement fresh(problem.criteria, problem.region, moved.layout());
        EXPECT_THAT(violationsIn(moved.coverage()),
                    testing::Pointwise(testing::DoubleNear(1e-4), violationsIn(fresh.coverage())));
        EXPECT_THAT(moved.coverage().violatedTiles(),
                    testing::UnorderedElementsAreArray(fresh.coverage().violatedTiles()));
        EXPECT_EQ(moved.coverage().shortUnits(), fresh.coverage().shortUnits());
        EXPECT_EQ(moved.network().holds(), fresh.network().holds());
        EXPECT_EQ(moved.cost(), fresh.cost());
    });
}

TEST(Coverage, ThePriceOfARemovalIsWhatItChanges) {
    test::forRandomCases(30, [](std::mt19937_64& random) {
        const Problem problem(anySite(random));
        Arrangement arrangement(problem.criteria, problem.region,
                                randomLayout(problem.task.site().grid(), 7, random));
        Coverage& coverage = arrangement.coverage();
        const std::vector<double> multipliers = weigh(coverage, random);
        while (!arrangement.movable().empty()) {
            const int slot = arrangement.movable().back();
            std::ignore =
                coverage.changeByRemoving(arrangement.movable().front()); // Leaves figures to go stale.
            const double expected = penaltyOf(coverage, multipliers, problem.task.site().guaranteesArea()) +
                                    coverage.changeByRemoving(slot);
            arrangement.remove(slot);
            ASSERT_NEAR(penaltyOf(coverage, multipliers, problem.task.site().guaranteesArea()), expected,
                        1e-2);
        }
    });
}

// The price is a broken line in the newcomer's amplitude, which is exact wherever it makes a cell pass.
TEST(Coverage, ThePriceOfAnAdditionThatServesEveryCellIsWhatItChanges) {
    int compared = 0;
    test::forRandomCases(60, [&compared](std::mt19937_64& random) {
        Scenario site = anySite(random);
        site.signal.energy *= 6;
        const Problem problem(site);
        Arrangement arrangement(problem.criteria, problem.region, {});
        Coverage& coverage = arrangement.coverage();
        const std::vector<double> multipliers = weigh(coverage, random);
        for (const Pose& pose : randomLayout(site.grid, 6, random)) {
            const double before = penaltyOf(coverage, multipliers, problem.task.site().guaranteesArea());
            const double price = coverage.changeByAdding(pose);
            arrangement.add(pose);
            if (before == 0 || penaltyOf(coverage, multipliers, problem.task.site().guaranteesArea()) > 0)
                continue;
            ++compared;
            EXPECT_NEAR(price, -before, 1e-3 * before + 1e-3);
        }
    });
    EXPECT_GT(compared, 20) << "too few cases say anything";
}

TEST(Coverage, APriceIsCutShortOnlyWhenItPassesTheBar) {
    test::forRandomCases(40, [](std::mt19937_64& random) {
        const Problem problem(anySite(random));
        const Grid& grid = problem.task.site().grid();
        Arrangement arrangement(problem.criteria, problem.region, randomLayout(grid, 5, random));
        Coverage& coverage = arrangement.coverage();
        weigh(coverage, random);
        for (const Pose& pose : randomLayout(grid, 10, random)) {
            const float whole = coverage.changeByAdding(pose);
            EXPECT_NEAR(coverage.changeByAdding(pose, whole + 0.1F), whole, 1e-2);
            EXPECT_GT(coverage.changeByAdding(pose, whole - 0.1F), whole - 0.1F);
        }
    });
}

/// Hundreds of pieces of wall are in every sensor's reach.
Scenario rubble(std::mt19937_64& random) {
    Scenario site{.grid = {44, 40}, .signal = {.energy = 400}, .fusion = {.radius = 25}};
    site.kinds = {{}, {.symbol = "#", .lossDbPerM = 0.5}};
    for (int cell = 0; cell < site.grid.cellCount(); ++cell)
        site.cells.push_back(random() % 3 == 0 ? 1 : 0);
    return site;
}

TEST(PoseEvaluator, HearsWhatAFullTraceDoes) {
    test::forRandomCases(60, [](std::mt19937_64& random) {
        const SensingModel model(random() % 4 == 0 ? rubble(random) : anySite(random));
        const Tiling& tiling = model.site().tiling();
        const TileRegion region(tiling, tiling.squares());
        std::vector<SamplePoints> samples;
        samples.reserve(region.count());
        for (int tile = 0; tile < region.count(); ++tile)
            samples.emplace_back(tiling.shapeOf(tile));
        PoseEvaluator evaluator(model);
        for (const Pose& pose : randomLayout(model.site().grid(), 6, random)) {
            SampledFootprint full;
            full.trace(model, pose, region, samples);
            const TileRegion box(tiling, evaluator.setPose(pose, region.squares()));
            std::size_t next = 0;
            for (int i = 0; i < box.count(); ++i) {
                std::array<Lanes<float>, 1 + SamplePoints::corners> heard{};
                const int tile = box.siteTileOf(i);
                if (evaluator.traceCentres(tile, tiling.watched(tile), heard[0]) == 0)
                    continue;
                evaluator.tracePoints(samples[tile].layers(), heard[0], &heard[1]);
                ASSERT_EQ(tile, full.tiles().at(next));
                for (std::size_t layer = 0; layer < heard.size(); ++layer)
                    EXPECT_THAT(heard[layer],
                                testing::Pointwise(testing::FloatNear(0.02F), full.layers(next)[layer]));
                ++next;
            }
            EXPECT_EQ(next, full.tiles().size());
        }
    });
}

TEST(SoftField, ItsSlopesMatchDifferences) {
    test::forRandomCases(20, [](std::mt19937_64& random) {
        // Both the exact measure of small groups and the normal one of large groups.
        const int count = random() % 2 == 0 ? 5 : 41;
        const Problem problem({.grid = {24, 20},
                               .signal = {.energy = 800.0 / count, .decay = random() % 2 == 0 ? 2 : 2.4},
                               .fusion = {.combine = random() % 2 == 0 ? Combine::Votes : Combine::Sum}});
        const Layout layout = randomLayout(problem.task.site().grid(), count, random);
        SoftField field(problem.criteria, count);
        field.measure(layout);
        weigh(field, random);
        const auto function = [&field](const auto& sensors, auto& slopes) {
            return field.evaluate(sensors, 0.1, slopes);
        };
        expectSlopes(function, positionsOf(layout), 0.01, 0.05);
    });
}

TEST(Springs, TheirSlopesMatchDifferences) {
    test::forRandomCases(10, [](std::mt19937_64& random) {
        const Problem problem({.grid = {12, 12}, .minSpacing = 4, .network = Network{2, 2, {{0, 0}}}});
        const Layout layout = randomLayout(problem.task.site().grid(), 8, random);
        LinkSprings links(problem.task, layout.size());
        SpacingSprings spacing(problem.task, layout.size());
        links.measure(layout);
        spacing.measure(layout, layout);
        const std::array multipliers{weigh(links, random), weigh(spacing, random)};
        const auto function = [&](const auto& sensors, auto& slopes) {
            return links.penalise(sensors, slopes) + spacing.penalise(sensors, slopes);
        };
        expectSlopes(function, positionsOf(layout), 1e-6, 1e-4);
    });
}

TEST(Searches, AnnealingAndSimulationEachServeTwoSealedRooms) {
    const Scenario site = test::drawnSite({".....##.....", ".....##....."});
    for (const PlanOptions& options : {PlanOptions{.method = PlanMethod::EdsPaper},
                                       PlanOptions{.estimator = Estimator::MonteCarlo, .trials = 2000}}) {
        const Problem problem(site, options);
        const Request request{.start = {{{1, 1}}, {{2, 1}}}, .budget = 2, .work = 1'000'000};
        const Attempt attempt = options.method == PlanMethod::EdsPaper
                                    ? searchAsPublished(problem.criteria, request)
                                    : searchByMoves(problem.criteria, problem.region, request);
        EXPECT_TRUE(attempt.met);
        EXPECT_THAT(test::Reference(site).violations(positionsOf(attempt.layout)), testing::IsEmpty());
    }
}

TEST(Searches, WindowsKeepASecondRouteForEverySensor) {
    Scenario site{.grid = {90, 6}, .fusion = {1, 3}, .network = Network{3, 2, {{0, 3}}}};
    site.requirements.tolerateFailures = 1;
    const Task task(site, {}, {}, {});
    const Criteria criteria(task, {.level = site.requirements.maxFalseAlarm, .afterLoss = true});
    Layout layout;
    for (int x = 0; x < 45; ++x)
        for (int y = 0; y < 3; ++y)
            layout.push_back({{1.0 + 2 * x, 1.0 + 2 * y}});
    for (const std::uint64_t seed : {1U, 2U, 3U})
        layout = thinWindows(criteria, layout, 5000, seed).layout;
    EXPECT_LT(layout.size(), 135U);
    EXPECT_THAT(test::Reference(site).violations(positionsOf(layout)), testing::IsEmpty());
}

TEST(Searches, WindowsThinALayoutAndKeepItsNetworkWhole) {
    Scenario site{.grid = {60, 12}, .fusion = {1, 3}, .network = Network{4, 2, {{0, 6}}}};
    const Problem problem(site);
    Layout layout; // Far more than are needed: one in every square of 3 m.
    for (int x = 0; x < 20; ++x)
        for (int y = 0; y < 4; ++y)
            layout.push_back({{1.5 + 3 * x, 1.5 + 3 * y}});
    ASSERT_TRUE(hasRoomForWindows(problem.task));
    for (const std::uint64_t seed : {1U, 2U, 3U})
        layout = thinWindows(problem.criteria, layout, 5000, seed).layout;
    EXPECT_LT(layout.size(), 80U);
    EXPECT_THAT(test::Reference(site).violations(positionsOf(layout)), testing::IsEmpty());
}

} // namespace
} // namespace picket::wsn
