#include "tests/support/drawn_sites.h"
#include "tests/support/sites.h"
#include "tests/wsn/enumeration.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/base/cells.h"
#include "wsn/detail/bound/amplitude_upper_bound.h"
#include "wsn/detail/bound/lower_bound.h"
#include "wsn/detail/bound/refinement.h"
#include "wsn/detail/site/mounting.h"
#include "wsn/editing/site_queries.h"
#include "wsn/lower_bound.h"

namespace picket::wsn {
namespace {

using test::drawBetween;
using test::leastByEnumeration;

/// With a random mix of everything that the bound has to allow for.
Scenario siteOfAnyKind(std::mt19937_64& random) {
    Scenario site = random() % 4 == 0 ? test::randomSite(random)
                                      : test::randomBuiltSite(random, random() % 2 == 0 ? Guarantee::Area
                                                                                        : Guarantee::Centres);
    site.network.reset(); // The bound ignores it, so it could only hide a fault.
    if (random() % 2 == 0)
        test::addRandomWalls(site, random);
    if (random() % 2 == 0) {
        test::addRandomTypes(site, random);
        test::pickTypes(site, site.sensors, random);
        if (random() % 2 == 0)
            site.types[0].stock = 2;
        if (random() % 4 == 0)
            site.types[1].mount = Mount::Wall;
    }
    return site;
}

TEST(LowerBound, NeverExceedsEnumerationsOptimum) {
    int feasible = 0;
    int met = 0;
    test::forRandomCases(200, [&](std::mt19937_64& random) {
        Scenario site = siteOfAnyKind(random);
        site.minSpacing = 0;
        site.candidates = test::randomSensors(site.grid, site.types.empty() ? 7 : 4, random);
        for (Sensor& candidate : site.candidates)
            candidate.heading = std::round(bearing(candidate.position, site.grid.middle()));
        const double least = leastByEnumeration(site);
        if (std::isinf(least))
            return;
        const double bound = leastCostOf(site);
        EXPECT_LE(bound, least) << site;
        ++feasible;
        met += bound == least ? 1 : 0;
        for (Sensor& candidate : site.candidates)
            candidate.heading.reset();
        EXPECT_LE(leastCostOf(site), least) << "with any heading: " << site;
    });
    EXPECT_GT(feasible, 60) << "too few cases say anything";
    EXPECT_GT(met, feasible / 2) << "so weak a bound would hide a fault";
}

/// It has been through every kind of change, whether or not a plan of that site would wait for that.
std::pair<bound::Relaxation, double> tightenedRelaxationOf(const Task& task) {
    const bound::Resolution coarse{.stride = 3, .side = 2, .entries = 20'000};
    bound::Relaxation relaxation(task, coarse, bound::checkpointsOf(task.site(), coarse.stride),
                                 bound::conditionsOf(task.sensing()));
    const double value = bound::Refinement(task, relaxation).tighten(coarse.entries);
    return {std::move(relaxation), value};
}

bool hasCuts(const bound::Relaxation& relaxation) {
    return std::ranges::any_of(relaxation.covering().columns, [&](const core::Covering::Column& column) {
        return std::ranges::any_of(column.entries,
                                   [&](core::Covering::Entry entry) { return relaxation.isCut(entry.row); });
    });
}

TEST(LowerBound, NorDoesItWithCutsAndWeakSpots) {
    int metWithCuts = 0;
    test::forRandomCases(300, [&](std::mt19937_64& random) {
        Scenario site = random() % 5 == 0 ? test::randomFadingSite(random) : siteOfAnyKind(random);
        site.network.reset();
        site.minSpacing = 0;
        site.candidates = test::randomSensors(site.grid, site.types.empty() ? 7 : 4, random);
        for (Sensor& candidate : site.candidates)
            candidate.heading = std::round(bearing(candidate.position, site.grid.middle()));
        const double least = leastByEnumeration(site);
        if (std::isinf(least))
            return;
        const Task task(site, {}, {}, {});
        const auto [relaxation, value] = tightenedRelaxationOf(task);
        const double bound = leastMoneyFor(task, bound::roundedUpByParts(task, relaxation.covering(), value));
        EXPECT_LE(bound, least) << site;
        metWithCuts += bound == least && hasCuts(relaxation) ? 1 : 0;
    });
    EXPECT_GT(metWithCuts, 15) << "too few cases say anything";
}

/// Takes a site to the ends of what a scenario may ask.
void pushToExtremes(Scenario& site, std::mt19937_64& random) {
    const auto oneOf = [&random](const std::vector<double>& values) {
        return values[random() % values.size()];
    };
    site.requirements.minDetection = oneOf({0.005, 0.2, 0.5, 0.999});
    site.requirements.maxFalseAlarm = oneOf({0.01, 0.3, 0.7});
    site.requirements.coverage = oneOf({1, 1, 0.3});
    for (CellKind& kind : site.kinds)
        if (kind.minDetection)
            kind.minDetection = oneOf({0.1, 0.9999});
    if (random() % 3 == 0)
        site.requirements.maxFalseAlarmsPerDay = oneOf({2000, 50'000, 200'000});
    if (site.fusion.combine == Combine::Votes && random() % 3 == 0)
        site.fusion.k = 3;
    for (SensorType& type : site.types) {
        type.cost = oneOf({0, 0.25, 1.125, 7});
        type.fieldOfViewDegrees = oneOf({5, 180, 359, 360});
    }
    // Marks on grid lines and centres lie on thin walls, and exactly a radius from some cells.
    const Grid& grid = site.grid;
    const auto snapped = [&grid](double at, double origin) {
        return origin + std::floor(2 * (at - origin) / grid.cellSize) * grid.cellSize / 2;
    };
    for (Sensor& candidate : site.candidates)
        candidate.position = {snapped(candidate.position.x, grid.origin.x),
                              snapped(candidate.position.y, grid.origin.y)};
    site.candidates[1].position = site.candidates[0].position;
    if (site.fusion.radius)
        site.fusion.radius = 5 * grid.cellSize;
}

TEST(LowerBound, HoldsAtTheExtremesAndSoDoesProven) {
    int feasible = 0;
    test::forRandomCases(80, [&feasible](std::mt19937_64& random) {
        Scenario site = siteOfAnyKind(random);
        site.candidates = test::randomSensors(site.grid, site.types.empty() ? 6 : 4, random);
        for (Sensor& candidate : site.candidates)
            candidate.heading = std::round(bearing(candidate.position, site.grid.middle()));
        pushToExtremes(site, random);
        const double least = leastByEnumeration(site);
        if (std::isinf(least))
            return;
        ++feasible;
        EXPECT_LE(leastCostOf(site), least) << site;
        const Plan result = plan(site, {.trials = 0, .effort = 0.002});
        EXPECT_TRUE(!result.proven || (result.assessment.feasible() && result.assessment.cost == least))
            << site;
    });
    EXPECT_GT(feasible, 15) << "too few cases say anything";
}

TEST(LowerBound, NeverExceedsAFeasiblePlanOfFreePositions) {
    int feasible = 0;
    test::forRandomCases(test::slowCases(24), [&feasible](std::mt19937_64& random) {
        const Scenario site = siteOfAnyKind(random);
        const Plan result = plan(site, {.trials = 0, .seed = random(), .effort = 0.002});
        if (!result.assessment.feasible())
            return;
        ++feasible;
        EXPECT_LE(result.lowerBound, result.assessment.cost) << site;
        EXPECT_LE(leastCostOf(site), result.assessment.cost) << site;
        EXPECT_EQ(result.proven, result.lowerBound == result.assessment.cost) << site;
        // A plan ends at its bound, right or wrong. One that aims for the lowest detection looks below it.
        const double below = result.lowerBound - 1;
        if (below >= assess(site, site.pinnedSensors(), {.trials = 0}).cost) {
            const PlanOptions cheaper{
                .trials = 0, .effort = 0.002, .budget = below, .goal = PlanGoal::Lowest};
            EXPECT_FALSE(plan(site, cheaper).assessment.feasible()) << site;
        }
    });
    EXPECT_GT(feasible, test::tellingAbove(12)) << "too few cases say anything";
}

bool holdsPose(const Site& site, const bound::PosePatch& patch, const Pose& pose) {
    return patch.type == pose.type && patch.places.distanceTo(site.toCells(pose.position)) == 0 &&
           std::abs(std::remainder(pose.heading - patch.heading, 360)) <= patch.spread;
}

/// The least sum of a layout's shares over the rows that ask for something.
double leastRowSum(const Task& task, const bound::Relaxation& relaxation, const Layout& layout) {
    const core::Covering& covering = relaxation.covering();
    std::vector<double> sums(covering.rows, HUGE_VAL);
    for (const core::Covering::Column& column : covering.columns)
        for (const core::Covering::Entry entry : column.entries)
            sums[entry.row] = 0;
    for (const Pose& pose : layout) {
        std::vector<float> shares(covering.rows); // On the border of two patches, either may own it.
        for (int i = 0; i < std::ssize(covering.columns); ++i)
            if (holdsPose(task.site(), *relaxation.patchOf(i), pose))
                for (const auto [row, share] : covering.columns[i].entries)
                    shares[row] = std::max(shares[row], share);
        std::ranges::transform(sums, shares, sums.begin(), std::plus());
    }
    return std::ranges::min(sums);
}

TEST(LowerBound, AFeasiblePlanMeetsEveryRowThatIsAddedOrCut) {
    int tight = 0;
    test::forRandomCases(24, [&tight](std::mt19937_64& random) {
        Scenario site = random() % 3 == 0 ? test::randomDrawnSite(random) : siteOfAnyKind(random);
        site.network.reset();
        site.requirements.coverage = 1;
        const Plan result = plan(site, {.trials = 0, .seed = random(), .effort = 0.002});
        if (!result.assessment.feasible())
            return;
        std::vector<Sensor> added = result.sensors;
        std::erase_if(added, [](const Sensor& sensor) { return sensor.pinned; });
        const Task task(site, {}, {}, {});
        const bound::Relaxation relaxation = tightenedRelaxationOf(task).first;
        const double least = leastRowSum(task, relaxation, posesOf(site, added));
        EXPECT_GE(least, 1) << site;
        tight += least < 1.05 && hasCuts(relaxation) ? 1 : 0;
    });
    EXPECT_GT(tight, 4) << "too few cases say anything";
}

/// In metres, the corners of each cell's part of a sensor's mounting, just clear of the walls.
std::vector<Point> cornersOfMounting(const Site& site, const Pose& pose) {
    const Point mark = pose.position;
    std::vector<Quad> mounting;
    mountingOf<double>(site, pose, mounting);
    std::vector<Point> corners{mark};
    for (const Quad& part : mounting) {
        for (const Point corner : part.corners)
            if (site.isDrawn())
                corners.push_back(site.toMetres(Segment{corner, part.middle()}.at(1e-7)));
        const Box piece = site.isDrawn()
                              ? Box::around(site.toCells(mark),
                                            site.scenario().tolerance.position / site.grid().cellSize - 1e-11)
                              : part.box();
        forEachCellIn(site.grid(), {site.toMetres(piece.low), site.toMetres(piece.high)}, [&](int cell) {
            const Box inside = Box::around(site.toCells(site.grid().centre(cell)), 0.5 - 1e-8);
            for (const Point corner : piece.corners())
                if (const Point at = inside.clamped(corner); part.distanceTo(at) == 0)
                    corners.push_back(site.toMetres(at));
        });
    }
    return corners;
}

/// The least amplitude from an event, over some places and the ends of the aim.
double worstAmplitude(const SensingModel& model, const Pose& pose, const std::vector<Point>& places,
                      Point event) {
    const SensorModel& type = model.typeOf(pose);
    const double aim = model.scenario().tolerance.aimDegrees;
    double worst = HUGE_VAL;
    for (const Point at : places) {
        worst = std::min(worst, type.amplitudeAt(type.effectiveDistance(model.site(), at, event)));
        if (!type.sureView(0).reaches(distance(at, event) / model.site().grid().cellSize))
            worst = 0;
        for (const double turn : {-aim, 0.0, aim})
            worst = type.sees({at, pose.type, pose.heading + turn}, event) ? worst : 0;
    }
    return worst;
}

bound::PosePatch patchHolding(const Site& site, const std::vector<bound::PosePatch>& patches,
                              const Pose& pose) {
    const auto found = std::ranges::find_if(
        patches, [&](const bound::PosePatch& patch) { return holdsPose(site, patch, pose); });
    if (found == patches.end())
        throw std::logic_error("no patch holds an allowed pose");
    return *found;
}

void expectBounded(const SensingModel& model, const bound::PosePatch& patch, const Pose& pose) {
    const Site& site = model.site();
    const bound::AmplitudeUpperBound upper(model, patch);
    std::vector<Point> places = cornersOfMounting(site, pose);
    std::vector<Quad> mounting;
    mountingOf<double>(site, pose, mounting);
    for (const Point shift : upper.misplacements()) // The worst place need not be a corner.
        if (const Point at = site.toCells(pose.position) + shift;
            std::ranges::any_of(mounting, [at](const Quad& part) { return part.distanceTo(at) == 0; }))
            places.push_back(site.toMetres(at));
    for (const bound::Checkpoint& checkpoint : bound::checkpointsOf(site, 1)) {
        if (!model.typeOf(pose).votesOn(site, pose, site.toMetres(checkpoint.centre)))
            continue;
        ASSERT_TRUE(upper.reach().holds(checkpoint.centre));
        // A rated type is left out of the rows that it does not see.
        ASSERT_GE(upper.amplitudeAt(checkpoint).value_or(model.typeOf(pose).isRated() ? 0 : -1) + 1e-12,
                  worstAmplitude(model, pose, places, site.toMetres(checkpoint.event)))
            << "cell " << checkpoint.cell << " of " << site.scenario();
    }
}

void expectPatchesBoundEveryPose(int cases, const std::function<Scenario(std::mt19937_64&)>& siteFrom) {
    test::forRandomCases(cases, [&](std::mt19937_64& random) {
        const Task task(siteFrom(random), {}, {}, {});
        const Site& site = task.site();
        const std::vector<bound::PosePatch> first =
            bound::firstPatches(task, 1 + static_cast<int>(random() % 4));
        std::vector<Sensor> sensors = test::randomSensors(site.grid(), 10, random);
        const std::vector<WallFace> faces = wallFacesIn(site, site.bounds());
        const double furthest = site.isDrawn() ? 0.06 : wallReachOf(site.scenario());
        for (int i = 0; i < 10 && !faces.empty(); ++i)
            sensors.push_back({.position = faces[random() % faces.size()].at(
                                   drawBetween(0, 1, random), drawBetween(0.011, furthest, random))});
        for (const Sensor& sensor : sensors) {
            const std::vector<int>& types = task.prices().usableTypes();
            if (types.empty())
                return;
            const Pose pose{sensor.position, types.at(random() % types.size()), drawBetween(0, 360, random)};
            expectBounded(task.sensing(), bound::patchAt(site, pose), pose);
            const double height = site.heightOf(pose.type);
            if (!site.mayMountAt(pose.position, height) ||
                (typesOf(site.scenario())[pose.type].mount == Mount::Wall &&
                 !isOnWall(site, pose.position, height)))
                continue;
            bound::PosePatch patch = patchHolding(site, first, pose);
            for (int depth = 0; depth < (site.isDrawn() ? 9 : 5); ++depth) {
                expectBounded(task.sensing(), patch, pose);
                patch = patchHolding(site, bound::split(task, patch), pose);
            }
        }
    });
}

TEST(LowerBound, EveryAllowedPoseIsInAPatchThatBoundsItsAmplitude) {
    expectPatchesBoundEveryPose(150, siteOfAnyKind);
}

TEST(LowerBound, SoItIsAmongDrawnWalls) {
    expectPatchesBoundEveryPose(30, [](std::mt19937_64& random) {
        Scenario site = test::randomDrawnSite(random);
        if (!site.types.empty())
            site.types[0].mount = Mount::Wall;
        return site;
    });
}

TEST(LowerBound, SoItIsWithHeightsRatedTypesAndFading) {
    expectPatchesBoundEveryPose(30, test::randomRatedSite);
    expectPatchesBoundEveryPose(6, test::randomFadingSite);
    expectPatchesBoundEveryPose(
        10, [](std::mt19937_64& random) { return test::withHeights(test::randomDrawnSite(random), random); });
}

TEST(LowerBound, ATriangularPatchHoldsItsInsideHoweverItsDoubleCornerIsRounded) {
    for (const Point error : Box::around({}, 1e-15).corners()) {
        const Quad triangle{{Point{0, 0}, {4, 0}, {1, 3}, Point{1, 3} + error}};
        EXPECT_EQ(triangle.distanceTo({2, 1}), 0);
        EXPECT_DOUBLE_EQ(triangle.distanceTo({2, -1}), 1);
    }
}

/// Some cells of a wide site are watched and are the candidates, and one sensor in reach is enough.
Scenario plainCovering(std::mt19937_64& random) {
    std::vector<std::string> rows(60, std::string(60, '_'));
    std::vector<Sensor> candidates;
    while (candidates.size() < 12) {
        const std::size_t column = random() % 60;
        const std::size_t row = random() % 60;
        if (std::exchange(rows[59 - row][column], '.') != '.')
            candidates.push_back({"C" + std::to_string(candidates.size()), {column + 0.5, row + 0.5}});
    }
    Scenario site = test::drawnSite(rows);
    site.candidates = candidates;
    site.fusion = {1, drawBetween(12, 30, random)};
    site.signal.energy = 1e6;
    return site;
}

TEST(LowerBound, PlainCoveringIsSolvedAndProvedWithoutASearch) {
    test::forRandomCases(test::slowCases(12), [](std::mt19937_64& random) {
        const Scenario site = plainCovering(random);
        const Plan result = plan(site, {.trials = 0});
        EXPECT_TRUE(result.proven && result.assessment.feasible());
        EXPECT_EQ(result.assessment.cost, leastByEnumeration(site));
        EXPECT_EQ(result.lowerBound, result.assessment.cost);
        EXPECT_EQ(result.probes.size(), 1U);
    });
}

TEST(LowerBound, CountsPinsSparesStockAndExcusedCells) {
    // Four rooms that hear nothing of each other, so each needs its own sensors.
    const Scenario rooms = test::drawnSite({"..###..###..###..", "..###..###..###.."});
    EXPECT_EQ(leastCostOf(rooms), 4);
    Scenario site = rooms;
    site.sensors = {{"A", {0.5, 0.5}, true}, {"B", {1.5, 1.5}, true}};
    EXPECT_EQ(leastCostOf(site), 2 + 3);
    site = rooms;
    site.requirements.tolerateFailures = 1;
    EXPECT_EQ(leastCostOf(site), 4 * 2);
    site.fusion.k = 2;
    EXPECT_EQ(leastCostOf(site), 4 * 3);
    site = rooms;
    site.requirements.coverage = 0.75;
    EXPECT_EQ(leastCostOf(site), 3);
    site = rooms;
    site.types = {{.name = "cheap", .cost = 10, .stock = 1}, {.name = "dear", .cost = 30}};
    EXPECT_EQ(leastCostOf(site), 10 + 3 * 30);
    EXPECT_EQ(plan(site, {.sensors = 2, .trials = 0, .effort = 0.01}).lowerBound, 4 * 10)
        << "a count knows no prices";
}

TEST(LowerBound, OnceProvedItIsTheCostToTheLastDigit) {
    Scenario rooms = test::drawnSite({"..###..###.."});
    for (const double price : {0.7, 0.1, 2.0 / 3, 1.0 / 3}) {
        rooms.types = {{.name = "only", .cost = price}};
        const Plan result = plan(rooms, {.trials = 0, .effort = 0.01});
        EXPECT_TRUE(result.proven);
        EXPECT_EQ(result.lowerBound, 3 * price);
    }
}

TEST(LowerBound, AVoterTooFaintForTheSearchSpoilsTheProof) {
    Scenario site = test::drawnSite({".#."});
    site.fusion = {.combine = Combine::Sum};
    site.requirements = {.minDetection = 0.1, .maxFalseAlarm = 0.3};
    site.types = {{.name = "camera", .lossFactor = 60}};
    site.candidates = {{"A", {0.5, 0.5}}, {"B", {2.5, 0.5}}};
    ASSERT_EQ(leastByEnumeration(site), 1);
    const Plan result = plan(site, {.trials = 0, .effort = 0.01});
    EXPECT_LE(result.lowerBound, 1);
    EXPECT_EQ(result.proven, result.assessment.cost == 1);
}

TEST(LowerBound, ABudgetBelowItIsNotTried) {
    const Scenario rooms = test::drawnSite({"..###..###..###..", "..###..###..###.."});
    const Plan result = plan(rooms, {.trials = 0, .effort = 0.01, .budget = 3});
    EXPECT_EQ(result.lowerBound, 4);
    EXPECT_EQ(result.probes, (std::vector<Probe>{{3, false}}));
}

TEST(LowerBound, StoppedAtOnceItIsWhatThePinsCost) {
    Scenario site = test::building(30);
    site.sensors = {{"A", {3, 3}, true}};
    std::stop_source stop;
    stop.request_stop();
    EXPECT_EQ(leastCostOf(site, stop.get_token()), 1);
}

TEST(Targets, LowerBoundsOfTheBuildings) {
    // The upper limits are the costs of layouts that are known.
    for (const auto& [name, wanted, known] :
         {std::tuple("office", 18, 30), {"office-sum", 33, 42}, {"clinic", 450, 710}}) {
        const double bound = leastCostOf(test::example(name));
        EXPECT_GE(bound, wanted) << name;
        EXPECT_LE(bound, known) << name;
    }
}

} // namespace
} // namespace picket::wsn
