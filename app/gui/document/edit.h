#pragma once

#include "app/gui/document/document.h"

namespace picket::gui {

/// Any change to a document. Of the cells, which can be millions, it keeps only those that differ.
class Edit final : public QUndoCommand {
public:
    Edit(Document& document, const QString& text, wsn::Scenario after, Gesture gesture);

    void redo() override { apply(m_after); }
    void undo() override { apply(m_before); }
    [[nodiscard]] int id() const override { return m_gesture == Gesture::None ? -1 : 1; }
    bool mergeWith(const QUndoCommand* other) override;

private:
    struct Side {
        wsn::Scenario withoutCells;
        std::size_t cellCount = 0;
        bool operator==(const Side&) const = default;
    };
    /// The exclusive or of a cell's two kinds, which turns either into the other.
    struct Flip {
        std::uint32_t cell;
        std::uint8_t bits;
    };

    [[nodiscard]] static Side sideOf(wsn::Scenario scenario);
    void apply(const Side& side);

    Document& m_document;
    Gesture m_gesture;
    Side m_before, m_after;
    std::vector<Flip> m_flips;
    std::size_t m_mostCells;
};

} // namespace picket::gui
