#pragma once

#include "app/gui/main_window.h"
#include "tests/support/expect.h"
#include "tests/support/programs.h"
#include "tests/support/sites.h"

#include <QDialog>
#include <QTimer>

#include <deque>

namespace picket::test {

/// The real window, driven through the window system's own mouse and key events.
class Editor : public testing::Test, public Scratch {
protected:
    Editor();
    ~Editor() override;

    /// Starts the editor anew. The old one ends without closing, as in a crash.
    void restart();
    [[nodiscard]] gui::Workspace& workspace() const { return *m_workspace; }
    [[nodiscard]] gui::MainWindow& window() const { return *m_window; }
    [[nodiscard]] gui::Document& document() const { return m_workspace->document; }
    [[nodiscard]] const wsn::Scenario& scenario() const { return document().scenario(); }
    [[nodiscard]] gui::MapView& map() const { return child<gui::MapView>("map"); }

    template <class T = QWidget>
    [[nodiscard]] T& child(const QString& name, const QObject* parent = nullptr) const {
        T* found = (parent != nullptr ? parent : m_window.get())->findChild<T*>(name);
        if (found == nullptr)
            throw std::logic_error("there is nothing named " + name.toStdString());
        return *found;
    }
    [[nodiscard]] std::string textOf(const QString& name) const {
        return child(name).property("text").toString().toStdString();
    }

    static void click(QWidget& widget, std::optional<QPoint> at = {});
    void key(QKeyCombination keys) const;
    /// Replaces a field's text, and ends with `last`.
    static void type(QWidget& field, const QString& text, Qt::Key last = Qt::Key_Tab);
    /// Opens the menus that lead to an action, and clicks it.
    void choose(const QString& action) const;
    void showPanel(const QString& title) const;
    void chooseKind(const QString& name) const;

    [[nodiscard]] QPoint placeOf(wsn::Point at) const;
    void drag(wsn::Point from, wsn::Point to, Qt::MouseButton button = Qt::LeftButton,
              const std::function<void()>& beforeRelease = {}) const;
    void clickMap(wsn::Point at, Qt::MouseButton button = Qt::LeftButton) const { drag(at, at, button); }

    /// These say what to do with the next modal dialog. One that was not expected fails the test.
    void onDialog(std::function<void(QDialog&)> handler) { m_handlers.push_back(std::move(handler)); }
    void onFileDialog(const QString& name);
    void onQuestion(const QString& answer);

    void open(const wsn::Scenario& site);
    void plan() const;
    /// Runs the event loop until `done`, and throws if that takes minutes.
    static void until(const std::function<bool()>& done);
    void untilAssessed() const;

private:
    void answerDialog();

    std::unique_ptr<gui::Workspace> m_workspace;
    std::unique_ptr<gui::MainWindow> m_window;
    std::deque<std::function<void(QDialog&)>> m_handlers;
    QTimer m_poll;
};

} // namespace picket::test
