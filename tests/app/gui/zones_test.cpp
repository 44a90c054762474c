#include "tests/app/gui/editor.h"
#include "wsn/model/plane.h"

#include <QApplication>
#include <QLineEdit>
#include <QMenu>
#include <QTest>

namespace picket::test {
namespace {

using testing::ElementsAre;
using wsn::Point;

class DrawnEditor : public Editor {
protected:
    static wsn::Scenario bareSite() {
        wsn::Scenario site = drawnSite(std::vector<std::string>(12, std::string(14, '.')));
        site.kinds.resize(1);
        site.cells.clear();
        site.geometry = wsn::Geometry::Drawn;
        site.requirements.guarantee = wsn::Guarantee::Area;
        return site;
    }
    /// A square of 5 m, turned so that its first side runs along (0.8, 0.6).
    static wsn::Scenario slantedRoom() {
        wsn::Scenario site = bareSite();
        site.materials = {{"brick", 20, 6}};
        site.walls = {{"brick", {{6, 2}, {10, 5}, {7, 9}, {3, 6}, {6, 2}}}};
        return site;
    }
    static wsn::Scenario flooredRoom() {
        wsn::Scenario site = slantedRoom();
        site.kinds = {{".", "off site", false, false}, {"f", "floor"}};
        site.zones = {{"f", {{6, 2}, {10, 5}, {7, 9}, {3, 6}}}};
        return site;
    }
    /// From the room's south corner, along its first side and square to that.
    static Point inRoom(double along, double inward) {
        return Point{6, 2} + along * Point{0.8, 0.6} + inward * Point{-0.6, 0.8};
    }
    void keys(const QString& text) const {
        for (const QChar character : text)
            key(character == '\t'   ? Qt::Key_Tab
                : character == '\n' ? Qt::Key_Return
                                    : static_cast<Qt::Key>(character.unicode()));
    }
    void pointTo(Point at) const { QTest::mouseMove(window().windowHandle(), placeOf(at)); }
    void chooseOnMap(Point at, const QString& text) const {
        clickMap(at, Qt::RightButton);
        until([] { return QApplication::activePopupWidget() != nullptr; });
        auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
        const QList<QAction*> actions = menu->findChildren<QAction*>();
        const auto action =
            std::ranges::find(actions, text, [](QAction* one) { return one->text().remove('&'); });
        ASSERT_NE(action, actions.end()) << text.toStdString();
        menu->hide();
        (*action)->trigger();
    }
    [[nodiscard]] std::vector<QRgb> coloursAlongWall(double inward) const {
        const QImage picture = window().grab().toImage();
        std::vector<QRgb> colours;
        for (int step = 10; step <= 40; ++step)
            colours.push_back(picture.pixel(placeOf(inRoom(step / 10.0, inward))));
        return colours;
    }
};

TEST_F(DrawnEditor, TypedLengthsAndAnglesDrawAClosedSlantedRoom) {
    open(bareSite());
    type(child("thickness"), "0.2");
    map().setFocus();
    key(Qt::Key_T);
    clickMap({6, 2});
    keys("4\t30\n2.0\t120\n4\t210\n2\t-60\n");
    ASSERT_EQ(scenario().walls.size(), 1U);
    const wsn::WallLine& wall = scenario().walls[0];
    ASSERT_EQ(wall.points.size(), 5U);
    EXPECT_LT(wsn::distance(wall.points[1], {6 + 2 * std::sqrt(3), 4}), 1e-6);
    EXPECT_LT(wsn::distance(wall.points[3], {5, 2 + std::sqrt(3)}), 1e-5);
    EXPECT_EQ(wall.points[4], wall.points[0]);
    EXPECT_EQ(wall.thickness, 0.2);
}

TEST_F(DrawnEditor, ATypedLengthAloneRunsTowardsThePointer) {
    open(bareSite());
    key(Qt::Key_T);
    clickMap({2, 2});
    pointTo({2, 9});
    keys("0\n");
    EXPECT_THAT(textOf("notice"), mentions("above 0"));
    key(Qt::Key_Backspace);
    keys("3,25\n");
    EXPECT_THAT(scenario().walls.at(0).points, ElementsAre(Point{2, 2}, Point{2, 5.25}));
}

TEST_F(DrawnEditor, AZoneIsDrawnReshapedGivenAKindAndDeleted) {
    open(bareSite());
    chooseKind("critical");
    key(Qt::Key_Z);
    for (const Point at : {Point{2, 2}, {9, 3}, {5, 9}, {2, 2}})
        clickMap(at);
    EXPECT_THAT(scenario().zones, ElementsAre(wsn::Zone{"!", {{2, 2}, {9, 3}, {5, 9}}}));
    key(Qt::Key_V);
    drag({9, 3}, {12, 5});
    EXPECT_EQ(scenario().zones.at(0).points[1], (Point{12, 5}));
    chooseKind("not watched");
    click(child("applyKind"));
    EXPECT_FALSE(scenario().kindAt({6, 5}).watch);
    chooseOnMap({3.5, 5.5}, "Add Corner Here");
    EXPECT_EQ(scenario().zones.at(0).points.size(), 4U);
    clickMap({12, 10});
    clickMap({6, 5});
    key(Qt::Key_Delete);
    EXPECT_TRUE(scenario().zones.empty());
    for (int step = 0; step < 5; ++step)
        key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), bareSite());
}

TEST_F(DrawnEditor, AStrayClickDoesNotSelectTheFloorButTheMenuDoes) {
    open(flooredRoom());
    clickMap({6.5, 5.5});
    key(Qt::Key_Delete);
    EXPECT_EQ(scenario(), flooredRoom());
    chooseOnMap({6.5, 5.5}, "Select Zone");
    drag({10, 5}, {13, 5});
    EXPECT_EQ(scenario().zones[0].points[1], (Point{13, 5}));
    EXPECT_EQ(scenario().walls, flooredRoom().walls);
}

TEST_F(DrawnEditor, AKindWithLossIsRefusedAsAZoneAndFilledAsCells) {
    open(slantedRoom());
    chooseKind("concrete");
    key(Qt::Key_Z);
    clickMap({2, 2});
    EXPECT_THAT(textOf("notice"), mentions("loss per metre", "paint cells"));
    key(Qt::Key_F);
    clickMap({6.5, 5.5});
    EXPECT_TRUE(scenario().zones.empty());
    EXPECT_EQ(scenario().kindAt({6.5, 5.5}).name, "concrete");
}

TEST_F(DrawnEditor, FillEndsAtTheWallsAndFollowsThem) {
    open(slantedRoom());
    chooseKind("critical");
    key(Qt::Key_F);
    clickMap({6.5, 5.5});
    EXPECT_EQ(scenario().kindAt(inRoom(2.5, 0.01)).name, "critical");
    EXPECT_NE(scenario().kindAt(inRoom(2.5, -0.01)).name, "critical");
    key(Qt::Key_V);
    drag({10, 5}, {13, 5});
    EXPECT_EQ(scenario().kindAt({12.5, 5}).name, "critical");
}

TEST_F(DrawnEditor, ARoomsMenuStopsAndResumesWatchingIt) {
    open(flooredRoom());
    chooseOnMap({6.5, 5.5}, "Do Not Watch");
    EXPECT_FALSE(scenario().kindAt(inRoom(2.5, 0.01)).watch);
    EXPECT_TRUE(scenario().kindAt(inRoom(2.5, 0.01)).mount);
    chooseOnMap({6.5, 5.5}, "Watch");
    EXPECT_EQ(scenario().kindAt(inRoom(2.5, 0.01)).name, "floor");
}

TEST_F(DrawnEditor, ATypedRangeHoldsWhenAZoneChangesWhatIsWatched) {
    wsn::Scenario site = flooredRoom();
    site.requirements.maxFalseAlarmsPerDay = 0.033; // It is shared among the watched cells.
    open(site);
    type(child("sensorRange"), "5");
    chooseOnMap({6.5, 5.5}, "Select Zone");
    drag({10, 5}, {13, 1});
    ASSERT_NE(scenario().zones, site.zones);
    EXPECT_NEAR(valueOf(wsn::sensorRange(scenario())), 5, 1e-9);
}

TEST_F(DrawnEditor, TheFirstPlanLeavesOutTheOutdoorsUnlessThatIsUndone) {
    open(slantedRoom());
    plan();
    EXPECT_THAT(textOf("notice"), mentions("outside the walls is left out"));
    EXPECT_NEAR(workspace().figures.assessment()->watchedArea, 25, 1e-3);
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), slantedRoom());
    plan();
    EXPECT_TRUE(scenario().kindAt({1, 1}).watch);
    EXPECT_TRUE(child("Plan Indoors Only").isVisible());
}

TEST_F(DrawnEditor, ANewSiteIsDrawnAndASnappedOneIsOfferedTheUpgrade) {
    EXPECT_EQ(scenario().geometry, wsn::Geometry::Drawn);
    wsn::Scenario snapped = slantedRoom();
    snapped.geometry = wsn::Geometry::Snapped;
    open(snapped);
    EXPECT_EQ(textOf("upgradeButton"), "Upgrade to Drawn Walls");
    click(child("upgradeButton"));
    EXPECT_EQ(scenario().geometry, wsn::Geometry::Drawn);
    EXPECT_THAT(textOf("notice"), mentions("where they are drawn"));
    EXPECT_FALSE(child("upgradeButton").isVisible());
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), snapped);
}

TEST_F(DrawnEditor, TheMapColoursUpToASlantedWallWithoutSteps) {
    wsn::Scenario site = flooredRoom();
    site.signal.energy = 1e6; // Detection is then certain everywhere, so the floor has one colour.
    site.sensors = {{"S1", {6.5, 5.5}}};
    open(site);
    untilAssessed();
    constexpr int gridLineShade = 20; // Two faint lines may cross on a pixel. The two colours differ by 33.
    for (const QRgb colour : coloursAlongWall(0.25))
        EXPECT_NEAR(qGreen(colour), qGreen(valueOf(map().scene().heatMap().legend.served)), gridLineShade);
    const QColor offSite = app::colourOf(site.kinds[0]);
    for (const QRgb colour : coloursAlongWall(-0.25))
        EXPECT_NEAR(qGreen(colour), offSite.green(), gridLineShade);
}

TEST_F(DrawnEditor, TheClearanceIsHatchedAndNamedUnderThePointer) {
    wsn::Scenario site = flooredRoom();
    site.sensors = {{"S1", {6.5, 5.5}}};
    open(site);
    type(child("requirements.clearance"), "0.5");
    untilAssessed();
    until([this] { return workspace().figures.map()->of == document().snapshot(); });
    EXPECT_NEAR(workspace().figures.assessment()->judgedArea, 4 * 4, 1e-3);
    EXPECT_TRUE(map().scene().heatMap().legend.unjudged);
    pointTo(inRoom(2.5, 0.3));
    EXPECT_THAT(textOf("hover"), mentions("not judged"));
    pointTo(inRoom(2.5, 0.7));
    EXPECT_THAT(textOf("hover"), mentions("detection"));
}

TEST_F(DrawnEditor, TheResultWarnsOfAnOpeningBesideItsWall) {
    wsn::Scenario site = flooredRoom();
    site.materials.push_back({"opening", 0});
    site.walls.push_back({"opening", {inRoom(1, 0.05), inRoom(2, 0.05)}});
    site.sensors = {{"S1", {6.5, 5.5}}};
    open(site);
    untilAssessed();
    EXPECT_THAT(textOf("scope"), mentions("replaces no wall"));
}

TEST_F(DrawnEditor, ASelectedWallTakesAThicknessAndANudgedSensorKeepsOutOfIt) {
    wsn::Scenario site = flooredRoom();
    site.sensors = {{"S1", inRoom(2.5, 0.5)}};
    open(site);
    clickMap(inRoom(1, 0));
    type(child("thickness"), "0.4");
    EXPECT_EQ(scenario().walls[0].thickness, 0.4);
    clickMap(inRoom(2.5, 0.5));
    for (int step = 0; step < 8; ++step) {
        key(Qt::Key_Down);
        EXPECT_GE(wsn::segmentOf(site.walls[0], 1).distanceTo(scenario().sensors[0].position), 0.21 - 1e-7);
    }
}

} // namespace
} // namespace picket::test
