#pragma once

#include "app/gui/map/corner_tool.h"

namespace picket::gui {

/// Draws a wall corner by corner, or one segment by a drag. Shift turns snapping off. Once it has two
/// corners, it is the design's last wall.
class WallTool final : public CornerTool {
public:
    WallTool(Document& document, const ToolSettings& settings) : CornerTool(document), m_settings(settings) {}

    void pressed(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void forget() override;

private:
    [[nodiscard]] wsn::Point snapped(wsn::Point at, double tolerance) const override;
    void place(wsn::Point corner) override;
    void paintDraft(QPainter& painter, const app::Viewport& view, wsn::Point next) const override;

    const ToolSettings& m_settings;
    std::optional<wsn::Point> m_dragFrom; ///< While the press that began the wall lasts.
};

} // namespace picket::gui
