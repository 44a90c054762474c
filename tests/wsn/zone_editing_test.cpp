#include "tests/support/expect.h"
#include "wsn/editing/judged_spot.h"
#include "wsn/editing/outlines.h"
#include "wsn/editing/wall_editing.h"
#include "wsn/editing/zone_editing.h"

namespace picket::wsn {
namespace {

using testing::ElementsAre;

/// A building of 8 × 6 m. A partition at x = 6 parts off a critical room to the west.
Scenario twoRooms() {
    return {.grid = {20, 12},
            .requirements = {.guarantee = Guarantee::Area},
            .kinds = {{".", "off site", false, false}, {"f", "floor"}, {.symbol = "c", .minDetection = 0.99}},
            .materials = {{"brick", 20}, {"opening", 0}},
            .walls = {{"brick", {{2, 2}, {10, 2}, {10, 8}, {2, 8}, {2, 2}}}, {"brick", {{6, 2}, {6, 8}}}},
            .geometry = Geometry::Drawn,
            .zones = {{"f", {{2, 2}, {10, 2}, {10, 8}, {2, 8}}}, {"c", {{2, 2}, {6, 2}, {6, 8}, {2, 8}}}}};
}

TEST(ZoneEditing, ZonesFollowACornerAndStayOnTheWallsThatTurn) {
    Scenario site = twoRooms();
    moveWalls(site, {{0}, 0}, {2, 0});
    EXPECT_THAT(site.zones[0].points, ElementsAre(Point{2, 0}, Point{10, 2}, Point{10, 8}, Point{2, 8}));
    EXPECT_THAT(site.zones[1].points, ElementsAre(Point{2, 0}, Point{6, 1}, Point{6, 8}, Point{2, 8}));
}

TEST(ZoneEditing, ARoomsZoneFollowsItsPartitionAndTheFloorDoesNot) {
    Scenario site = twoRooms();
    site.zones[0].points.insert(site.zones[0].points.begin() + 1, {6, 2});
    const Zone floor = site.zones[0];
    moveWalls(site, {{1}}, {7, 2});
    EXPECT_EQ(site.zones[0], floor);
    EXPECT_THAT(site.zones[1].points, ElementsAre(Point{2, 2}, Point{7, 2}, Point{7, 8}, Point{2, 8}));
}

TEST(ZoneEditing, ATriangleGoesWithItsCorner) {
    Scenario site = twoRooms();
    removeZone(site, {1, 0});
    EXPECT_EQ(areaOf(site.zones[1]), 4 * 6 / 2);
    removeZone(site, {1, 0});
    EXPECT_EQ(site.zones.size(), 1U);
}

TEST(ZoneEditing, AZoneNeedsAnAreaAndAKindWithoutLoss) {
    Scenario site = twoRooms();
    EXPECT_THROW(addZone(site, {{0, 0}, {1, 1}, {3, 3}}, site.kinds[1]), core::InputError);
    EXPECT_THROW(setZoneKind(site, 0, {.symbol = "#", .lossDbPerM = 3}), core::InputError);
    EXPECT_EQ(site, twoRooms());
}

TEST(Outlines, StripesSkipTheGapOfAConcavePolygon) {
    const std::vector<Point> cup{{0, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};
    std::vector<double> lengths;
    for (const Segment& line : stripesAcross(cup, {{0, 0.5}, {0, 1}}, {{-9, -9}, {9, 9}}))
        lengths.push_back(line.length());
    EXPECT_THAT(lengths, ElementsAre(3, 1, 1));
}

TEST(Outlines, AZoneThatIsCoveredHasNoBorder) {
    Scenario site = twoRooms();
    const auto lengthOfCritical = [&site] {
        double metres = 0;
        for (const KindBorder& border : zoneBordersOf(site, 0.1, {{0, 0}, {20, 12}}))
            metres += border.kind == 2 ? border.line.length() : 0;
        return metres;
    };
    EXPECT_GE(lengthOfCritical(), 2 * (3.8 + 5.8) - 1e-9);
    site.zones.push_back(site.zones[0]);
    EXPECT_EQ(lengthOfCritical(), 0);
}

TEST(Outlines, AnOpeningPartsAThickWall) {
    Scenario site = twoRooms();
    site.walls[1].thickness = 0.3;
    site.walls.push_back({"opening", {{6, 4}, {6, 5}}});
    EXPECT_THAT(thickWallsOf(site), ElementsAre(WallLine{"brick", {{6, 2}, {6, 4}}, 0.3},
                                                WallLine{"brick", {{6, 5}, {6, 8}}, 0.3}));
}

TEST(JudgedSpots, DifferOnTheTwoSidesOfAWallInOneCell) {
    Scenario site = twoRooms();
    site.requirements.clearance = 0.1;
    moveWalls(site, {{1}}, {6.5, 2});
    const CellFigures cells = assess(site, {{.position = {4, 5}}}, {.trials = 0}).cells;
    const JudgedSpot west = test::valueOf(judgedSpotAt(site, cells, {6.2, 5.5}));
    const JudgedSpot east = test::valueOf(judgedSpotAt(site, cells, {6.8, 5.5}));
    EXPECT_EQ(west.required, 0.99);
    EXPECT_EQ(east.required, site.requirements.minDetection);
    EXPECT_GT(west.detection, east.detection);
    EXPECT_FALSE(judgedSpotAt(site, cells, {6.55, 5.5}));
    EXPECT_FALSE(judgedSpotAt(site, cells, {15, 5.5}));
}

} // namespace
} // namespace picket::wsn
