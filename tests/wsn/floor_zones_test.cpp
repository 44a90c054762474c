#include "wsn/assess.h"
#include "wsn/detail/floor/faces.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/floor_zones.h"
#include "wsn/import.h"
#include "wsn/import/drawn_floor.h"
#include "wsn/model/materials.h"

#include <gtest/gtest.h>

#include <numbers>

namespace picket::wsn {
namespace {

TEST(Masonry, TheShortEndOfAPierKeepsItsThickness) {
    // A joint has cut 0.25 m off a pier that is 2.5 × 0.5 m. The stroke apart from it is a junction.
    Scenario site;
    site.walls = {{"brick", {{0, 0}, {0.25, 0}}, 0.5},
                  {"brick", {{0.25, 0}, {2.5, 0}}, 0.5},
                  {"brick", {{5, 0}, {5.25, 0}}, 0.5}};
    EXPECT_NEAR(groundOfShortMasonry(site).area(), 2 * 0.25 * 0.5, 1e-6);
    EXPECT_NEAR(faceThickMasonry(site).area(), 2.5 * 0.5, 1e-6);
    EXPECT_EQ(std::ranges::count(site.walls, thickestSingleWall, &WallLine::thickness), 1);
}

/// A 10 × 6 m building with a 4 m wide room behind an opening, and a 2 × 2 m island in its other room.
class TurnedBuilding : public testing::TestWithParam<double> {
protected:
    TurnedBuilding() {
        site.geometry = Geometry::Drawn;
        site.materials = standardMaterials();
        site.walls = {{"brick", {at(0, 0), at(10, 0), at(10, 6), at(0, 6), at(0, 0)}},
                      {"drywall", {at(4, 0.004), at(4, 6)}},
                      {"opening", {at(4, 2), at(4, 3)}},
                      {"drywall", {at(6, 2), at(8, 2), at(8, 4), at(6, 4), at(6, 2)}}};
    }

    static Point at(double x, double y) {
        const double angle = GetParam() * std::numbers::pi / 180;
        return {x * std::cos(angle) - y * std::sin(angle), x * std::sin(angle) + y * std::cos(angle)};
    }
    [[nodiscard]] double watchedArea() const { return assess(site, {}, {.trials = 0}).watchedArea; }
    [[nodiscard]] CellKind kind(const std::string& symbol) const {
        return *std::ranges::find(site.kinds, symbol, &CellKind::symbol);
    }

    Scenario site = starterScenario({60, 60, 0.5, {-15, -15}});
};

TEST_P(TurnedBuilding, ARoomEndsAtItsWallsAndOpenings) {
    const std::vector<Zone> room = roomZonesAt(site, at(5, 1));
    ASSERT_EQ(room.size(), 2U);
    EXPECT_NEAR(Region(room[0].points).area(), 36, 1e-3);
    EXPECT_NEAR(Region(room[1].points).area(), 4, 1e-3);
    ASSERT_EQ(room[0].points.size(), 4U);
    for (const Point corner : {at(4, 0), at(10, 0), at(10, 6), at(4, 6)})
        EXPECT_GE(nearestWithin(room[0].points, corner, 1e-4), 0);
    EXPECT_TRUE(roomZonesAt(site, at(-1, -1)).empty());
}

TEST_P(TurnedBuilding, FillSparesIslandsAndDoesNotPileUp) {
    ASSERT_TRUE(fillRoom(site, at(7, 3), kind("!")));
    for (const char* symbol : {"_", "~", "_"})
        ASSERT_TRUE(fillRoom(site, at(5, 1), kind(symbol)));
    EXPECT_FALSE(fillRoom(site, at(5, 1), kind("_")));
    EXPECT_EQ(site.zones.size(), 2U);
    EXPECT_EQ(site.kindAt(at(7, 3)).symbol, "!");
    EXPECT_NEAR(watchedArea(), 900 - 32, 1e-2);
    ASSERT_TRUE(fillRoom(site, at(-1, -1), kind("_")));
    EXPECT_NEAR(watchedArea(), 24 + 4, 1e-2);
    resizeGrid(site, 70, 64);
    moveOrigin(site, {3, 4});
    EXPECT_NEAR(watchedArea(), 24 + 4, 1e-2);
}

TEST_P(TurnedBuilding, FillTakesOffPaintOnItsOwnSideOfAWall) {
    paintCells(site, cellsOfArea({.grid = site.grid}, 0), kind("_"));
    ASSERT_TRUE(fillRoom(site, at(1, 1), kind(".")));
    EXPECT_NEAR(watchedArea(), 24, 1e-2);
}

TEST_P(TurnedBuilding, TheOutdoorsIsLeftOutAndAnExtensionBecomesFloor) {
    ASSERT_TRUE(leaveOutOutdoors(site));
    EXPECT_NEAR(watchedArea(), 60, 1e-2);
    ASSERT_TRUE(fillRoom(site, at(1, 1), kind(".")));
    EXPECT_FALSE(leaveOutOutdoors(site));
    site.walls.push_back({"brick", {at(1, 6), at(1, 9), at(3, 9), at(3, 6)}});
    ASSERT_TRUE(leaveOutOutdoors(site));
    EXPECT_NEAR(watchedArea(), 60 - 24 + 6, 1e-2);
    EXPECT_FALSE(leaveOutOutdoors(site));
}

TEST_P(TurnedBuilding, AnOpenBuildingKeepsItsOutdoors) {
    site.walls = {{"brick", {at(0, 0), at(10, 0), at(10, 6), at(0, 6), at(0, 0.02)}}};
    EXPECT_FALSE(leaveOutOutdoors(site));
}

INSTANTIATE_TEST_SUITE_P(Degrees, TurnedBuilding, testing::Values(0, 1, 30, 45, 117.3));

} // namespace
} // namespace picket::wsn
