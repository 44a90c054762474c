#include "app/gui/map/turn_handles.h"
#include "tests/app/gui/types_editor.h"
#include "wsn/toolkit/catalogue.h"

namespace picket::test {
namespace {

TEST_F(TypesEditor, ASensorTurnsByItsHandleAsOneStepAndByKeys) {
    hangSensor();
    const double ahead = gui::handleReach * gui::pickPixels / map().viewport().perMetre;
    drag({1.05 + ahead, 4}, {4.05, 1});
    EXPECT_NEAR(scenario().sensors[0].heading.value_or(0), 135, 1);
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::Key_Q);
    key(Qt::SHIFT | Qt::Key_W);
    EXPECT_EQ(scenario().sensors[0].heading, 90 - 15 + 1);
}

TEST_F(TypesEditor, ADraggedWallSensorSnapsToTheNextWall) {
    hangSensor();
    drag({1.05, 4}, {6, 6.4});
    EXPECT_TRUE(wsn::isOnWall(scenario(), scenario().sensors[0].position));
    EXPECT_EQ(scenario().sensors[0].heading, 180);
}

} // namespace
} // namespace picket::test
