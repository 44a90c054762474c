#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// Shows the length of a dragged line, and the loss along it.
class MeasureTool final : public Tool {
public:
    /// `onMeasured` gets the metres of each finished line. Without `captioned` it is only drawn.
    explicit MeasureTool(const Document& document, std::function<void(double)> onMeasured = {},
                         bool captioned = true)
        : m_document(document), m_onMeasured(std::move(onMeasured)), m_captioned(captioned) {}

    void pressed(const Pointer& pointer) override { m_line = {pointer.at, pointer.at}; }
    void dragged(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void forget() override { m_line.reset(); }
    void paint(QPainter& painter, const app::Viewport& view) const override;

    /// Empty if there is no line.
    [[nodiscard]] QString caption() const;

private:
    const Document& m_document;
    std::function<void(double)> m_onMeasured;
    bool m_captioned;
    std::optional<app::Link> m_line;
};

} // namespace picket::gui
