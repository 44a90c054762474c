#include "wsn/import/drawing/joints.h"

#include <gtest/gtest.h>

namespace picket::test {
namespace {

TEST(WallJoints, ASlitInsideAWallIsBridgedAndARealGapIsNot) {
    const auto wallsWithGap = [](double gap) {
        // Each half ends on a cross wall of its own, so neither end is loose.
        return wsn::drawn::Strokes{{{-2, 0}, {0, 0}, "brick", 0.15},
                                   {{0, 0}, {0, -2}, "brick", 0.15},
                                   {{gap, 0}, {2, 0}, "brick", 0.15},
                                   {{gap, 0}, {gap, 2}, "brick", 0.1}};
    };
    const wsn::drawn::Strokes sealed = wsn::drawn::withoutSlits(wallsWithGap(0.025));
    ASSERT_EQ(sealed.size(), 5U);
    EXPECT_NEAR(sealed.back().length(), 0.025, 1e-9);
    EXPECT_EQ(wsn::drawn::withoutSlits(wallsWithGap(0)).size(), 4U);
    EXPECT_EQ(wsn::drawn::withoutSlits(wallsWithGap(0.2)).size(), 4U);
}

} // namespace
} // namespace picket::test
