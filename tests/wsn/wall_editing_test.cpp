#include "wsn/editing/wall_editing.h"

#include "tests/support/expect.h"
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

TEST(WallEditing, WhatASensorCoversEndsAtAThinWall) {
    Scenario site = roomWithDoor();
    site.types = {{.name = "camera", .lossFactor = 100}};
    for (const Point at : coverageOutline(site, {.position = {6, 5}}, 9))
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
