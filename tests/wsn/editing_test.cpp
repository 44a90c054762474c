#include "tests/support/sites.h"
#include "wsn/editing/editing.h"

#include <gmock/gmock.h>

namespace picket::wsn {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

TEST(Editing, EveryLineIsJoinedThroughSidesByTheShortestWay) {
    const Grid grid{7, 6};
    for (int from = 0; from < 42; ++from) {
        for (int to = 0; to < 42; ++to) {
            const std::vector<int> line = cellsOfLine(grid, from, to);
            ASSERT_EQ(std::ssize(line), std::abs(from % 7 - to % 7) + std::abs(from / 7 - to / 7) + 1);
            for (std::size_t i = 1; i < line.size(); ++i)
                ASSERT_EQ(distance(grid.centre(line[i - 1]), grid.centre(line[i])), 1);
        }
    }
}

TEST(Editing, RectanglesAreOutlinedOrFilled) {
    EXPECT_THAT(cellsOfRectangle({3, 3}, 8, 0, false), ElementsAre(0, 1, 2, 3, 5, 6, 7, 8));
    EXPECT_THAT(cellsOfRectangle({3, 3}, 2, 4, true), ElementsAre(1, 2, 4, 5));
}

TEST(Editing, AFillDoesNotLeakThroughACorner) {
    EXPECT_THAT(cellsOfArea(test::drawnSite({"#..", ".#.", "..#"}), 0), UnorderedElementsAre(0, 1, 3));
}

TEST(Editing, ResizingKeepsWhatIsDrawn) {
    Scenario site = test::drawnSite({"+.!", ".#~"});
    resizeGrid(site, 2, 3);
    EXPECT_EQ(site, test::drawnSite({"..", "+.", ".#"}));
}

TEST(Editing, RemovingAKindOpensItsCellsAndKeepsTheOthers) {
    Scenario site = test::drawnSite({"+#"});
    removeKind(site, 1);
    EXPECT_EQ(site.kindOf(0).symbol + site.kindOf(1).symbol, ".#");
}

TEST(Editing, PastedRowsReplaceThoseWithTheSameId) {
    std::vector<Sensor> list{{"S1", {1, 1}}, {"S3", {2, 2}}};
    EXPECT_EQ(mergePositions(list, {.sensors = {{"S3", {5, 5}}, {"T", {6, 6}}}, .hasIds = true}, "S"), 1U);
    EXPECT_EQ(mergePositions(list, {.sensors = {{"S1", {7, 7}}}}, "S"), 0U);
    EXPECT_THAT(list, ElementsAre(Sensor{"S1", {1, 1}}, Sensor{"S3", {5, 5}}, Sensor{"T", {6, 6}},
                                  Sensor{"S2", {7, 7}}));
}

} // namespace
} // namespace picket::wsn
