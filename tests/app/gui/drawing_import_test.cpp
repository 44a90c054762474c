#include "tests/app/gui/editor.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/pictures.h"

#include <QComboBox>
#include <QDialog>
#include <QTableWidget>

#include <fmt/core.h>

namespace picket::test {
namespace {

TEST_F(Editor, ImportsADrawingWithTheChosenUnitAndMaterial) {
    ASSERT_TRUE(QFile::copy(PICKET_SOURCE "/tests/data/drawings/room.dxf", path("room.dxf")));
    onFileDialog("room.dxf");
    onDialog([this](QDialog& dialog) {
        const auto& layers = child<QTableWidget>("layers", &dialog);
        until([&] { return layers.rowCount() == 1; });
        auto& unit = child<QComboBox>("unit", &dialog);
        unit.setCurrentText("ft");
        Q_EMIT unit.activated(unit.currentIndex());
        layers.findChild<QComboBox*>()->setCurrentText("brick");
        until([&] { return child("import", &dialog).isEnabled(); });
        click(child("import", &dialog));
    });
    choose("importSite");
    EXPECT_EQ(scenario().drawingUnit, 0.3048);
    EXPECT_EQ(scenario().walls.at(0).material, "brick");
}

TEST_F(Editor, AnUnlikelyUnitPointsToTheFieldAndNotToAFlag) {
    // One wall of 800 units, which the header calls millimetres: 20.32 m if they are inches.
    write("wall.dxf", "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
                      "0\nLINE\n8\nWALL\n10\n0\n20\n0\n11\n800\n21\n0\n0\nENDSEC\n0\nEOF\n");
    onFileDialog("wall.dxf");
    onDialog([this](QDialog& dialog) {
        until([this] { return textOf("importStatus") != "Reading…"; });
        EXPECT_THAT(textOf("importStatus"), mentions("Choose the true Unit", "; in makes it 20.32 m"));
        EXPECT_THAT(textOf("importStatus"), testing::Not(testing::HasSubstr("--")));
        dialog.reject();
    });
    choose("importSite");
}

void clickPreview(QDialog& dialog, wsn::Point from, std::optional<wsn::Point> to = {}) {
    auto& view = *dialog.findChild<gui::MapView*>("map");
    const auto place = [&](wsn::Point at) {
        return view.mapTo(&dialog, view.viewport().toDevice(at).toPoint());
    };
    QTest::mousePress(dialog.windowHandle(), Qt::LeftButton, {}, place(from));
    QTest::mouseRelease(dialog.windowHandle(), Qt::LeftButton, {}, place(to.value_or(from)));
}

void pickEntry(QDialog& dialog, const QString& name, int index) {
    auto& box = *dialog.findChild<QComboBox*>(name);
    box.setCurrentIndex(index);
    Q_EMIT box.activated(index);
}

/// At 1 m a pixel: storeys of 20 x 10 and 10 x 10 m, the first with two partitions and a table.
constexpr const char* twoStoreysSvg =
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="45" height="20"><g fill="none" stroke="black">
    <path stroke-width=".3" d="M5 5H25V15H5ZM30 5H40V15H30Z"/><path stroke-width=".1" d="M10 5V15M15 5V15"/>
    <rect stroke-width=".01" x="18" y="8" width="4" height="2"/></g></svg>)";

TEST_F(Editor, TheImportDialogPicksAPartAndSwitchesLinesByStyle) {
    write("plan.svg", twoStoreysSvg);
    onFileDialog("plan.svg");
    onDialog([this](QDialog& dialog) {
        const auto settle = [&] {
            until([&] { return child("import", &dialog).isEnabled(); });
            QTest::qWait(20);
        };
        type(child("pixelSize"), "1");
        settle();
        EXPECT_THAT(textOf("importDoubts"), mentions("Doubt 1", "Part"));
        EXPECT_THAT(textOf("importDoubts"), testing::Not(testing::HasSubstr("--")));
        EXPECT_LE(dialog.minimumSizeHint().width(), 1024);
        EXPECT_LE(dialog.minimumSizeHint().height(), 600);
        pickEntry(dialog, "part", 1);
        settle();
        pickEntry(dialog, "planClick", 3);
        settle();
        for (const wsn::Point at : {wsn::Point{10, 10}, {20, 12}, {5, 10}}) {
            clickPreview(dialog, at);
            settle();
            if (at.x == 20)
                pickEntry(dialog, "planClick", 1);
            settle();
        }
        click(child("undoCorrection"));
        settle();
        click(child("import"));
    });
    choose("importSite");
    EXPECT_EQ(wsn::lossAlong(scenario(), {7, 10}, {17, 10}), 0) << "both partitions";
    EXPECT_GT(wsn::lossAlong(scenario(), {20, 14}, {20, 11}), 0) << "the table";
    EXPECT_GT(wsn::lossAlong(scenario(), {4.8, 10}, {7, 10}), 0) << "the click that was undone";
    EXPECT_NEAR(wsn::floorAreasOf(scenario()).watched, 19.7 * 9.7, 1);
}

TEST_F(Editor, ADrawingIsScaledByALengthAndKeepsItsCropAndTheDesignsCatalogue) {
    std::string dxf = "0\nSECTION\n2\nENTITIES\n";
    for (const int left : {0, 15}) // Two rooms of 10 x 10 units.
        dxf += fmt::format("0\nLWPOLYLINE\n8\nWALL\n90\n4\n70\n1\n10\n{0}\n20\n0\n10\n{1}\n20\n0\n10\n{1}"
                           "\n20\n10\n10\n{0}\n20\n10\n",
                           left, left + 10);
    write("rooms.dxf", dxf + "0\nENDSEC\n0\nEOF\n");
    wsn::Scenario design{
        .grid = {4, 4}, .requirements = {.minDetection = 0.77}, .types = {{.name = "Mine", .cost = 12}}};
    document().open(design, path("old.json"));
    onFileDialog("rooms.dxf");
    onDialog([this](QDialog& dialog) {
        const auto settle = [&] {
            until([&] { return child("import", &dialog).isEnabled(); });
            QTest::qWait(20);
        };
        settle();
        pickEntry(dialog, "planDrag", 1);
        settle();
        clickPreview(dialog, {-0.3, -0.3}, {{12, 10.3}});
        settle();
        pickEntry(dialog, "planDrag", 0);
        settle();
        clickPreview(dialog, {1, 5}, {{9, 5}});
        type(child("knownDistance"), "16");
        settle();
        child<QAbstractButton>("keepDesign").click();
        settle();
        click(child("import"));
    });
    choose("importSite");
    EXPECT_NEAR(wsn::floorAreasOf(scenario()).watched, 400, 8);
    EXPECT_EQ(scenario().types, design.types);
    EXPECT_EQ(scenario().requirements, design.requirements);
}

} // namespace
} // namespace picket::test
