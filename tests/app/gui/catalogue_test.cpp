#include "tests/app/gui/types_editor.h"
#include "wsn/editing/type_editing.h"

#include <QAction>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QGuiApplication>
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
}

TEST_F(TypesEditor, GoesFromANewTypeToAnExportThatCheckConfirms) {
    onQuestion("From Measured Signals");
    onDialog([this](QDialog& dialog) {
        type(child("name", &dialog), "curtain");
        type(child("range", &dialog), "14");
        type(child("angle", &dialog), "120");
        type(child("price", &dialog), "20");
        QTest::keyClick(&child("mounting", &dialog), Qt::Key_Down);
        click(child("blocked", &dialog), QPoint(8, 8));
        click(okButtonOf(dialog));
    });
    click(child("addType"));
    EXPECT_THAT(child<QListWidget>("types").item(2)->text().toStdString(),
                mentions("14 m, 120°, on a wall, blocked by walls"));

    plan();
    const wsn::Scenario planned = scenario();
    ASSERT_EQ(planned.sensors.at(0).type, "curtain"); // One in a corner sees the whole room.
    EXPECT_THAT(textOf("bill"), mentions("× curtain at 20"));
    EXPECT_THAT(textOf("reasons"), mentions("cheapest"));
    clickMap(planned.sensors[0].position);
    key(Qt::Key_W);
    EXPECT_NE(scenario().sensors[0].heading, planned.sensors[0].heading);
    key(Qt::CTRL | Qt::Key_Z);
    EXPECT_EQ(scenario(), planned);

    key(Qt::CTRL | Qt::Key_S);
    onFileDialog("room.csv");
    key(Qt::CTRL | Qt::Key_E);
    onFileDialog("bill.csv");
    choose("exportBill");
    const Outcome check = picket({"check", "site.json", "--placement", "room.csv", "--bill", "-"});
    EXPECT_EQ(check.status, 0) << check.err;
    EXPECT_EQ(check.out, read("bill.csv"));
}

TEST_F(TypesEditor, ABudgetBuysTheMostFloor) {
    type(child("budget"), "70");
    plan();
    ASSERT_EQ(scenario().sensors.size(), 1U);
    EXPECT_EQ(scenario().sensors[0].type, "wide");
    EXPECT_THAT(textOf("reasons"), mentions("most floor found for that budget"));
}

TEST_F(TypesEditor, AListWithoutTypesSaysWhichItWasGiven) {
    QGuiApplication::clipboard()->setText("id,x,y\nA,3,3\n");
    key(Qt::CTRL | Qt::Key_V);
    EXPECT_THAT(textOf("notice"), mentions("no type column", "\"dome\""));
}

} // namespace
} // namespace picket::test
