#pragma once

#include "app/gui/document/document.h"

namespace picket::gui {

/// Decides when a plan first leaves out the ground round a drawn building. A user who takes that back is not
/// overruled.
class Outdoors {
public:
    explicit Outdoors(Document& document) : m_document(document) {}

    /// For a design that has just been opened.
    void reset();
    /// Makes the edit, if one is due, and returns a sentence that says what it did. Empty if nothing changed.
    [[nodiscard]] QString settle();
    /// Whether the ground round a closed building is watched.
    [[nodiscard]] bool watched() const;
    /// With snapped walls too.
    void leaveOut();

private:
    Document& m_document;
    std::vector<wsn::WallLine> m_settled; ///< Walls whose floor needs no second look.
    bool m_leftOutOnce = false;
};

} // namespace picket::gui
