#include "tests/app/gui/editor.h"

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

} // namespace
} // namespace picket::test
