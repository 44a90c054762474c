#include "app/gui/map/turn_handles.h"
#include "app/gui/panels/position_table.h"
#include "app/gui/widgets/chart.h"
#include "tests/app/gui/types_editor.h"
#include "wsn/editing/site_queries.h"
#include "wsn/model/catalogue.h"

#include <QTableView>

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

TEST_F(TypesEditor, CopiesAndTablesCarryTypeAndHeading) {
    hangSensor();
    const wsn::Sensor original = scenario().sensors[0];
    key(Qt::CTRL | Qt::Key_C);
    key(Qt::Key_Delete);
    key(Qt::CTRL | Qt::Key_V);
    ASSERT_EQ(scenario().sensors, std::vector{original});
    clickMap(original.position);
    key(Qt::Key_D);
    EXPECT_EQ(scenario().sensors.at(1).type, "wide");

    QAbstractItemModel& table = *child<QTableView>("positions").model();
    EXPECT_EQ(table.index(1, gui::PositionTable::Heading).data(), "90");
    EXPECT_FALSE(table.setData(table.index(1, gui::PositionTable::Type), "narrow"));
    EXPECT_THAT(textOf("positionsError"), mentions("narrow", "dome"));
    EXPECT_TRUE(table.setData(table.index(1, gui::PositionTable::Type), "dome"));
    EXPECT_EQ(scenario().sensors[1].type, "dome");
}

TEST_F(TypesEditor, TheParametersSpeakOfTheTypes) {
    EXPECT_FALSE(child("sensorRange").isEnabled());
    EXPECT_EQ(child<gui::Chart>("reachChart").series().at(1).name, "wide");
    type(child("sensor.threshold"), "4");
    document().edit("Own", [](wsn::Scenario& site) { site.types[1].threshold = 5; });
    type(child("sensor.threshold"), "");
    EXPECT_FALSE(scenario().types[1].threshold);
}

} // namespace
} // namespace picket::test
