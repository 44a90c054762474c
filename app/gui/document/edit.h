#pragma once

#include "app/gui/document/document.h"

namespace picket::gui {

/// Any change to a document. Of the cells, which can be millions, it keeps only those that differ.
class Edit final : public QUndoCommand {
public:
    Edit(Document& document, const QString& text, wsn::Scenario after, Gesture gesture);

    void redo() override;
    void undo() override { apply(m_step->before); }
    [[nodiscard]] int id() const override { return m_gesture == Gesture::None ? -1 : 1; }
    bool mergeWith(const QUndoCommand* other) override;

    /// Roughly the memory that it holds.
    [[nodiscard]] std::size_t bytes() const;
    /// The same edit, for a stack that is being refilled: pushing it leaves the document as it is.
    [[nodiscard]] std::unique_ptr<Edit> alreadyDone() const;

private:
    struct Side {
        wsn::Scenario withoutCells;
        std::size_t cellCount = 0;
        std::size_t bytes = 0;
    };
    /// The exclusive or of a cell's two kinds, which turns either into the other.
    struct Flip {
        std::uint32_t cell;
        std::uint8_t bits;
    };
    struct Step {
        Side before, after;
        std::vector<Flip> flips;
        std::size_t mostCells = 0;
    };

    Edit(const Edit& original, std::shared_ptr<Step> step);
    [[nodiscard]] static Side sideOf(wsn::Scenario scenario);
    void apply(const Side& side);

    Document& m_document;
    Gesture m_gesture;
    std::shared_ptr<Step> m_step;
    bool m_skipRedo = false;
};

} // namespace picket::gui
