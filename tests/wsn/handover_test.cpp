#include "tests/support/sites.h"
#include "wsn/handover/setting_out.h"
#include "wsn/handover/walk_test.h"

#include <gtest/gtest.h>

namespace picket::wsn {
namespace {

Scenario tenMetreSquare(std::vector<WallLine> walls = {}) {
    return {.grid = {10, 10},
            .materials = {{"brick", 20}, {"door", 5}, {"opening", 0}},
            .walls = std::move(walls)};
}

void expectTape(const TapeMeasure& measure, TapeMeasure::To to, double metres, double degrees) {
    EXPECT_EQ(measure.to, to);
    EXPECT_NEAR(measure.metres, metres, 1e-9);
    EXPECT_NEAR(measure.bearing, degrees, 1e-9);
}

TEST(SettingOut, MeasuresToTheNearestTwoWallsThatCrossAsTheyWereDrawn) {
    // The corridor's far side, 0.8 m off, is nearer than its end but fixes nothing more.
    const auto [first, second] =
        tapeMeasuresOf(tenMetreSquare({{"brick", {{0, 4.2}, {8.3, 4.2}, {8.3, 5.3}, {0, 5.3}}}}), {2, 4.5});
    expectTape(first, TapeMeasure::To::Wall, 0.3, 180);
    expectTape(second, TapeMeasure::To::Wall, 6.3, 90);
}

TEST(SettingOut, MeasuresSquareToASlantedWallAndNotThroughIt) {
    // x + y = 10 is 2 / sqrt 2 from (4, 4), and hides the wall at x = 7.
    const auto [first, second] =
        tapeMeasuresOf(tenMetreSquare({{"brick", {{0, 10}, {10, 0}}}, {"brick", {{7, 3}, {7, 10}}}}), {4, 4});
    expectTape(first, TapeMeasure::To::Wall, std::sqrt(2.0), 45);
    expectTape(second, TapeMeasure::To::SiteEdge, 4, 270);
}

TEST(SettingOut, KeepsTheSideOfAWallThatIsAHairAway) {
    const Scenario site = tenMetreSquare({{"brick", {{0, 5}, {10, 5}}}});
    expectTape(tapeMeasuresOf(site, {2, 5.001})[0], TapeMeasure::To::Wall, 0.001, 180);
    expectTape(tapeMeasuresOf(site, {2, 4.999})[0], TapeMeasure::To::Wall, 0.001, 0);
}

TEST(SettingOut, PassesThroughAnOpeningAndNamesADoor) {
    const auto [first, second] = tapeMeasuresOf(tenMetreSquare({{"brick", {{5, 0}, {5, 10}}},
                                                                {"opening", {{5, 3}, {5, 5}}},
                                                                {"brick", {{9, 0}, {9, 10}}},
                                                                {"brick", {{0, 6}, {5, 6}}},
                                                                {"door", {{3, 6}, {4.5, 6}}}}),
                                                {4, 4});
    expectTape(first, TapeMeasure::To::Wall, 2, 0);
    EXPECT_EQ(first.name, "door");
    expectTape(second, TapeMeasure::To::Wall, 5, 90);
}

TEST(SettingOut, MeasuresToTheFaceOfABlockAndElseToTheSitesEdge) {
    Scenario site = test::drawnSite({"....#.", "....#.", "....#."});
    site.grid.origin = {100, 200};
    const auto [first, second] = tapeMeasuresOf(site, {100.25, 202.4});
    expectTape(first, TapeMeasure::To::Block, 3.75, 90);
    expectTape(second, TapeMeasure::To::SiteEdge, 0.6, 0);
}

TEST(SettingOut, AScaleIsOneOfARuleAndNeverTooLargeToFit) {
    for (const auto& [least, scale] : {std::pair(0.2, 1.0),
                                       {1.1, 2.0},
                                       {11.0, 20.0},
                                       {100.0, 100.0},
                                       {100.1, 125.0},
                                       {251.0, 500.0},
                                       {800.0, 1000.0}})
        EXPECT_EQ(roundScale(least), scale) << least;
}

TEST(WalkTests, TheBinomialLawGivesTheChanceOfTooFew) {
    EXPECT_DOUBLE_EQ(chanceOfFewer(2, 4, 0.5), (1 + 4) / 16.0);
    EXPECT_NEAR(chanceOfFewer(20, 20, 0.9), 1 - std::pow(0.9, 20), 1e-12);
    EXPECT_EQ(chanceOfFewer(0, 20, 0.9), 0);
    EXPECT_EQ(chanceOfFewer(20, 20, 1), 0);
}

TEST(WalkTests, TakeTheHardestServedSpotsApartAndShareTheRisk) {
    Assessment assessment;
    std::vector<double>& detection = assessment.cells.detection;
    detection.assign(100, 0.999);
    detection[0] = 0.9;
    detection[1] = 0.91; // Too near the first.
    detection[55] = 0.2; // Falls short.
    detection[99] = 0.95;
    const WalkTest test = walkTestOf(tenMetreSquare(), assessment, {.spots = 2, .tries = 3, .risk = 0.06});
    ASSERT_EQ(test.spots.size(), 2U);
    EXPECT_EQ(test.spots[0].position, (Point{0.5, 0.5}));
    EXPECT_EQ(test.spots[1].position, (Point{9.5, 9.5}));
    // Each may fail with 0.03. Fewer than 2 of 3 has q³ + 3 p q²: 0.028 and 0.00725. Fewer than 3 has over
    // 0.14.
    EXPECT_EQ(test.spots[0].passMark, 2);
    EXPECT_EQ(test.spots[1].passMark, 2);
    EXPECT_NEAR(test.soundFails, 1 - (1 - 0.028) * (1 - 0.00725), 1e-12);
    EXPECT_NEAR(test.poorPasses, 0.5, 1e-12);
}

TEST(WalkTests, VisitEveryRoomOrCountThoseLeftOut) {
    // Five rooms, each 2 m wide. Only the first has a name, and detection is hardest in the south-west.
    Scenario site = tenMetreSquare({{"brick", {{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}}}});
    for (const double x : {2, 4, 6, 8})
        site.walls.push_back({"brick", {{x, 0}, {x, 10}}});
    site.rooms = {{"Store", {0.5, 5.5}}};
    Assessment assessment;
    for (int row = 0; row < 10; ++row)
        for (int column = 0; column < 10; ++column)
            assessment.cells.detection.push_back(0.9 + 0.01 * column + 0.0001 * row);
    const WalkTest test = walkTestOf(site, assessment, {.spots = 2});
    ASSERT_EQ(test.spots.size(), 5U);
    for (int room = 0; room < 5; ++room)
        EXPECT_EQ(test.spots[room].position, (Point{2 * room + 0.5, 0.5}));
    EXPECT_EQ(test.roomsLeftOut, 0);
    const WalkTest shorter = walkTestOf(site, assessment, {.spots = 2, .mostRooms = 3});
    EXPECT_EQ(shorter.spots.size(), 3U);
    EXPECT_EQ(shorter.roomsLeftOut, 2);
}

TEST(WalkTests, HaveNoSpotWhereNothingIsServed) {
    Assessment assessment;
    assessment.cells.detection.assign(100, 0.1);
    EXPECT_TRUE(walkTestOf(tenMetreSquare(), assessment).spots.empty());
}

} // namespace
} // namespace picket::wsn
