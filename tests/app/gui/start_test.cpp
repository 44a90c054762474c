#include "app/gui/document/examples.h"
#include "app/shared/files/files.h"
#include "tests/app/gui/editor.h"
#include "wsn/editing/editing.h"

#include <QListWidget>

namespace picket::test {
namespace {

TEST(Examples, EachOpensWithALayoutThatPassesTheExactCheck) {
    const std::vector<gui::Example> examples = gui::shippedExamples();
    ASSERT_FALSE(examples.empty());
    EXPECT_EQ(examples[0].file, "clinic");
    for (const gui::Example& example : examples) {
        SCOPED_TRACE(example.file.toStdString());
        const wsn::Scenario planned = gui::plannedExample(example);
        EXPECT_TRUE(wsn::assess(planned, planned.enabledSensors(), {.trials = 0}).feasible());
        // The file holds no answer, and the layout pins nothing that would steer a new plan.
        const wsn::Scenario file = app::loadScenario(":/examples/" + example.file + ".json");
        EXPECT_EQ(file.sensors, file.pinnedSensors());
        EXPECT_TRUE(wsn::sameProblem(file, planned));
    }
}

TEST_F(Editor, TheStartPageOpensAPlannedExampleAndGoes) {
    window().begin({});
    EXPECT_FALSE(map().isEnabled());
    click(child("start-clinic"));
    EXPECT_EQ(scenario().name, "Clinic");
    EXPECT_FALSE(scenario().sensors.empty());
    EXPECT_FALSE(scenario().rooms.empty());
    EXPECT_TRUE(document().path().isEmpty());
    EXPECT_FALSE(document().modified());
    EXPECT_TRUE(map().isEnabled());
    until([this] { return window().findChild<QWidget*>("startPage") == nullptr; });
}

TEST_F(Editor, TheStartPageStaysUntilThereIsADesign) {
    window().begin({});
    for (const char* choice : {"start-new", "start-importSite", "start-open"}) {
        onDialog([](QDialog& dialog) { dialog.reject(); });
        click(child(choice));
        EXPECT_TRUE(child("startPage").isVisible()) << choice;
    }
    onDialog([](QDialog& dialog) { dialog.accept(); });
    click(child("start-new"));
    EXPECT_TRUE(map().isEnabled());
}

TEST_F(Editor, TheStartPageOpensARecentFileOrSaysWhyNot) {
    const wsn::Scenario site = drawnSite({"..#"});
    open(site);
    restart();
    window().begin({});
    const auto& list = child<QListWidget>("startRecent");
    const auto clickFirst = [&list] { click(*list.viewport(), list.visualItemRect(list.item(0)).center()); };
    QFile::rename(path("site.json"), path("moved.json"));
    clickFirst();
    EXPECT_THAT(textOf("startProblem"), mentions("site.json"));
    QFile::rename(path("moved.json"), path("site.json"));
    clickFirst();
    EXPECT_EQ(scenario(), site);
}

} // namespace
} // namespace picket::test
