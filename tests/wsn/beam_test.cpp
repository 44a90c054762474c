#include "tests/support/drawn_sites.h"
#include "tests/support/sites.h"
#include "tests/wsn/drawn_model.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/geometry/least_loss.h"
#include "wsn/detail/proof/patch_group.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

/// The least and the most over a beam, in decibels. Lengths are in cells.
std::pair<double, double> lossesOver(const Site& site, const Quad& from, const Quad& to) {
    const Box span = from.box().joined(to.box()).grown(1);
    const Exposure exposure = Exposure::ofType(site.scenario(), typesOf(site.scenario())[0]);
    Nearby<double> near;
    Viewpoint(site.obstacles(), exposure, {0.5, 0.5}, site.grid().cellSize).gather(span, near);
    std::ranges::stable_sort(near.blocks, std::greater(), &Block<double>::loss);
    Patch patch;
    for (std::size_t i = 0; i < to.corners.size(); ++i) {
        patch.corners[i].x.fill(to.corners[i].x - 0.5);
        patch.corners[i].y.fill(to.corners[i].y - 0.5);
    }
    return {LeastLoss(site.obstacles(), exposure, span).between(from, to.middle()),
            simd::mostLoss(near, from.shifted({-0.5, -0.5}), patch)[0]};
}

Quad squareAt(Point middle, double half) {
    return Quad::of(Box::around(middle, half));
}

Site siteWithWalls(std::vector<WallLine> walls) {
    Scenario site = test::drawnRoom(20, 20);
    site.walls = std::move(walls);
    return Site(site);
}

TEST(Beam, AJointIsCountedOnceWhetherTheWallBendsOrChangesMaterial) {
    const Site bent = siteWithWalls({{"brick", {{5, 0}, {6, 5}, {5.5, 5.1}, {5, 10}}}});
    EXPECT_THAT(lossesOver(bent, squareAt({1, 5}, 0.3), squareAt({11, 5}, 0.5)), testing::Pair(20, 20));
    const Site door = siteWithWalls({{"brick", {{5, 0}, {7, 10}}}, {"door", {{6, 5}, {6.4, 7}}}});
    EXPECT_THAT(lossesOver(door, squareAt({1, 5}, 0.3), squareAt({11, 5}, 0.5)), testing::Pair(5, 20));
}

TEST(Beam, ARayThatGrazesACurveCrossesItTwiceOrNotAtAll) {
    const Site site = siteWithWalls({{"drywall", {{4, 0}, {5, 5}, {7, 5}, {8, 0}}}});
    EXPECT_THAT(lossesOver(site, squareAt({1, 5}, 0.2), squareAt({11, 5}, 0.2)), testing::Pair(0, 18));
}

TEST(Beam, WallsOnOneLineAreNotAllCrossedEdgeOn) {
    const Site site = siteWithWalls({{"brick", {{3, 3}, {9, 9}}}, {"door", {{5, 5}, {6, 6}}}});
    EXPECT_THAT(lossesOver(site, squareAt({1, 1}, 0.2), squareAt({11, 11}, 0.2)), testing::Pair(0, 20));
}

TEST(Beam, AnOpeningHasItsTrueWidth) {
    const Site site = siteWithWalls({{"brick", {{5, 0}, {5, 10}}}, {"opening", {{5, 5.4}, {5, 5.6}}}});
    EXPECT_EQ(site.signalLoss({4, 5.5}, {6, 5.5}), 0);
    EXPECT_EQ(site.signalLoss({4, 5.3}, {6, 5.3}), 20);
    EXPECT_EQ(site.signalLoss({4, 5.4}, {6, 5.4}), 0)
        << "through a wall's end, it takes the side that loses less";
    EXPECT_THAT(lossesOver(site, squareAt({4, 5.5}, 0.05), squareAt({6, 5.5}, 0.05)), testing::Pair(0, 0));
    EXPECT_THAT(lossesOver(site, squareAt({4, 5.6}, 0.1), squareAt({6, 5.6}, 0.1)), testing::Pair(0, 20));
}

TEST(Beam, AnEndWithinACentimetreMeetsTheWall) {
    const auto lossPast = [](double gap) {
        return siteWithWalls({{"brick", {{0, 5}, {10, 5}}}, {"drywall", {{5, 0}, {5, 5 - gap}}}})
            .signalLoss({4, 4.998}, {6, 4.998});
    };
    EXPECT_EQ(lossPast(0.009), 9);
    EXPECT_EQ(lossPast(0.012), 0);
}

Quad anyQuadIn(const Grid& grid, double size, std::mt19937_64& random) {
    std::uniform_real_distribution<double> share;
    const Point middle{share(random) * grid.width, share(random) * grid.height};
    const Point way = size * share(random) * unitVector({share(random) - 0.5, share(random) - 0.5});
    const Point aside = share(random) * turnedLeft(way);
    return {{middle - way - aside, middle + way - aside, middle - way + aside, middle + aside}};
}

TEST(Beam, EveryRayLiesBetweenTheBoundsWhichMeetAsItNarrows) {
    int narrow = 0;
    int met = 0;
    test::forRandomCases(40, [&](std::mt19937_64& random) {
        Scenario scenario = test::randomSite(random);
        test::addRandomWalls(scenario, random);
        const bool drawn = random() % 4 != 0;
        const Site site(drawn ? test::randomDrawnSite(random) : scenario);
        const Exposure exposure = Exposure::ofType(site.scenario(), typesOf(site.scenario())[0]);
        std::uniform_real_distribution<double> share;
        for (int beam = 0; beam < 60; ++beam) {
            const double size = beam % 2 == 0 ? 1.5 : 1e-4;
            const Quad from = anyQuadIn(site.grid(), size, random);
            const Quad to = anyQuadIn(site.grid(), size, random);
            const auto [least, most] = lossesOver(site, from, to);
            narrow += beam % 2;
            met += beam % 2 == 1 && most - least < 0.05 ? 1 : 0;
            for (int ray = 0; ray < 30; ++ray) {
                const Point start = from.at(share(random), share(random));
                ASSERT_GE(site.obstacles().loss({start, to.middle()}, exposure), least - 1e-9)
                    << site.scenario();
                ASSERT_LE(site.obstacles().loss({start, to.at(share(random), share(random))}, exposure),
                          most + 1e-9)
                    << site.scenario();
            }
        }
    });
    EXPECT_GT(met, 0.99 * narrow);
}

TEST(Beam, ARayLosesWhatThePlainModelSays) {
    test::forRandomCases(30, [](std::mt19937_64& random) {
        const Site site(test::randomDrawnSite(random));
        const test::DrawnModel plain(site.scenario(), {});
        const std::vector<Sensor> ends = test::randomSensors(site.grid(), 40, random);
        for (std::size_t i = 1; i < ends.size(); ++i)
            ASSERT_NEAR(site.signalLoss(ends[i - 1].position, ends[i].position),
                        plain.loss({.height = 0}, ends[i - 1].position, ends[i].position), 1e-9);
    });
}

} // namespace
} // namespace picket::wsn
