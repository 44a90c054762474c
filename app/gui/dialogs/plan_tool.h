#pragma once

#include "app/gui/map/measure_tool.h"

namespace picket::gui {

/// The mouse on the preview of a floor plan: a click picks a room, and a drag measures or crops.
class PlanTool final : public Tool {
public:
    enum class Drag { Measure, Crop };
    struct Handlers {
        std::function<void(double)> measured; ///< Metres.
        std::function<void(wsn::Point, wsn::Point)> cropped;
        std::function<void(wsn::Point)> clicked;
    };

    PlanTool(const Document& document, Handlers handlers)
        : m_document(document), m_handlers(std::move(handlers)),
          m_ruler(document, m_handlers.measured, false) {}

    [[nodiscard]] Drag drag() const { return m_drag; }
    void setDrag(Drag drag) { m_drag = drag; }
    /// Whether watched floor is coloured in.
    void setTinted(bool tinted) { m_tinted = tinted; }

    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void forget() override;
    void paint(QPainter& painter, const app::Viewport& view) const override;

private:
    const Document& m_document;
    Handlers m_handlers;
    MeasureTool m_ruler;
    Drag m_drag = Drag::Measure;
    bool m_tinted = false;
    std::optional<app::Link> m_held;
};

} // namespace picket::gui
