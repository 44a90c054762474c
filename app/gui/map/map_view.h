#pragma once

#include "app/gui/map/map_scene.h"
#include "app/gui/map/tool.h"

#include <QWidget>

namespace picket::gui {

/// The canvas: a scene with rulers and legend. It pans and zooms, and hands the mouse and keys to a tool.
class MapView : public QWidget {
    Q_OBJECT
public:
    explicit MapView(MapScene& scene);

    /// May be null. The view does not own it.
    void setTool(Tool* tool);
    void fit();
    void zoom(double factor);
    /// Zooms in on a point, and puts it in the middle.
    void closeInOn(wsn::Point at);
    [[nodiscard]] const app::Viewport& viewport() const { return m_view; }
    [[nodiscard]] MapScene& scene() const { return m_scene; }
    /// Where the pointer is on the site, or else where it last clicked or the arrow keys last led.
    [[nodiscard]] std::optional<wsn::Point> cursorPlace() const;

Q_SIGNALS:
    void menuWanted(const picket::gui::Pointer& pointer);
    void rejected(const QString& error);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    enum class Drag { None, Pan, Mouse, Keys };

    /// The part of the widget that shows the site.
    [[nodiscard]] QRectF area() const;
    [[nodiscard]] double tolerance() const { return pickPixels / m_view.perMetre; }
    void zoomAt(QPointF at, double factor);
    void pointAt(wsn::Point at, Qt::KeyboardModifiers modifiers);
    void useTool(const std::function<void(Tool&)>& call);
    void beginDrag(Drag drag, bool secondary);
    void endDrag();
    void arrow(QPoint direction, const QKeyEvent& event);
    void followDesign();
    void updateCursor();

    MapScene& m_scene;
    Tool* m_tool = nullptr;
    app::Viewport m_view;
    wsn::Grid m_grid;
    bool m_fitted = true; ///< Until the user pans or zooms, the site follows the size of the window.
    Pointer m_pointer;
    std::optional<wsn::Point> m_marked;
    Drag m_drag = Drag::None;
    Qt::MouseButton m_button = Qt::NoButton;
    QPointF m_panFrom;
    bool m_spaceDown = false;
    bool m_inTool = false;
    double m_legendHeight;
};

} // namespace picket::gui
