#include "app/shared/report/report.h"
#include "app/shared/wording/type_words.h"
#include "tests/app/gui/editor.h"
#include "wsn/editing/type_editing.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QSettings>

namespace picket::test {
namespace {

TEST_F(Editor, TheReportsTitleBlockGoesIntoTheDesignAndUndoes) {
    open(drawnSite({"....", "...."}));
    QSettings().setValue("paper", "Letter");
    onDialog([this](QDialog& dialog) {
        EXPECT_EQ(child<QComboBox>("paper", &dialog).currentText(), "Letter");
        type(child("client", &dialog), "<b>Ash & Oak</b>");
        type(child("logo", &dialog), "none.png");
        EXPECT_THAT(child<QLabel>("logoError", &dialog).text().toStdString(), mentions("File not found"));
        type(child("logo", &dialog), "");
        dialog.accept();
    });
    onFileDialog("r.pdf");
    choose("exportReport");
    EXPECT_EQ(scenario().titleBlock, (wsn::TitleBlock{.client = "<b>Ash & Oak</b>"}));
    EXPECT_THAT(run("pdftotext", {"r.pdf", "-"}).out, mentions("<b>Ash & Oak</b>"));
    EXPECT_THAT(run("pdfinfo", {"r.pdf"}).out, mentions("(letter)"));
    document().undoStack().undo();
    EXPECT_EQ(scenario().titleBlock, wsn::TitleBlock{});
}

TEST_F(Editor, AReportHasThePartsThatAreTickedAndAtLeastOne) {
    open(drawnSite({"....", "...."}));
    onDialog([this](QDialog& dialog) {
        child<QCheckBox>("clientPart", &dialog).click();
        child<QCheckBox>("installerPart", &dialog).click();
        dialog.accept();
        EXPECT_TRUE(dialog.isVisible());
        child<QCheckBox>("appendixPart", &dialog).click();
        dialog.accept();
    });
    onFileDialog("r.pdf");
    choose("exportReport");
    const std::string text = run("pdftotext", {"r.pdf", "-"}).out;
    EXPECT_THAT(text, mentions("Technical appendix"));
    EXPECT_THAT(text, testing::Not(testing::ContainsRegex("What it assumes|Installer")));
}

TEST_F(Editor, ACancelledReportChangesNothingAndAMissingLogoIsTold) {
    wsn::Scenario site = drawnSite({"....", "...."});
    site.titleBlock.logo = path("gone.png").toStdString();
    open(site);
    onDialog([this](QDialog& dialog) {
        type(child("author", &dialog), "Kim");
        dialog.reject();
    });
    choose("exportReport");
    onDialog([](QDialog& dialog) { dialog.accept(); });
    onFileDialog("r.pdf");
    choose("exportReport");
    EXPECT_FALSE(document().modified());
    EXPECT_THAT(textOf("notice"), mentions("The logo was left out", "gone.png"));
}

TEST_F(Editor, ExportsTellOfAnUnreadableUnderlay) {
    wsn::Scenario site = drawnSite({"....", "...."});
    site.underlay = wsn::Underlay{.image = path("gone.png").toStdString()};
    open(site);
    onFileDialog("map.png");
    choose("exportPng");
    EXPECT_THAT(textOf("notice"), mentions("map.png", "under the map was left out", "gone.png"));
    onDialog([](QDialog& dialog) { dialog.accept(); });
    onFileDialog("r.pdf");
    choose("exportReport");
    EXPECT_THAT(textOf("notice"), mentions("r.pdf", "under the map was left out", "gone.png"));
    EXPECT_THAT(picket({"check", "site.json", "--image", "map.svg"}).err,
                mentions("under the map was left out"));
}

/// Two rooms, of which a sensor serves only its own.
wsn::Scenario twoServedRooms() {
    wsn::Scenario site = drawnSite({"....##....", "....##...."});
    site.sensors = {{"A", {2, 1}}, {"B", {8, 1}}};
    return site;
}

TEST_F(Editor, AReportTakesTheBoundThatItIsGiven) {
    const wsn::Scenario site = twoServedRooms();
    const wsn::Assessment assessment = wsn::assess(site, site.sensors);
    std::ignore = app::writeReport(path("own.pdf"), site, assessment, {});
    EXPECT_THAT(run("pdftotext", {"own.pdf", "-"}).out, mentions("at least 2 are needed"));
    std::ignore = app::writeReport(path("given.pdf"), site, assessment, {.lowerBound = 1});
    EXPECT_THAT(run("pdftotext", {"given.pdf", "-"}).out, mentions("at least 1 is needed"));
}

TEST_F(Editor, AStoppedReportLeavesTheOldFile) {
    const wsn::Scenario site = twoServedRooms();
    write("r.pdf", "old");
    const std::stop_source stop;
    stop.request_stop();
    EXPECT_THROW(std::ignore = app::writeReport(path("r.pdf"), site, wsn::assess(site, site.sensors), {},
                                                stop.get_token()),
                 wsn::Cancelled);
    EXPECT_EQ(read("r.pdf"), "old");
}

TEST(Datasheet, GivesTheRangeToATenthOfAMetre) {
    const wsn::Scenario site = drawnSite({"....", "...."});
    wsn::SensorType type;
    wsn::setTypeRange(site, type, 4.919);
    EXPECT_THAT(app::datasheetOf(site, type), testing::StartsWith("4.9 m,"));
    wsn::setTypeRange(site, type, 12.02);
    EXPECT_THAT(app::datasheetOf(site, type), testing::StartsWith("12 m,"));
}

} // namespace
} // namespace picket::test
