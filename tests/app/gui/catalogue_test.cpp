#include "tests/app/gui/types_editor.h"
#include "wsn/toolkit/type_editing.h"

#include <QAction>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QTest>

namespace picket::test {
namespace {

QPushButton& okButtonOf(const QDialog& dialog) {
    return *dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
}

TEST_F(TypesEditor, ThePlaceToolUsesTheChosenType) {
    child<QListWidget>("types").setCurrentRow(1);
    key(Qt::Key_S);
    clickMap({10.5, 4});
    ASSERT_EQ(scenario().sensors.size(), 1U);
    EXPECT_EQ(scenario().sensors[0].type, "wide");
    EXPECT_EQ(scenario().sensors[0].heading, 270);
}

TEST_F(TypesEditor, ARenameIsFollowedAndARepeatedNameRefused) {
    hangSensor();
    child<QListWidget>("types").setCurrentRow(1);
    onDialog([this](QDialog& dialog) {
        type(child("name", &dialog), "dome");
        click(okButtonOf(dialog));
        EXPECT_THAT(textOf("dialogError"), mentions("two types are called"));
        type(child("name", &dialog), "broad");
        click(okButtonOf(dialog));
    });
    click(child("editType"));
    EXPECT_EQ(scenario().sensors[0].type, "broad");
}

TEST_F(TypesEditor, RemovingATypeInUseAsksAndUndoes) {
    hangSensor();
    const wsn::Scenario before = scenario();
    child<QListWidget>("types").setCurrentRow(1);
    onQuestion("Cancel");
    click(child("removeType"));
    EXPECT_EQ(scenario(), before);
    onQuestion("Remove");
    click(child("removeType"));
    EXPECT_TRUE(scenario().sensors.empty());
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), before);
}

TEST_F(TypesEditor, ALibraryCarriesTypesToADesignWithFixedThresholds) {
    onFileDialog("mine.json");
    child<QAction>("saveTypes").trigger();
    wsn::Scenario other = drawnSite({"..#.."});
    other.signal.threshold = 4;
    open(other);
    onFileDialog("mine.json");
    child<QAction>("loadTypes").trigger();
    ASSERT_EQ(scenario().types.size(), 3U);
    EXPECT_EQ(scenario().types[0], wsn::plainType());
    EXPECT_EQ(scenario().types[2].fieldOfViewDegrees, 110);
    EXPECT_THAT(textOf("notice"), mentions("Added 2 types", "made fixed", "price of 1"));
    child<QAction>("addExampleTypes").trigger();
    EXPECT_THAT(textOf("notice"), mentions("Added 5 types", "measure"));
}

} // namespace
} // namespace picket::test
