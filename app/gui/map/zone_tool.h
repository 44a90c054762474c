#pragma once

#include "app/gui/map/corner_tool.h"

namespace picket::gui {

/// Draws a zone of the chosen kind corner by corner. It joins the design when it is closed: on its first
/// corner, by a double click or by the right button.
class ZoneTool final : public CornerTool {
public:
    ZoneTool(Document& document, const ToolSettings& settings) : CornerTool(document), m_settings(settings) {}

    void pressed(const Pointer& pointer) override;

private:
    [[nodiscard]] wsn::Point snapped(wsn::Point at, double tolerance) const override;
    void place(wsn::Point corner) override;
    void paintDraft(QPainter& painter, const app::Viewport& view, wsn::Point next) const override;
    void close();

    const ToolSettings& m_settings;
};

} // namespace picket::gui
