#include "tests/app/gui/editor.h"

#include <QAbstractButton>
#include <QAction>
#include <QImage>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>

namespace picket::test {
namespace {

/// 1920 × 1080 at scale factor 2, less a window's border and title bar.
constexpr QSize smallestRoom(940, 490);

bool isScrolled(const QWidget* widget) {
    return widget != nullptr && !widget->isWindow() &&
           (qobject_cast<const QScrollArea*>(widget) != nullptr || isScrolled(widget->parentWidget()));
}

void expectButtonsFit(QWidget& top) {
    SCOPED_TRACE(top.windowTitle().toStdString());
    top.resize(top.size().boundedTo(smallestRoom));
    QCoreApplication::processEvents();
    EXPECT_LE(top.width(), smallestRoom.width());
    EXPECT_LE(top.height(), smallestRoom.height());
    for (const QPushButton* button : top.findChildren<QPushButton*>()) {
        const QRect place(button->mapTo(&top, QPoint()), button->size());
        const bool behindATab = place.right() < 0; // Qt parks such panels to the left of the window.
        if (button->window() != &top || !button->isVisible() || behindATab || isScrolled(button))
            continue;
        EXPECT_TRUE(top.rect().contains(place)) << button->text().toStdString();
    }
}

void expectDialogFits(QDialog& dialog) {
    const QSize screen = dialog.screen()->availableSize().expandedTo(smallestRoom);
    EXPECT_EQ(dialog.size().boundedTo(screen), dialog.size()) << dialog.windowTitle().toStdString();
    for (QAbstractButton* fold : dialog.findChildren<QAbstractButton*>(QRegularExpression("^more")))
        fold->setChecked(true);
    QCoreApplication::processEvents();
    expectButtonsFit(dialog);
    dialog.reject();
}

TEST_F(Editor, TheWindowFitsTheSmallestScreen) {
    open(example("perimeter"));
    untilAssessed();
    click(child("morePlan"));
    expectButtonsFit(window());
}

TEST_F(Editor, EveryDialogFitsTheSmallestScreen) {
    open(drawnSite({"....", "...."}));
    for (const char* action :
         {"new", "open", "saveAs", "exportReport", "calibrate", "planForBudget", "about"}) {
        onDialog(expectDialogFits);
        child<QAction>(action).trigger();
    }
    for (const char* button : {"addKind", "addMaterial"}) {
        onDialog(expectDialogFits);
        child<QPushButton>(button).click();
    }
    for (const char* form : {"From a Datasheet", "From Measured Signals"}) {
        onQuestion(form);
        onDialog(expectDialogFits);
        child<QPushButton>("addType").click();
    }
    QImage picture(200, 100, QImage::Format_RGB32);
    picture.fill(Qt::white);
    ASSERT_TRUE(picture.save(path("plan.png")));
    onDialog(expectDialogFits);
    window().open(path("plan.png"));

    for (const char* action : {"alternatives", "tradeOff", "paperExamples"})
        child<QAction>(action).trigger();
    const QList<QDialog*> modeless = window().findChildren<QDialog*>();
    EXPECT_GE(modeless.size(), 2);
    for (QDialog* dialog : modeless)
        expectDialogFits(*dialog);
}

} // namespace
} // namespace picket::test
