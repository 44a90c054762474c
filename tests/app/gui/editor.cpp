#include "tests/app/gui/editor.h"

#include "wsn/formats.h"

#include <QApplication>
#include <QDockWidget>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QProgressDialog>
#include <QPushButton>
#include <QScrollArea>
#include <QSettings>
#include <QTest>

namespace picket::test {
namespace {

/// Under X11, Qt goes on calling a window active for a while after it has lost the focus. If that while ends
/// during a key press, the shortcut is dropped. So this takes the focus even if the window seems to have it.
QWindow* activated(const QWidget& widget) {
    QWidget* top = widget.window();
    if (top->windowType() != Qt::Popup) {
        top->activateWindow();
        QGuiApplication::sync();
        EXPECT_TRUE(QTest::qWaitForWindowActive(top));
    }
    return top->windowHandle();
}

} // namespace

Editor::Editor() {
    qputenv("XDG_DATA_HOME", path("data").toUtf8());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, path("settings"));
    QObject::connect(&m_poll, &QTimer::timeout, [this] { answerDialog(); });
    m_poll.start(20);
    restart();
}

Editor::~Editor() {
    EXPECT_TRUE(m_handlers.empty()) << "an expected dialog never came";
}

void Editor::restart() {
    m_window.reset();
    m_workspace = std::make_unique<gui::Workspace>();
    m_workspace->planning.options().effort = 0.02;
    m_window = std::make_unique<gui::MainWindow>(*m_workspace);
    m_window->setWindowState({});
    m_window->resize(1280, 720);
    m_window->show();
    EXPECT_TRUE(QTest::qWaitForWindowExposed(m_window.get()));
    activated(*m_window);
}

void Editor::answerDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || qobject_cast<QProgressDialog*>(dialog) != nullptr ||
        dialog->property("answered").toBool())
        return;
    dialog->setProperty("answered", true);
    if (m_handlers.empty() && dialog->objectName() == "jobDialog") // It follows every import.
        return dialog->reject();
    if (m_handlers.empty()) {
        const auto* message = qobject_cast<QMessageBox*>(dialog);
        ADD_FAILURE() << "unexpected dialog: "
                      << (message != nullptr ? message->text() : dialog->windowTitle()).toStdString();
        return dialog->reject();
    }
    // On a timer of its own, so that the poll can answer a dialog which this one opens.
    QTimer::singleShot(0, dialog, [dialog, handler = m_handlers.front()] {
        EXPECT_TRUE(QTest::qWaitForWindowExposed(dialog));
        EXPECT_NO_THROW(handler(*dialog));
        if (dialog->isVisible()) {
            ADD_FAILURE() << "the dialog stayed open: " << dialog->windowTitle().toStdString();
            dialog->reject();
        }
    });
    m_handlers.pop_front();
}

void Editor::onFileDialog(const QString& name) {
    onDialog([this, name](QDialog& dialog) {
        auto& field = child<QLineEdit>("fileNameEdit", &dialog);
        field.setText(path(name));
        QTest::keyClick(&field, Qt::Key_Return);
    });
}

void Editor::onQuestion(const QString& answer) {
    onDialog([this, answer](QDialog& dialog) { click(child(answer, &dialog)); });
}

void Editor::click(QWidget& widget, std::optional<QPoint> at) {
    if (const QString fold = widget.property("fold").toString(); !fold.isEmpty() && widget.isHidden())
        click(*widget.window()->findChild<QWidget*>(fold));
    QCoreApplication::processEvents(); // Lets layouts settle.
    for (QWidget* parent = &widget; parent != nullptr; parent = parent->parentWidget())
        if (auto* area = qobject_cast<QScrollArea*>(parent))
            area->ensureWidgetVisible(&widget);
    ASSERT_TRUE(widget.isVisible() && widget.isEnabled()) << widget.objectName().toStdString();
    QTest::mouseClick(activated(widget), Qt::LeftButton, {},
                      widget.mapTo(widget.window(), at.value_or(widget.rect().center())));
}

void Editor::key(QKeyCombination keys) const {
    QTest::keyClick(activated(window()), keys.key(), keys.keyboardModifiers());
}

void Editor::type(QWidget& field, const QString& text, Qt::Key last) {
    click(field);
    QWindow* target = activated(field);
    QTest::keyClick(target, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(target, Qt::Key_Backspace);
    for (const QChar character : text)
        QTest::keyClick(target, character.toLatin1());
    QTest::keyClick(target, last);
}

void Editor::choose(const QString& action) const {
    std::vector<std::pair<QMenu*, QAction*>> steps;
    auto* next = &child<QAction>(action);
    while (!window().menuBar()->actions().contains(next)) {
        const QList<QObject*> holders = next->associatedObjects();
        const auto menu = std::ranges::find_if(holders, [next](QObject* holder) {
            return holder->inherits("QMenu") && holder != next->menu<QMenu*>();
        });
        ASSERT_NE(menu, holders.end()) << "no menu leads there";
        next = steps.emplace_back(static_cast<QMenu*>(*menu), next).first->menuAction();
    }
    click(*window().menuBar(), window().menuBar()->actionGeometry(next).center());
    for (; !steps.empty(); steps.pop_back()) {
        QMenu* menu = steps.back().first;
        until([menu] { return menu->isVisible(); });
        menu->setActiveAction(steps.back().second);
        if (steps.size() == 1)
            QTest::keyClick(menu, Qt::Key_Return);
    }
}

void Editor::showPanel(const QString& title) const {
    child<QDockWidget>(title).raise();
    QCoreApplication::processEvents();
}

void Editor::chooseKind(const QString& name) const {
    showPanel("Kinds");
    auto& list = child<QListWidget>("kinds");
    QListWidgetItem* item = list.findItems(name, Qt::MatchStartsWith).at(0);
    list.scrollToItem(item);
    click(*list.viewport(), list.visualItemRect(item).center());
}

QPoint Editor::placeOf(wsn::Point at) const {
    return map().mapTo(&window(), map().viewport().toDevice(at).toPoint());
}

void Editor::drag(wsn::Point from, wsn::Point to, Qt::MouseButton button,
                  const std::function<void()>& beforeRelease) const {
    QCoreApplication::processEvents();
    QWindow* target = activated(window());
    const QPoint start = placeOf(from);
    const QPoint end = placeOf(to);
    QTest::mousePress(target, button, {}, start);
    for (int step = 1; step <= 4 && start != end; ++step)
        QTest::mouseMove(target, start + (end - start) * step / 4);
    if (beforeRelease)
        beforeRelease();
    QTest::mouseRelease(target, button, {}, end);
}

void Editor::open(const wsn::Scenario& site) {
    // The editor would rightly take a change to its open file for another program's, and ask before leaving
    // it.
    if (document().path() == path("site.json") && !document().modified())
        document().open(scenario());
    write("site.json", wsn::writeScenario(site));
    onFileDialog("site.json");
    key(Qt::CTRL | Qt::Key_O);
    ASSERT_EQ(scenario(), site);
}

void Editor::plan() const {
    click(child("planButton"));
    until([this] { return !workspace().planning.running(); });
    untilAssessed();
}

void Editor::until(const std::function<bool()>& done) {
    if (!QTest::qWaitFor(done, 240'000))
        throw std::runtime_error("the editor never got there");
}

void Editor::untilAssessed() const {
    until([this] { return workspace().figures.assessment() != nullptr; });
}

} // namespace picket::test

int main(int argc, char** argv) {
    if (!qEnvironmentVariableIsSet("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    testing::InitGoogleMock(&argc, argv);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("Picket");
    QApplication::setApplicationName("Picket");
    QApplication::setQuitOnLastWindowClosed(false);
    return RUN_ALL_TESTS();
}
