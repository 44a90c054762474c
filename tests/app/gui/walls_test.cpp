#include "app/shared/wording/assumptions.h"
#include "tests/app/gui/editor.h"
#include "wsn/model/materials.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>

namespace picket::test {
namespace {

using testing::ElementsAre;

class WallEditor : public Editor {
protected:
    static wsn::Scenario bareSite() { return drawnSite(std::vector<std::string>(12, std::string(20, '.'))); }
    static wsn::Scenario walledSite() {
        wsn::Scenario site = bareSite();
        site.materials = {{"brick", 20, 6}, {"door", 5, 2, false}};
        site.walls = {{"brick", {{2, 2}, {10, 2}, {10, 8}}}, {"door", {{5, 2}, {7, 2}}}};
        return site;
    }
    [[nodiscard]] QColor colourAt(wsn::Point at) const {
        return window().grab().toImage().pixelColor(placeOf(at));
    }
};

TEST_F(WallEditor, ClicksDrawASnappedRoomAndADragOneWall) {
    open(bareSite());
    key(Qt::Key_T);
    for (const wsn::Point at : {wsn::Point{2.1, 2.1}, {9.9, 2.1}, {10.1, 8.1}, {2.1, 7.9}, {1.9, 2}})
        clickMap(at);
    drag({14, 2}, {14.1, 9});
    EXPECT_THAT(scenario().walls,
                ElementsAre(wsn::WallLine{"drywall", {{2, 2}, {10, 2}, {10, 8}, {2, 8}, {2, 2}}},
                            wsn::WallLine{"drywall", {{14, 2}, {14, 9}}}));
    for (int step = 0; step < 5; ++step)
        key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), bareSite());
}

TEST_F(WallEditor, APlanOffersToLeaveOutTheGroundRoundABuilding) {
    wsn::Scenario site = drawnSite(std::vector<std::string>(5, "......"));
    site.materials = {{"brick", 20, 6}, {"opening", 0, 0, false}};
    site.walls = {{"brick", {{1, 1}, {5, 1}, {5, 4}, {1, 4}, {1, 1}}}, {"opening", {{2, 1}, {3, 1}}}};
    open(site);
    plan();
    click(child("Plan Indoors Only"));
    until([this] { return !workspace().planning.running(); });
    for (int cell = 0; cell < site.grid.cellCount(); ++cell) {
        const wsn::Point at = site.grid.centre(cell);
        const bool indoors = at.x > 1 && at.x < 5 && at.y > 1 && at.y < 4;
        EXPECT_EQ(scenario().kindOf(cell).watch, indoors);
        EXPECT_EQ(scenario().kindOf(cell).mount, indoors);
    }
    EXPECT_THAT(textOf("notice"), testing::AllOf(mentions("cover"), testing::Not(mentions("outside"))));
}

TEST_F(WallEditor, OpeningADesignPutsTheDrawingToolDown) {
    key(Qt::Key_F);
    open(walledSite());
    clickMap({15, 5});
    EXPECT_EQ(scenario(), walledSite());
}

TEST_F(WallEditor, AWindowIsDroppedOntoAWallAndNowhereElse) {
    open(walledSite());
    key(Qt::Key_I);
    clickMap({15, 5});
    EXPECT_EQ(scenario(), walledSite());
    clickMap({10.2, 5});
    const wsn::WallLine added = scenario().walls.back();
    EXPECT_EQ(added.material, "glass");
    EXPECT_EQ(added.points[0].x, 10);
    EXPECT_NEAR(wsn::lengthOf(added), 1.2, 1e-9);
}

TEST_F(WallEditor, ADoorMovesAndGoesWithItsWall) {
    open(walledSite());
    drag({10, 5}, {12, 6});
    EXPECT_THAT(scenario().walls[1].points, ElementsAre(wsn::Point{7, 3}, wsn::Point{9, 3}));
    EXPECT_EQ(document().undoStack().count(), 1);
    key(Qt::Key_Delete);
    EXPECT_TRUE(scenario().walls.empty());
    key(Qt::CTRL | Qt::Key_Z);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), walledSite());
}

TEST_F(WallEditor, ACornerIsMovedAndDeletedAndEscapeTakesADragBack) {
    open(walledSite());
    drag({10, 8}, {15, 10}, Qt::LeftButton, [this] { key(Qt::Key_Escape); });
    EXPECT_EQ(scenario(), walledSite());
    drag({10, 8}, {15, 10});
    EXPECT_EQ(scenario().walls[0].points[2], (wsn::Point{15, 10}));
    key(Qt::Key_Delete);
    EXPECT_EQ(scenario().walls[0].points.size(), 2U);
    EXPECT_EQ(scenario().walls.size(), 2U);
}

TEST_F(WallEditor, WallsFollowARenamedMaterialAndRemovingItAsks) {
    open(walledSite());
    auto& list = child<QListWidget>("materials");
    click(*list.viewport(), list.visualItemRect(list.findItems("brick", Qt::MatchStartsWith).at(0)).center());
    onDialog([this](QDialog& dialog) {
        type(child("name", &dialog), "stone");
        click(*dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok));
    });
    click(child("editMaterial"));
    EXPECT_EQ(scenario().walls[0].material, "stone");
    onQuestion("Cancel");
    click(child("removeMaterial"));
    EXPECT_EQ(scenario().walls.size(), 2U);
    onQuestion("Remove");
    click(child("removeMaterial"));
    EXPECT_TRUE(scenario().walls.empty());
}

TEST_F(WallEditor, TheCellSizeKeepsTheBuildingAndTheOriginTakesItAlong) {
    open(walledSite());
    type(child("grid.cell_size"), "0.5");
    EXPECT_EQ(scenario().grid, (wsn::Grid{40, 24, 0.5}));
    EXPECT_EQ(scenario().walls, walledSite().walls);
    type(child("grid.origin.x"), "100");
    EXPECT_EQ(scenario().walls[0].points[0], (wsn::Point{102, 2}));
}

TEST_F(WallEditor, TheMapTellsADoorFromItsWallAndCanShowTheEdges) {
    wsn::Scenario site = walledSite();
    site.walls.push_back({"brick", {{15.3, 2}, {15.3, 9}}});
    open(site);
    EXPECT_GT(colourAt({6.5, 2}).lightness(), colourAt({3.5, 2}).lightness() + 20);
    const auto atTheEdge = [this] { return window().grab({placeOf({15, 5.5}), QSize(1, 12)}).toImage(); };
    const QImage before = atTheEdge();
    key(Qt::Key_K);
    EXPECT_NE(atTheEdge(), before);
}

TEST_F(WallEditor, TheReportListsTheMaterialsInUse) {
    wsn::Scenario site = walledSite();
    site.materials = wsn::standardMaterials();
    const auto [topic, words] = app::assumptionsOf(site).back();
    EXPECT_EQ(topic, "Walls");
    EXPECT_THAT(words, mentions("brick: 20 dB", "door: 5 dB"));
    EXPECT_THAT(words, testing::Not(mentions("glass")));
}

TEST_F(WallEditor, TheReportSaysHowFarItsOwnWallsAreShifted) {
    wsn::Scenario site = walledSite();
    EXPECT_THAT(app::assumptionsOf(site).back().words, testing::Not(mentions("where it is drawn")));
    site.walls.push_back({"brick", {{15.2, 2}, {15.2, 9}}});
    EXPECT_THAT(app::assumptionsOf(site).back().words, mentions("up to 20 cm from where it is drawn"));
}

} // namespace
} // namespace picket::test
