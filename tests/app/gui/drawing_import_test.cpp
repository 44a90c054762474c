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

} // namespace
} // namespace picket::test
