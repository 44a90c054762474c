#include "wsn/assess.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/off_site.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/pictures.h"
#include "wsn/model/materials.h"
#include "wsn/model/plane.h"
#include "wsn/upgrade.h"

#include <gmock/gmock.h>

#include <numbers>

namespace picket::wsn {
namespace {

/// A version 2 design of 10 × 6 m with a 4 m wide room, whose outdoors is painted off site.
class SnappedDesign : public testing::TestWithParam<double> {
protected:
    SnappedDesign() {
        design.materials = standardMaterials();
        design.walls = {{"brick", {at(0, 0), at(10, 0), at(10, 6), at(0, 6), at(0, 0)}},
                        {"drywall", {at(4, 0), at(4, 6)}}};
        markOffSite(design, watchedOutdoors(design));
    }

    static Point at(double x, double y) {
        const double angle = GetParam() * std::numbers::pi / 180;
        return {0.3 + x * std::cos(angle) - y * std::sin(angle),
                0.5 + x * std::sin(angle) + y * std::cos(angle)};
    }
    void fill(Point where, int kind) {
        const CellKind paint = design.kinds[kind];
        paintCells(design, cellsOfArea(design, design.grid.nearestCell(where)), paint);
    }
    [[nodiscard]] double upgradedArea() {
        upgradeToDrawn(design);
        validate(design);
        return floorAreasOf(design).watched;
    }

    static constexpr int concrete = 2, notWatched = 4, critical = 5; ///< Among the standard kinds.
    Scenario design = starterScenario({30, 30, 1, {-15, -15}});
};

TEST_P(SnappedDesign, TheFloorMovesOntoTheWalls) {
    EXPECT_NEAR(upgradedArea(), 60, 1e-3);
    EXPECT_FALSE(design.kinds.front().watch);
    EXPECT_TRUE(design.cells.empty());
    const Scenario once = design;
    upgradeToDrawn(design);
    EXPECT_EQ(design, once);
}

TEST_P(SnappedDesign, SoDoesOneThatWasPaintedOnLargerCells) {
    changeCellSize(design, 0.4);
    EXPECT_NEAR(upgradedArea(), 60, 1e-3);
}

TEST_P(SnappedDesign, AFilledRoomKeepsItsKindUpToItsWalls) {
    fill(at(2, 3), notWatched);
    EXPECT_NEAR(upgradedArea(), 36, 1e-3);
    EXPECT_EQ(design.kindAt(at(3.99, 3)).name, "not watched");
}

TEST_P(SnappedDesign, PaintAwayFromTheWallsStays) {
    const int spot = design.grid.nearestCell(at(7, 3));
    const int pillar = design.grid.nearestCell(at(2, 3));
    design.cells[spot] = critical;
    design.cells[pillar] = concrete;
    EXPECT_NEAR(upgradedArea(), 59, 1e-3);
    EXPECT_EQ(design.kindOf(spot).name, "critical");
    EXPECT_EQ(design.kindOf(pillar).name, "concrete");
}

TEST_P(SnappedDesign, TheFloorFollowsWallsThatDoNotClose) {
    design.walls[0].points.back() = at(0, 1);
    upgradeToDrawn(design);
    for (const double y : {2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5}) {
        EXPECT_TRUE(design.kindAt(at(0.01, y)).watch) << y;
        EXPECT_FALSE(design.kindAt(at(-0.01, y)).watch) << y;
    }
}

TEST_P(SnappedDesign, TheGapInADoubleWallIsNotFloor) {
    design.walls.push_back({"drywall", {at(4.2, 0), at(4.2, 6)}});
    EXPECT_NEAR(upgradedArea(), 60 - 0.2 * 6, 1e-2);
}

TEST_P(SnappedDesign, AnOpeningMovesOntoItsWallAndFollowsItsBend) {
    design.walls[1].points = {at(4, 0), at(4.5, 3), at(4, 6)};
    design.walls.push_back({"opening", {at(4.3, 2), at(4.3, 4)}});
    design.walls.push_back({"brick", {at(9.7, 1), at(9.7, 2)}});
    const WallLine beside = design.walls.back();
    upgradeToDrawn(design);
    EXPECT_THAT(openingsReplacingNothing(design), testing::IsEmpty());
    for (const double y : {2.1, 2.9, 3.1, 3.9})
        EXPECT_EQ(lossAlong(design, at(2, y), at(6, y)), 0) << y;
    EXPECT_EQ(lossAlong(design, at(2, 1.9), at(6, 1.9)), 9);
    EXPECT_EQ(design.walls.back(), beside);
}

TEST_P(SnappedDesign, AnOpeningOpensOnlyTheNearerOfTwoWalls) {
    design.walls.push_back({"brick", {at(4.9, 0), at(4.9, 6)}});
    design.walls.push_back({"opening", {at(4.05, 2), at(4.05, 3)}});
    upgradeToDrawn(design);
    EXPECT_EQ(lossAlong(design, at(2, 2.5), at(6, 2.5)), 20);
}

TEST_P(SnappedDesign, APocketIsNotFloorWhateverItIsPaintedWith) {
    std::ranges::fill(design.cells, critical);
    design.walls.push_back({"drywall", {at(4.2, 0), at(4.2, 6)}});
    EXPECT_NEAR(upgradedArea(), 900 - 0.2 * 6, 1e-2);
    EXPECT_EQ(design.kindAt(at(2, 3)).name, "critical");
}

TEST_P(SnappedDesign, MarksMoveClearOfTheWallsAndWallTypesOntoThem) {
    design.types = {{.name = "ceiling"}, {.name = "wall", .mount = Mount::Wall}};
    design.sensors = {{"A", at(3.999, 2), true},
                      {"B", at(4.001, 0.002)},
                      {"C", at(7, 5.6), false, true, "wall"},
                      {"D", at(2, 3)}};
    design.candidates = design.sensors;
    design.alternatives = {{"same", design.sensors}};
    upgradeToDrawn(design);
    for (const Finding& finding : assess(design, design.sensors, {.trials = 0}).findings)
        EXPECT_THAT(finding.violation, testing::Not(testing::AnyOf(Violation::Mount, Violation::Candidates)));
    EXPECT_EQ(lossAlong(design, design.sensors[0].position, at(2, 3)), 0);
    EXPECT_LT(distance(design.sensors[0].position, at(3.99, 2)), 0.01);
    EXPECT_EQ(lossAlong(design, design.sensors[1].position, at(7, 3)), 0);
    EXPECT_LT(distance(design.sensors[2].position, at(7, 6)), 0.04);
    EXPECT_EQ(design.sensors[3].position, at(2, 3));
    EXPECT_EQ(design.candidates, design.sensors);
    EXPECT_EQ(design.alternatives[0].sensors, design.sensors);
}

INSTANTIATE_TEST_SUITE_P(Degrees, SnappedDesign, testing::Values(0, 1, 30, 45, 117.3));

} // namespace
} // namespace picket::wsn
