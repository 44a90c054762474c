#include "app/gui/map/map_view.h"

#include "app/shared/painting/legend_painter.h"

#include <QApplication>
#include <QMouseEvent>

#include <algorithm>

namespace picket::gui {

MapView::MapView(MapScene& scene) : m_scene(scene), m_legendHeight(3.0 * (fontMetrics().height() + 2)) {
    setObjectName("map");
    setAccessibleName("Map");
    setAccessibleDescription("Arrow keys move the cursor, Enter uses the tool there, and Shift with arrows "
                             "drags it. The Menu key offers more.");
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(320, 240);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&scene, &MapScene::changed, this, qOverload<>(&QWidget::update));
    connect(&scene.document(), &Document::opened, this, &MapView::fit);
    connect(&scene.document(), &Document::changed, this, &MapView::followDesign);
}

void MapView::followDesign() {
    if (m_grid != m_scene.document().scenario().grid)
        fit();
    if (m_inTool || m_tool == nullptr)
        return;
    m_tool->forget();
    m_drag = m_drag == Drag::Pan ? m_drag : Drag::None;
}

void MapView::setTool(Tool* tool) {
    if (m_tool != nullptr)
        m_tool->forget();
    m_tool = tool;
    m_drag = Drag::None;
    updateCursor();
    update();
}

void MapView::updateCursor() {
    const Qt::CursorShape own = m_tool != nullptr ? m_tool->cursor() : Qt::ArrowCursor;
    setCursor(m_drag == Drag::Pan ? Qt::ClosedHandCursor : m_spaceDown ? Qt::OpenHandCursor : own);
}

QRectF MapView::area() const {
    const double ruler = fontMetrics().height() + 8;
    return QRectF(rect()).adjusted(ruler, 0, 0, -ruler - m_legendHeight - 4);
}

void MapView::fit() {
    m_grid = m_scene.document().scenario().grid;
    m_view = app::Viewport::fitting(m_grid, area().adjusted(12, 12, -12, -12));
    m_fitted = true;
    update();
}

void MapView::zoom(double factor) {
    zoomAt(area().center(), factor);
}

void MapView::closeInOn(wsn::Point at) {
    fit();
    zoom(2.5); // Near enough to tell the spot, with the rooms round it still in view.
    m_view.corner += area().center() - m_view.toDevice(at);
    m_scene.setHovered(at, tolerance());
}

void MapView::zoomAt(QPointF at, double factor) {
    const double whole = app::Viewport::fitting(m_grid, area()).perMetre;
    const double perMetre =
        std::clamp(m_view.perMetre * factor, whole / 4, std::max(whole, 400 / m_grid.cellSize));
    m_view.corner = at + (m_view.corner - at) * (perMetre / m_view.perMetre);
    m_view.perMetre = perMetre;
    m_fitted = false;
    update();
}

// Tab and the shortcuts never reach `keyPressEvent`.
bool MapView::event(QEvent* event) {
    const bool pressed = event->type() == QEvent::KeyPress;
    if (m_tool == nullptr || (!pressed && event->type() != QEvent::ShortcutOverride))
        return QWidget::event(event);
    const auto* key = static_cast<QKeyEvent*>(event);
    if (key->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) || !m_tool->takesKey(key->key()))
        return QWidget::event(event);
    if (pressed)
        useTool([key](Tool& tool) { tool.typed(key->key()); });
    event->accept();
    return true;
}

void MapView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    const QRectF site = area();
    painter.fillRect(rect(), palette().window());
    painter.fillRect(site, palette().color(QPalette::Window).darker(112));
    QFont small = font();
    small.setPointSizeF(QFontInfo(small).pointSizeF() * 0.9);
    painter.setFont(small);

    painter.save();
    painter.setClipRect(site.toRect());
    m_scene.paint(painter, m_view, site);
    painter.setFont(font());
    if (m_tool != nullptr)
        m_tool->paint(painter, m_view);
    if (!m_scene.explanation().isEmpty() && QApplication::activePopupWidget() == nullptr)
        paintNote(painter, m_view.toDevice(m_pointer.at), m_scene.explanation());
    painter.restore();

    painter.setPen(palette().color(QPalette::WindowText));
    app::paintRulers(painter, site, m_view, m_scene.document().units());
    const QRectF strip(site.left(), height() - m_legendHeight - 2, site.width() - 4, m_legendHeight);
    const double used = app::paintLegend(painter, strip, m_scene.heatMap().legend,
                                         *m_scene.document().shown(), m_view, m_scene.document().units());
    if (used > m_legendHeight && used < height() / 3.0 && m_drag == Drag::None) {
        m_legendHeight = used;
        m_fitted ? fit() : update();
    }
}

void MapView::resizeEvent(QResizeEvent*) {
    m_legendHeight = 3.0 * (fontMetrics().height() + 2);
    if (m_fitted)
        fit();
}

void MapView::wheelEvent(QWheelEvent* event) {
    zoomAt(event->position(), std::pow(1.25, event->angleDelta().y() / 120.0));
}

void MapView::pointAt(wsn::Point at, Qt::KeyboardModifiers modifiers) {
    m_pointer = {at, tolerance(), modifiers.testFlag(Qt::ShiftModifier), m_pointer.secondary};
    if (m_tool != nullptr)
        m_tool->hovered(m_pointer);
    m_scene.setHovered(at, tolerance());
}

std::optional<wsn::Point> MapView::cursorPlace() const {
    for (const std::optional<wsn::Point>& at : {m_scene.hovered(), m_marked})
        if (at && m_grid.cellAt(*at))
            return at;
    return std::nullopt;
}

void MapView::useTool(const std::function<void(Tool&)>& call) {
    if (m_tool == nullptr)
        return;
    m_inTool = true;
    const QString error = errorOf([&] { call(*m_tool); });
    m_inTool = false;
    update();
    if (!error.isEmpty())
        Q_EMIT rejected(error);
}

void MapView::beginDrag(Drag drag, bool secondary) {
    m_drag = drag;
    m_pointer.secondary = secondary;
    useTool([this](Tool& tool) { tool.pressed(m_pointer); });
}

void MapView::endDrag() {
    if (const Drag drag = std::exchange(m_drag, Drag::None); drag == Drag::Mouse || drag == Drag::Keys)
        useTool([this](Tool& tool) { tool.released(m_pointer); });
    updateCursor();
}

void MapView::mousePressEvent(QMouseEvent* event) {
    if (m_drag != Drag::None || !area().contains(event->position()))
        return;
    m_button = event->button();
    if (m_button == Qt::MiddleButton || m_spaceDown) {
        m_drag = Drag::Pan;
        m_panFrom = event->position();
        updateCursor();
    } else if (m_button == Qt::LeftButton || m_button == Qt::RightButton) {
        pointAt(m_view.toSite(event->position()), event->modifiers());
        m_marked = m_pointer.at;
        if (m_button == Qt::RightButton && (m_tool == nullptr || !m_tool->takesRightButton(m_pointer)))
            Q_EMIT menuWanted(m_pointer);
        else
            beginDrag(Drag::Mouse, m_button == Qt::RightButton);
    }
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    if (m_drag == Drag::Pan) {
        m_view.corner += event->position() - std::exchange(m_panFrom, event->position());
        m_fitted = false;
        update();
    } else if (m_drag != Drag::Keys) {
        pointAt(m_view.toSite(event->position()), event->modifiers());
        if (m_drag == Drag::Mouse)
            useTool([this](Tool& tool) { tool.dragged(m_pointer); });
    }
}

void MapView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != m_button || m_drag == Drag::Keys)
        return;
    pointAt(m_view.toSite(event->position()), event->modifiers());
    endDrag();
}

void MapView::leaveEvent(QEvent*) {
    m_scene.setHovered(std::nullopt, 0);
}

void MapView::arrow(QPoint direction, const QKeyEvent& event) {
    const bool shift = event.modifiers().testFlag(Qt::ShiftModifier);
    bool nudged = false;
    if (m_drag == Drag::None)
        useTool([&](Tool& tool) { nudged = tool.nudged(direction, shift, event.isAutoRepeat()); });
    if (nudged || m_drag == Drag::Mouse || m_drag == Drag::Pan)
        return;
    const wsn::Point from = m_grid.centre(m_grid.nearestCell(m_pointer.at));
    if (shift && m_drag == Drag::None) {
        pointAt(from, {});
        beginDrag(Drag::Keys, false);
    }
    const double step = m_grid.cellSize * (event.modifiers().testFlag(Qt::ControlModifier) ? 10 : 1);
    pointAt(m_grid.centre(m_grid.nearestCell({from.x + step * direction.x(), from.y + step * direction.y()})),
            {});
    m_marked = m_pointer.at;
    if (m_drag == Drag::Keys)
        useTool([this](Tool& tool) { tool.dragged(m_pointer); });
    if (const QPointF at = m_view.toDevice(m_pointer.at); !area().contains(at))
        m_view.corner += area().center() - at;
}

void MapView::keyPressEvent(QKeyEvent* event) {
    if (m_drag == Drag::None &&
        (event->key() == Qt::Key_Menu || event->keyCombination() == (Qt::SHIFT | Qt::Key_F10))) {
        Q_EMIT menuWanted({cursorPlace().value_or(m_grid.middle()), tolerance()});
        return;
    }
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        return arrow({event->key() == Qt::Key_Left ? -1 : 1, 0}, *event);
    case Qt::Key_Down:
    case Qt::Key_Up:
        return arrow({0, event->key() == Qt::Key_Down ? -1 : 1}, *event);
    case Qt::Key_Return:
    case Qt::Key_Enter:
        if (m_drag == Drag::None) {
            pointAt(m_pointer.at, event->modifiers());
            beginDrag(Drag::Keys, false);
        }
        return endDrag();
    case Qt::Key_Escape:
        m_drag = Drag::None;
        return useTool([](Tool& tool) { tool.cancelled(); });
    case Qt::Key_Space:
        m_spaceDown = true;
        return updateCursor();
    default:
        event->ignore();
    }
}

void MapView::keyReleaseEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Shift && m_drag == Drag::Keys)
        endDrag();
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat()) {
        m_spaceDown = false;
        updateCursor();
    }
}

void MapView::focusOutEvent(QFocusEvent*) {
    m_spaceDown = false;
    endDrag();
}

} // namespace picket::gui
