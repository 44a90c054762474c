#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// Draws corner by corner, and shows the length and the angle of the next segment. Either can be typed: the
/// length, Tab, the angle, and Enter. What is not typed follows the pointer.
class CornerTool : public Tool {
public:
    void hovered(const Pointer& pointer) override;
    [[nodiscard]] bool takesRightButton(const Pointer& /*pointer*/) const override {
        return !m_corners.empty();
    }
    [[nodiscard]] bool takesKey(int key) const override;
    void typed(int key) override;
    void forget() override;
    void paint(QPainter& painter, const app::Viewport& view) const override;

protected:
    explicit CornerTool(Document& document) : m_document(document) {}

    [[nodiscard]] Document& document() const { return m_document; }
    [[nodiscard]] const std::vector<wsn::Point>& corners() const { return m_corners; }
    /// Where a click would put the next corner. Absent until the pointer has moved.
    [[nodiscard]] std::optional<wsn::Point> next() const;
    void append(wsn::Point corner);

    [[nodiscard]] virtual wsn::Point snapped(wsn::Point at, double tolerance) const = 0;
    /// Takes a corner that was clicked or typed.
    virtual void place(wsn::Point corner) = 0;
    /// Shows what has been drawn so far, with `next` as its last corner.
    virtual void paintDraft(QPainter& painter, const app::Viewport& view, wsn::Point next) const = 0;

private:
    [[nodiscard]] bool typing() const { return m_onAngle || !m_length.isEmpty() || !m_angle.isEmpty(); }
    void stopTyping();
    void placeTyped();
    [[nodiscard]] QString caption(wsn::Point next) const;

    Document& m_document;
    std::vector<wsn::Point> m_corners;
    std::optional<wsn::Point> m_pointed;
    QString m_length, m_angle; ///< As far as they are typed.
    bool m_onAngle = false;
};

} // namespace picket::gui
