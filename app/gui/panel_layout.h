#pragma once

#include <optional>

class QDockWidget;
class QMainWindow;
class QString;
class QWidget;

namespace picket::gui {

/// Arranges a window's panels in two columns beside the map, or as tabs in one column if the window is
/// narrow. It remembers the user's changes to each of the two arrangements.
class PanelLayout {
public:
    struct Panels {
        QDockWidget *walls, *kinds, *catalogue, *parameters, *result, *sensors, *search, *plan;
    };

    PanelLayout(QMainWindow& window, const Panels& panels);

    /// Changes the arrangement if the window's width calls for the other one.
    void followWidth();
    /// Forgets the user's changes.
    void reset();
    void save() const;

private:
    void arrangeInOneColumn();
    void arrangeInTwoColumns();
    [[nodiscard]] const char* settingsKey() const;

    QMainWindow& m_window;
    Panels m_panels;
    std::optional<bool> m_narrow;
};

/// A panel that its tab or its first heading names, so that it needs no title bar. The View menu hides it.
[[nodiscard]] QDockWidget* makePanel(const QString& title, QWidget* content);

} // namespace picket::gui
