#include "app/gui/document/autosave.h"
#include "app/shared/files/files.h"
#include "tests/app/gui/editor.h"

#include <QApplication>
#include <QDir>
#include <QDockWidget>
#include <QDropEvent>
#include <QMimeData>
#include <QTest>

namespace picket::test {
namespace {

using testing::HasSubstr;

class EditorFiles : public Editor {
protected:
    EditorFiles() {
        open(drawnSite({"......", "..#...", "......"}));
        key(Qt::Key_S);
        clickMap({4, 1});
    }

    [[nodiscard]] qsizetype recoveryCopies() const {
        return QDir(path("data/Picket/Picket/recovery")).entryList({"*.json"}).size();
    }

    void crash() {
        until([this] { return recoveryCopies() == 1; });
        restart();
    }

    void recover() {
        onQuestion("Recover");
        window().begin({});
    }
};

TEST_F(EditorFiles, ClosingAsksAboutUnsavedWork) {
    until([this] { return recoveryCopies() == 1; });
    onQuestion("Cancel");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_TRUE(window().isVisible());
    onQuestion("Save");
    key(Qt::CTRL | Qt::Key_Q);
    EXPECT_FALSE(window().isVisible());
    EXPECT_EQ(app::loadScenario(path("site.json")), scenario());
    EXPECT_EQ(recoveryCopies(), 0);
}

TEST_F(EditorFiles, WorkComesBackAfterACrash) {
    const wsn::Scenario edited = scenario();
    until([this] { return recoveryCopies() == 1; });
    EXPECT_TRUE(gui::Autosave::orphans().empty()) << "a running editor's copy is not up for recovery";
    restart();
    onQuestion("Recover");
    window().begin({});
    EXPECT_EQ(scenario(), edited);
    EXPECT_EQ(document().path(), path("site.json"));
    EXPECT_TRUE(window().isWindowModified());
}

TEST_F(EditorFiles, RecoveredWorkIsSavedWithoutAQuestionIfTheFileIsAsItWas) {
    crash();
    recover();
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_EQ(app::loadScenario(path("site.json")).sensors.size(), 1U);
}

TEST_F(EditorFiles, RecoveredWorkIsNotSavedOverAChangeMadeMeanwhile) {
    const std::string theirs = wsn::writeScenario(drawnSite({"++"}));
    crash();
    write("site.json", theirs);
    recover();
    crash(); // The copy of a copy must remember as much.
    recover();
    onQuestion("Cancel");
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_EQ(read("site.json"), theirs);
}

TEST_F(Editor, ARecoveryCopyOfRelease1OpensAndAsksBeforeSaving) {
    const wsn::Scenario ours = drawnSite({"..#"});
    QDir(path()).mkpath("data/Picket/Picket/recovery");
    write("data/Picket/Picket/recovery/a.json", wsn::writeScenario(ours));
    write("data/Picket/Picket/recovery/a.json.path", write("site.json", "theirs").toStdString());
    onQuestion("Recover");
    window().begin({});
    EXPECT_EQ(scenario(), ours);
    onQuestion("Overwrite");
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_EQ(app::loadScenario(path("site.json")), ours);
}

TEST_F(EditorFiles, ABadFileIsExplainedAndChangesNothing) {
    const wsn::Scenario edited = scenario();
    write("bad.json", "{\"format\": \"picket-scenario\", \"version\": 7}");
    onFileDialog("bad.json");
    onQuestion("Discard");
    key(Qt::CTRL | Qt::Key_O);
    EXPECT_THAT(textOf("notice"), mentions("bad.json", "version 7"));
    EXPECT_EQ(scenario(), edited);
    EXPECT_TRUE(document().modified());
}

TEST_F(EditorFiles, AFailedSaveSaysSoAndKeepsTheWorkUnsaved) {
    QDir(path()).mkdir("gone");
    onFileDialog("gone/site.json");
    key(Qt::CTRL | Qt::SHIFT | Qt::Key_S);
    clickMap({1, 1});
    QDir(path("gone")).removeRecursively();
    key(Qt::CTRL | Qt::Key_S);
    EXPECT_THAT(textOf("notice"), HasSubstr("folder does not exist"));
    EXPECT_TRUE(document().modified());
}

TEST_F(EditorFiles, NoticesAChangeOnDiskAndAsksBeforeSavingOverIt) {
    const wsn::Scenario theirs = drawnSite({"++"});
    write("site.json", wsn::writeScenario(theirs));
    until([this] { return textOf("notice").starts_with("Another program"); });
    onQuestion("Cancel");
    key(Qt::CTRL | Qt::Key_S);
    click(child("Reload"));
    EXPECT_EQ(scenario(), theirs);
}

TEST_F(EditorFiles, UndoBringsBackWhatReloadReplaced) {
    const wsn::Scenario theirs = drawnSite({"++"});
    write("site.json", wsn::writeScenario(theirs));
    until([this] { return textOf("notice").starts_with("Another program"); });
    clickMap({1, 1});
    const wsn::Scenario ours = scenario();
    ASSERT_EQ(ours.sensors.size(), 2U);
    click(child("Reload"));
    EXPECT_EQ(scenario(), theirs);
    EXPECT_FALSE(document().modified());
    choose("undo");
    EXPECT_EQ(scenario(), ours);
    EXPECT_TRUE(document().modified());
    choose("undo");
    EXPECT_EQ(scenario().sensors.size(), 1U);
}

TEST_F(EditorFiles, ADroppedListBecomesCandidates) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(write("nodes.csv", "id;x;y\nN1;1,5;2\nN2;99;1\n"))});
    QDragEnterEvent enter({400, 300}, Qt::CopyAction, &data, {}, {});
    QDropEvent drop({400, 300}, Qt::CopyAction, &data, {}, {});
    onQuestion("Candidates");
    QApplication::sendEvent(&window(), &enter);
    QApplication::sendEvent(&window(), &drop);
    until([this] { return !scenario().candidates.empty(); });
    EXPECT_EQ(scenario().candidates[0], (wsn::Sensor{"N1", {1.5, 2}}));
    EXPECT_THAT(textOf("notice"), mentions("2 candidates", "off the grid"));
}

TEST_F(Editor, ImportsAFloorPlanScaledByAMarkedLength) {
    QImage picture(200, 100, QImage::Format_Grayscale8);
    picture.fill(Qt::white);
    picture.save(path("plan.png"));
    onFileDialog("plan.png");
    onDialog([this](QDialog& dialog) {
        until([this] { return textOf("importStatus").starts_with("The picture has no scale"); });
        EXPECT_FALSE(child("import").isEnabled());
        QTest::qWait(20);
        auto& view = child<gui::MapView>("map", &dialog);
        const auto place = [&](wsn::Point at) {
            return view.mapTo(&dialog, view.viewport().toDevice(at).toPoint());
        };
        QTest::mousePress(dialog.windowHandle(), Qt::LeftButton, {},
                          place({15, 10})); // Half of the preview's 60 m.
        QTest::mouseRelease(dialog.windowHandle(), Qt::LeftButton, {}, place({45, 10}));
        type(child("knownDistance"), "10");
        until([this] { return child("import").isEnabled(); });
        EXPECT_THAT(textOf("importCounts"), HasSubstr("open: "));
        click(child("import"));
    });
    key(Qt::CTRL | Qt::Key_I);
    EXPECT_NEAR(valueOf(scenario().underlay).width, 20, 0.2);
    EXPECT_TRUE(document().modified());
}

TEST_F(Editor, AClickInTheImportDialogTurnsARoomOff) {
    QFile::copy(PICKET_SOURCE "/tests/data/pictures/wide_entrance.png", path("plan.png"));
    onFileDialog("plan.png");
    onDialog([this](QDialog& dialog) {
        type(child("pixelSize"), "0.1");
        until([this] { return child("import").isEnabled(); });
        EXPECT_THAT(textOf("importSize"), testing::Not(HasSubstr("not watched")));
        auto& view = child<gui::MapView>("map", &dialog);
        QTest::mouseClick(dialog.windowHandle(), Qt::LeftButton, {},
                          view.mapTo(&dialog, view.viewport().toDevice({15, 15}).toPoint()));
        until([this] { return child("import").isEnabled(); });
        EXPECT_THAT(textOf("importSize"), HasSubstr("not watched"));
        // What a 1920 x 1080 screen leaves at scale factor 2, less a title bar.
        EXPECT_LE(dialog.minimumSizeHint().width(), 940);
        EXPECT_LE(dialog.minimumSizeHint().height(), 490);
        click(child("import"));
    });
    key(Qt::CTRL | Qt::Key_I);
    EXPECT_FALSE(scenario().kindAt({15, 15}).watch);
    EXPECT_TRUE(scenario().kindAt({35, 15}).watch);
}

TEST_F(Editor, RemembersItsPanels) {
    child<QDockWidget>("Kinds").close();
    key(Qt::CTRL | Qt::Key_Q);
    restart();
    EXPECT_FALSE(child<QDockWidget>("Kinds").isVisible());
    choose("resetLayout");
    EXPECT_TRUE(child<QDockWidget>("Kinds").isVisible());
}

} // namespace
} // namespace picket::test
