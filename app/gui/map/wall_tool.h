#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// Draws a thin wall corner by corner, or one segment by a drag. Shift turns snapping off.
class WallTool final : public Tool {
public:
    WallTool(Document& document, const ToolSettings& settings) : m_document(document), m_settings(settings) {}

    void hovered(const Pointer& pointer) override;
    void pressed(const Pointer& pointer) override;
    [[nodiscard]] bool takesRightButton(const Pointer& /*pointer*/) const override {
        return !m_corners.empty();
    }
    void released(const Pointer& pointer) override;
    void forget() override;
    void paint(QPainter& painter, const app::Viewport& view) const override;

private:
    void addCorner(wsn::Point corner);

    Document& m_document;
    const ToolSettings& m_settings;
    std::vector<wsn::Point> m_corners; ///< Once there are two, they are the design's last wall.
    std::optional<wsn::Point> m_next;
    std::optional<wsn::Point> m_dragFrom; ///< While the press that began the wall lasts.
};

} // namespace picket::gui
