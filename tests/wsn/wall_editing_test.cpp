#include "wsn/editing/wall_editing.h"

#include "tests/support/expect.h"
#include "wsn/editing/coverage_outline.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/site_queries.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/materials.h"

namespace picket::wsn {
namespace {

/// A room of 8 × 6 m with a door of 1 m in the middle of its south wall.
Scenario roomWithDoor() {
    return {.grid = {20, 12},
            .materials = standardMaterials(),
            .walls = {{"brick", {{2, 2}, {10, 2}, {10, 8}, {2, 8}, {2, 2}}}, {"door", {{5.5, 2}, {6.5, 2}}}}};
}

TEST(WallEditing, ACornerSnapsToCornersRightAnglesAndTheGrid) {
    const Scenario site = roomWithDoor();
    EXPECT_EQ(snappedCorner(site, {6.4, 2.1}, 0.2, {}), (Point{6.5, 2}));
    EXPECT_EQ(snappedCorner(site, {14.1, 5.52}, 0.2, {}), (Point{14, 5.5}));
    EXPECT_EQ(snappedCorner(site, {14.1, 5.52}, 0.2, std::array{Point{12, 5.4}}), (Point{14, 5.4}));
    EXPECT_LT(
        distance(snappedCorner(site, {15.6, 3.6}, 0.2, std::array{Point{12, 3}, Point{14, 5}}), {15.5, 3.5}),
        1e-9);
}

TEST(WallEditing, APartitionLeavesASlantedWallAtRightAnglesAndMeetsTheNext) {
    Scenario site = roomWithDoor();
    site.walls = {{"brick", {{4, 1}, {12, 7}}}, {"brick", {{0, 8}, {9, 8}}}};
    // From (8, 4) the normal (-0.6, 0.8) reaches y = 8 after 5 m.
    EXPECT_LT(distance(snappedCorner(site, {5.2, 7.9}, 0.2, std::array{Point{8, 4}}), {5, 8}), 1e-9);
}

TEST(WallEditing, ADoorKeepsItsWidthAndPlaceWhenItsWallTurns) {
    Scenario site = roomWithDoor();
    moveWalls(site, {{0}, 0}, {2, 8.0 - 12});
    EXPECT_EQ(site.walls[0].points.front(), site.walls[0].points.back());
    // The wall now runs along (0.8, 0.6), and its middle is (6, -1).
    EXPECT_LT(distance(site.walls[1].points[0], {5.6, -1.3}), 1e-9);
    EXPECT_LT(distance(site.walls[1].points[1], {6.4, -0.7}), 1e-9);
}

TEST(WallEditing, ADoorSlidesAlongItsWallAndStopsAtTheEnd) {
    Scenario site = roomWithDoor();
    moveWalls(site, {{1}}, {15, 5});
    EXPECT_THAT(site.walls[1].points, testing::ElementsAre(Point{9, 2}, Point{10, 2}));
}

/// A wall that runs east for 5 m, and then bends by 37° to run along (0.8, 0.6).
Scenario bentWall() {
    return {.grid = {20, 12},
            .materials = standardMaterials(),
            .walls = {{"brick", {{0, 2}, {5, 2}, {9, 5}}, 0.2}},
            .geometry = Geometry::Drawn};
}

void expectCorners(const std::vector<Point>& corners, const std::vector<Point>& expected) {
    ASSERT_EQ(corners.size(), expected.size());
    for (std::size_t i = 0; i < corners.size(); ++i)
        EXPECT_LT(distance(corners[i], expected[i]), 1e-9) << "corner " << i;
}

TEST(WallEditing, AnOpeningFollowsABendAndSoOpensTheWall) {
    Scenario site = bentWall();
    const WallLine inset = insetAt(site, {4.5, 2}, {4.5, 2}, 0.2, 3);
    expectCorners(inset.points, {{3, 2}, {5, 2}, {5.8, 2.6}});
    EXPECT_EQ(inset.thickness, 0.2);
    site.walls.push_back({"opening", inset.points});
    EXPECT_EQ(lossAlong(site, {4, 0}, {4, 9}), 0);
    EXPECT_EQ(lossAlong(site, {5.4, 0}, {5.4, 9}), 0);
    EXPECT_GT(lossAlong(site, {6, 0}, {6, 9}), 0);
}

TEST(WallEditing, ADoorGoesRoundARoomsCornerOnlyIfItIsDraggedThere) {
    const Scenario site = roomWithDoor();
    expectCorners(insetAt(site, {2.2, 2}, {2.2, 2}, 0.1, 1).points, {{2, 2}, {3, 2}});
    expectCorners(insetAt(site, {3, 2}, {2, 4}, 0.1, 1).points, {{3, 2}, {2, 2}, {2, 4}});
}

TEST(WallEditing, ABentDoorSlidesMovesAndGoesWithItsWall) {
    Scenario site = bentWall();
    site.walls.push_back({"door", {{1, 2}, {3, 2}}});
    moveWalls(site, {{1}}, {4, 2});
    expectCorners(site.walls[1].points, {{4, 2}, {5, 2}, {5.8, 2.6}});
    moveWalls(site, {{0}, 2}, {5, 9});
    expectCorners(site.walls[1].points, {{4, 2}, {5, 2}, {5, 3}});
    removeWalls(site, {{0}, 2});
    EXPECT_EQ(site.walls.size(), 1U);
}

TEST(WallEditing, RemovingACornerKeepsARingClosedAndTakesOnlyTheDoorsBesideIt) {
    Scenario site = roomWithDoor();
    removeWalls(site, {{0}, 2});
    EXPECT_EQ(site.walls.size(), 2U);
    site = roomWithDoor();
    removeWalls(site, {{0}, 4});
    EXPECT_THAT(site.walls, testing::ElementsAre(WallLine{"brick", {{10, 2}, {10, 8}, {2, 8}, {10, 2}}}));
}

TEST(WallEditing, ADroppedSensorStaysOnItsSideOfAWallBetweenGridLines) {
    Scenario site = roomWithDoor();
    site.walls = {{"brick", {{10.3, 0}, {10.3, 12}}}};
    for (const bool toCentre : {false, true}) {
        const Point at = droppedAt(site, {}, {10.2, 5.5}, 0.1, toCentre).position;
        EXPECT_TRUE(mayMountAt(site, at));
        EXPECT_LT(at.x, 10);
        EXPECT_GE(at.x, 9.5);
    }
    EXPECT_EQ(droppedAt(site, {}, {10.4, 5.5}, 0.1, false).position, (Point{10.4, 5.5}));
}

/// From the slanted segment of `bentWall`, whose normal to the north-west is (-0.6, 0.8).
double northOfSlant(Point at) {
    return -0.6 * (at.x - 5) + 0.8 * (at.y - 2);
}

TEST(WallEditing, ASensorDroppedInAThickWallStepsOutOnItsOwnSide) {
    Scenario site = bentWall();
    site.grid = {400, 240, 0.05}; // Cells much thinner than the wall.
    site.walls[0].thickness = 0.4;
    EXPECT_GE(northOfSlant(droppedAt(site, {}, {7, 3.52}, 0.1, false).position), 0.21 - 1e-7);
    site.sensors = {{.position = {7, 3.48}}};
    stepClearOfWalls(site, std::array{0});
    EXPECT_LE(northOfSlant(site.sensors[0].position), -0.21 + 1e-7);
    EXPECT_GE(northOfSlant(site.sensors[0].position), -0.25);
}

TEST(WallEditing, AWallTypeLandsOnASlantedFaceAndLooksAwayFromIt) {
    Scenario site = bentWall();
    site.types = {{.name = "pir", .fieldOfViewDegrees = 90, .mount = Mount::Wall}};
    for (const double side : {1, -1}) {
        const Sensor sensor = droppedAt(site, {}, {7, 3.5 + 0.05 * side}, 0.1, false);
        EXPECT_NEAR(northOfSlant(sensor.position), 0.115 * side, 0.005); // 1 to 2 cm from the face.
        EXPECT_NEAR(sensor.heading.value_or(0), (side > 0 ? 360 : 180) - 36.87, 0.05);
        EXPECT_TRUE(isOnWall(site, sensor.position));
    }
}

TEST(WallEditing, WhatASensorCoversEndsAtAThinWall) {
    Scenario site = roomWithDoor();
    site.types = {{.name = "camera", .lossFactor = 100}};
    setTypeRange(site, site.types[0], 9);
    const CoverageOutline outline = coverageOutline(site, {.position = {6, 5}});
    ASSERT_EQ(outline.size(), 1U);
    for (const Point at : outline[0])
        EXPECT_TRUE(at.x >= 2 && at.x <= 10 && at.y >= 2 && at.y <= 8) << at.x << ", " << at.y;
}

TEST(WallEditing, AFillStopsAtWallsAndDoors) {
    const Scenario site = roomWithDoor();
    EXPECT_EQ(cellsOfArea(site, site.grid.nearestCell({5, 5})).size(), 8U * 6);
}

TEST(WallEditing, LargerCellsKeepTheSiteAndLoseNoObstacle) {
    Scenario site = roomWithDoor();
    paintCells(site, std::array{0}, {.symbol = "#", .lossDbPerM = 3});
    changeCellSize(site, 3);
    EXPECT_EQ(site.grid, (Grid{7, 4, 3}));
    EXPECT_EQ(std::ranges::count(site.cells, 1), 1);
    changeCellSize(site, 0.1);
    EXPECT_EQ(site.grid, (Grid{210, 120, 0.1}));
    EXPECT_EQ(std::ranges::count(site.cells, 1), 900);
}

} // namespace
} // namespace picket::wsn
