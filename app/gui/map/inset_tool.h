#pragma once

#include "app/gui/map/tool.h"

namespace picket::gui {

/// Drops a door, a window or an opening onto a wall. A drag along the wall gives it another width.
class InsetTool final : public Tool {
public:
    struct Inset {
        QString title;
        std::string material; ///< One of the standard ones.
        double width = 1;     ///< Metres.
    };
    /// Door, window and opening.
    [[nodiscard]] static std::array<Inset, 3> standardInsets();

    InsetTool(Document& document, Inset inset) : m_document(document), m_inset(std::move(inset)) {}

    void hovered(const Pointer& pointer) override;
    void pressed(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void forget() override;
    void paint(QPainter& painter, const app::Viewport& view) const override;

private:
    [[nodiscard]] wsn::Material material() const;

    Document& m_document;
    Inset m_inset;
    std::optional<wsn::Point> m_from;
    wsn::WallLine m_next;
};

} // namespace picket::gui
