#include "wsn/editing/floor_zones.h"
#include "wsn/editing/rooms.h"
#include "wsn/editing/site_queries.h"
#include "wsn/handover/setting_out.h"
#include "wsn/handover/walk_test.h"
#include "wsn/handover/wall_shift.h"
#include "wsn/import/starter.h"
#include "wsn/model/materials.h"
#include "wsn/model/plane.h"

#include <gmock/gmock.h>

#include <numbers>

namespace picket::wsn {
namespace {

/// 10 × 6 m, with a ward 4 m wide behind a wall of 0.2 m, and a hall.
class TurnedWard : public testing::TestWithParam<double> {
protected:
    TurnedWard() {
        makeStarterDrawn(ward, 40);
        upgradeStarter(ward);
        ward.materials = standardMaterials();
        ward.walls = {{"brick", {at(0, 0), at(10, 0), at(10, 6), at(0, 6), at(0, 0)}},
                      {"drywall", {at(4, 0), at(4, 6)}, 0.2}};
        ward.rooms = {{"Ward", at(3.8, 3)}, {"Hall", at(6, 3)}};
        leaveOutOutdoors(ward);
    }

    static Point at(double x, double y) {
        const double angle = GetParam() * std::numbers::pi / 180;
        return {0.3 + x * std::cos(angle) - y * std::sin(angle), x * std::sin(angle) + y * std::cos(angle)};
    }

    Scenario ward = starterScenario({30, 30, 1, {-15, -15}});
};

TEST_P(TurnedWard, ANameReachesRightUpToTheWallsAndNoFurther) {
    const Rooms rooms(ward);
    for (const double y : {0.05, 1.0, 2.2, 3.3, 4.4, 5.95}) {
        EXPECT_EQ(rooms.nameAt(at(3.88, y)), "Ward") << y;
        EXPECT_EQ(rooms.nameAt(at(4.12, y)), "Hall") << y;
        EXPECT_EQ(rooms.nameAt(at(10.02, y)), "") << y;
    }
}

TEST_P(TurnedWard, ATapeStartsAtTheFaceOfAWall) {
    const auto [first, second] = tapeMeasuresOf(ward, at(4.6, 2));
    EXPECT_EQ(first.name, "drywall");
    EXPECT_NEAR(first.metres, 0.5, 1e-6);
    EXPECT_NEAR(second.metres, 2, 1e-6);
    EXPECT_EQ(wallShift(ward), 0);
}

TEST_P(TurnedWard, TheWalkTestVisitsOnlyJudgedPoints) {
    ward.requirements.clearance = 0.4;
    const Assessment assessment = assess(ward, {{"A", at(2, 3)}, {"B", at(7, 3)}}, {.trials = 0});
    const WalkTest test = walkTestOf(ward, assessment);
    ASSERT_EQ(test.spots.size(), 8U);
    for (const WalkSpot& spot : test.spots) {
        EXPECT_TRUE(ward.kindAt(spot.position).watch);
        for (const WallLine& wall : ward.walls)
            for (std::size_t end = 1; end < wall.points.size(); ++end)
                EXPECT_GT(segmentOf(wall, end).distanceTo(spot.position), 0.4 + wall.thickness / 2);
    }
}

TEST_P(TurnedWard, TheClearanceClosesWhatIsNarrowerThanTwiceItself) {
    // A cupboard 0.7 m deep, a screen 0.6 m from the south wall, and 0.9 m of opening less two round ends.
    ward.walls.insert(ward.walls.end(), {{"drywall", {at(9.3, 6), at(9.3, 4), at(10, 4)}},
                                         {"drywall", {at(5.5, 0.6), at(8.5, 0.6)}},
                                         {"opening", {at(4, 2), at(4, 2.9)}}});
    ward.rooms.push_back({"Linen", at(9.6, 5)});
    ward.requirements.clearance = 0.25;
    EXPECT_THAT(placesClosedBy(ward), testing::IsEmpty());
    ward.requirements.clearance = 0.4;
    const std::vector<ClosedPlace> places = placesClosedBy(ward);
    ASSERT_EQ(places.size(), 3U);
    EXPECT_EQ(places[0].form, ClosedPlace::Form::Room);
    EXPECT_EQ(places[0].room, "Linen");
    EXPECT_EQ(places[1].form, ClosedPlace::Form::Passage);
    EXPECT_LT(distance(places[1].position, at(7, 0.3)), 0.2);
    EXPECT_EQ(places[2].form, ClosedPlace::Form::Doorway);
    EXPECT_LT(distance(places[2].position, at(4, 2.45)), 0.05);
}

INSTANTIATE_TEST_SUITE_P(Degrees, TurnedWard, testing::Values(0, 1, 30, 45, 117.3));

} // namespace
} // namespace picket::wsn
