#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// Gives the room at a point a kind: with drawn geometry up to its walls, and otherwise cell by cell.
void fillRoomAt(wsn::Scenario& scenario, wsn::Point at, const wsn::CellKind& kind);

/// Gives cells the chosen kind, or with the right button makes them open ground.
class PaintTool final : public Tool {
public:
    enum class Shape { Brush, Line, Rectangle, Fill, Eraser };

    PaintTool(Document& document, const ToolSettings& settings, Shape shape)
        : m_document(document), m_settings(settings), m_shape(shape) {}

    void pressed(const Pointer& pointer) override;
    [[nodiscard]] bool takesRightButton(const Pointer& /*pointer*/) const override { return true; }
    void dragged(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void forget() override { m_from.reset(); }
    void paint(QPainter& painter, const app::Viewport& view) const override;

private:
    void apply(const std::vector<int>& cells);
    [[nodiscard]] bool freehand() const { return m_shape == Shape::Brush || m_shape == Shape::Eraser; }

    Document& m_document;
    const ToolSettings& m_settings;
    Shape m_shape;
    wsn::CellKind m_kind;
    std::optional<int> m_from;
    int m_to = 0;
    bool m_filled = false;
    Gesture m_gesture = Gesture::None;
};

} // namespace picket::gui
