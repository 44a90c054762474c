#include "app/shared/painting/figure.h"
#include "tests/app/gui/editor.h"
#include "wsn/editing/editing.h"

#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QTest>

namespace picket::test {
namespace {

/// Two rooms of 10 × 10 m with concrete between them. The one sensor reaches 8 m, and so all of the west
/// room.
wsn::Scenario wardAndStore() {
    wsn::Scenario site{.grid = {20, 10},
                       .sensors = {{"S1", {5.5, 5.5}}},
                       .materials = {{"concrete", 30, 12}},
                       .walls = {{"concrete", {{10, 0}, {10, 10}}}}};
    site.signal.energy = wsn::energyForRange(site, 8).value();
    return site;
}

class MapEditor : public Editor {
protected:
    [[nodiscard]] gui::MapScene& scene() const { return map().scene(); }

    void openAssessed(const wsn::Scenario& site) {
        open(site);
        untilAssessed();
        until([this] { return !scene().heatMap().legend.ticks.empty(); });
    }

    static QMenu& shownMenu() {
        until([] { return QApplication::activePopupWidget() != nullptr; });
        return *qobject_cast<QMenu*>(QApplication::activePopupWidget());
    }

    void pick(wsn::Point at, const QString& text) const {
        clickMap(at, Qt::RightButton);
        QMenu& menu = shownMenu();
        for (QAction* action : menu.actions()) {
            if (action->text().remove('&').startsWith(text)) {
                menu.setActiveAction(action);
                return QTest::keyClick(&menu, Qt::Key_Return);
            }
        }
        menu.close();
        FAIL() << "the menu does not offer " << text.toStdString();
    }

    void onName(const QString& name) {
        onDialog([this, name](QDialog& dialog) { type(child("roomName", &dialog), name, Qt::Key_Return); });
    }

    [[nodiscard]] QStringList layersOffered() const {
        QStringList titles;
        const auto& choice = child<QComboBox>("layers");
        for (int row = 0; row < choice.count(); ++row)
            titles << choice.itemText(row);
        return titles;
    }
};

TEST_F(MapEditor, ServedFloorIsPaleAndAShortfallIsDarkerEvenInGrey) {
    openAssessed(wardAndStore());
    const QImage& cells = scene().heatMap().image;
    EXPECT_GT(qGray(cells.pixel(5, 5)), 200);
    EXPECT_LT(qGray(cells.pixel(15, 5)), 150);
    EXPECT_NEAR(qGray(cells.pixel(5, 4)), qGray(scene().heatMap().legend.served.value()), 2)
        << "under the sensor";
}

TEST_F(MapEditor, HoveringNamesTheRoomAndTheWallBehindADip) {
    wsn::Scenario site = wardAndStore();
    site.rooms = {{"<b>A&B</b>", {15, 8}}};
    openAssessed(site);
    clickMap({11.5, 5.5});
    until([this] { return !scene().explanation().isEmpty(); });
    EXPECT_THAT(scene().explanation().toStdString(),
                mentions("<b>A&B</b> falls short", "needs 0.9", "Blocked by concrete", "S1 is 6.0 m"));
    EXPECT_THAT(textOf("hover"), mentions("in <b>A&B</b>"));
    clickMap({18.5, 5.5});
    EXPECT_TRUE(scene().explanation().isEmpty());
    until([this] { return !scene().explanation().isEmpty(); });
    EXPECT_THAT(scene().explanation().toStdString(), mentions("Too far", "13.0 m"));
}

TEST_F(MapEditor, ARoomIsNamedRenamedAndClearedByRightClickAndItsNameStaysText) {
    open(wardAndStore());
    onName("<b>A&B</b>");
    pick({15, 5}, "Name This Room");
    ASSERT_EQ(scenario().rooms.size(), 1);
    EXPECT_EQ(scenario().rooms[0].name, "<b>A&B</b>");
    clickMap({18, 2}, Qt::RightButton);
    EXPECT_EQ(shownMenu().actions().first()->text(), "<b>A&&B</b>");
    shownMenu().close();
    app::writeFigure(path("map.svg"), {scenario(), wsn::assess(scenario(), scenario().sensors)});
    EXPECT_THAT(contentsOf(path("map.svg").toStdString()), mentions("&lt;b&gt;A&amp;B&lt;/b&gt;"));

    onName("Store");
    pick({18, 2}, "Rename");
    pick({18, 2}, "Remove Name");
    EXPECT_TRUE(scenario().rooms.empty());
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario().rooms.at(0).name, "Store");
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), wardAndStore());
}

TEST_F(MapEditor, ARoomIsNamedFromTheKeyboardAndItsNameMovesWithTheOrigin) {
    open(wardAndStore());
    map().setFocus();
    key(Qt::Key_Up);
    onName("Ward");
    key(Qt::Key_A);
    wsn::Scenario moved = scenario();
    const wsn::Point at = moved.rooms.at(0).position;
    wsn::moveOrigin(moved, {100, 200});
    EXPECT_EQ(moved.rooms[0].position, (wsn::Point{at.x + 100, at.y + 200}));
    key(Qt::SHIFT | Qt::Key_F10);
    EXPECT_EQ(shownMenu().actions().first()->text(), "Ward");
    shownMenu().close();
    choose("removeRoomName");
    EXPECT_TRUE(scenario().rooms.empty());
}

TEST_F(MapEditor, TheMenuSuitsASensorAWallAndTheFloor) {
    open(wardAndStore());
    pick({5.5, 5.5}, "Pin");
    EXPECT_TRUE(scenario().sensors[0].pinned);
    pick({10, 5}, "Add Door");
    EXPECT_EQ(scenario().walls.back().material, "door");
    pick({10, 8}, "Delete Wall");
    EXPECT_TRUE(scenario().walls.empty());
    pick({15, 5}, "Add Sensor");
    pick({5.5, 5.5}, "Delete");
    ASSERT_EQ(scenario().sensors.size(), 1);
    EXPECT_NEAR(scenario().sensors[0].position.x, 15, 0.2);
}

TEST_F(MapEditor, OnlyLayersWithSomethingToShowAreOffered) {
    wsn::Scenario site = wardAndStore();
    site.network = {.range = 8, .gateways = {{1, 1}}};
    openAssessed(site);
    EXPECT_EQ(layersOffered(), (QStringList{"Detection", "Margin over requirement", "False alarm",
                                            "Radio links", "Site only"}));
    key(Qt::CTRL | Qt::Key_6);
    EXPECT_EQ(scene().layer(), app::Layer::Radio);
    pick({1, 1}, "Delete Gateway");
    EXPECT_EQ(child<QComboBox>("layers").currentText(), "Detection");
    EXPECT_FALSE(child<QAction>("layer6").isVisible());
    pick({5.5, 5.5}, "Delete");
    EXPECT_EQ(layersOffered(), QStringList{"Site only"});
}

TEST_F(MapEditor, ASensorWithNoRadioRouteIsMarkedOnScreenAndInPictures) {
    // S1 is 6.4 m from the gateway, and S2 is 13 m from S1.
    wsn::Scenario site = wardAndStore();
    site.network = {.range = 8, .gateways = {{1, 1}}};
    site.sensors.push_back({"S2", {18.5, 5.5}});
    openAssessed(site);
    EXPECT_EQ(scene().heatMap().unrouted, std::vector{site.sensors[1].position});
    app::writeFigure(path("map.svg"), {site, *workspace().figures.assessment()});
    EXPECT_THAT(contentsOf(path("map.svg").toStdString()), mentions("no radio route"));
}

TEST_F(MapEditor, AnExportedPictureShowsTheUnderlay) {
    QImage black(8, 4, QImage::Format_RGB32);
    black.fill(Qt::black);
    ASSERT_TRUE(black.save(path("plan.png")));
    wsn::Scenario site = wardAndStore();
    const wsn::Assessment assessment = wsn::assess(site, site.sensors);
    const auto greyOfWard = [&](const QString& underlay) {
        site.underlay = {underlay.toStdString(), {}, 20, 10};
        app::writeFigure(path("map.png"), {site, assessment});
        const QImage picture(path("map.png"));
        return qGray(picture.pixel(picture.width() / 5, picture.height() / 4));
    };
    EXPECT_LT(greyOfWard(path("plan.png")), 0.8 * greyOfWard(path("missing.png")));
}

} // namespace
} // namespace picket::test
