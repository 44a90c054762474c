#include "tests/app/gui/editor.h"

#include <QComboBox>
#include <QDialog>
#include <QTableWidget>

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

} // namespace
} // namespace picket::test
