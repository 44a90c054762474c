#pragma once

#include "app/gui/document/position_lists.h"
#include "app/gui/map/tool.h"

namespace picket::gui {

/// Adds a sensor, candidate or gateway, which follows the pointer until it is let go. The right button
/// removes one.
class PlaceTool final : public Tool {
public:
    PlaceTool(Document& document, const ToolSettings& settings, List list)
        : m_document(document), m_settings(settings), m_list(list) {}

    void pressed(const Pointer& pointer) override;
    [[nodiscard]] bool takesRightButton(const Pointer& pointer) const override;
    void dragged(const Pointer& pointer) override;
    void released(const Pointer& /*pointer*/) override { forget(); }
    void forget() override { m_gesture = Gesture::None; }

private:
    [[nodiscard]] wsn::Sensor landing(const Pointer& pointer) const;

    Document& m_document;
    const ToolSettings& m_settings;
    List m_list;
    Gesture m_gesture = Gesture::None;
};

} // namespace picket::gui
