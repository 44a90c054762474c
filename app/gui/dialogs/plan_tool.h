#pragma once

#include "app/gui/dialogs/import_preview.h"
#include "app/gui/map/measure_tool.h"

namespace picket::gui {

/// The mouse on the preview of an import: a click picks, and a drag measures or crops. It also shows how the
/// source was read.
class PlanTool final : public Tool {
public:
    enum class Drag { Measure, Crop };
    struct Handlers {
        std::function<void(double)> measured; ///< Metres.
        std::function<void(wsn::Point, wsn::Point)> cropped;
        std::function<void(const Pointer&)> clicked;
    };

    PlanTool(const Document& document, const ImportPreview& read, Handlers handlers)
        : m_document(document), m_read(read), m_handlers(std::move(handlers)),
          m_ruler(document, m_handlers.measured, false) {}

    [[nodiscard]] Drag drag() const { return m_drag; }
    void setDrag(Drag drag) { m_drag = drag; }

    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void forget() override;
    void paint(QPainter& painter, const app::Viewport& view) const override;

private:
    const Document& m_document;
    const ImportPreview& m_read;
    Handlers m_handlers;
    MeasureTool m_ruler;
    Drag m_drag = Drag::Measure;
    std::optional<app::Link> m_held;
};

} // namespace picket::gui
