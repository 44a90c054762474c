#include "app/gui/document/edit.h"

namespace picket::gui {

Edit::Edit(Document& document, const QString& text, wsn::Scenario after, Gesture gesture)
    : QUndoCommand(text), m_document(document), m_gesture(gesture), m_before(sideOf(document.scenario())),
      m_mostCells(std::max(document.scenario().cells.size(), after.cells.size())) {
    const std::vector<std::uint8_t>& old = document.scenario().cells;
    const std::size_t differing = old == after.cells ? 0 : m_mostCells;
    for (std::uint32_t cell = 0; cell < differing; ++cell) {
        const int bits =
            (cell < old.size() ? old[cell] : 0) ^ (cell < after.cells.size() ? after.cells[cell] : 0);
        if (bits != 0)
            m_flips.push_back({cell, static_cast<std::uint8_t>(bits)});
    }
    m_after = sideOf(std::move(after));
}

Edit::Side Edit::sideOf(wsn::Scenario scenario) {
    const std::size_t count = std::exchange(scenario.cells, {}).size();
    return {std::move(scenario), count};
}

void Edit::apply(const Side& side) {
    wsn::Scenario scenario = side.withoutCells;
    scenario.cells = m_document.scenario().cells;
    scenario.cells.resize(m_mostCells);
    for (const Flip& flip : m_flips)
        scenario.cells[flip.cell] ^= flip.bits;
    scenario.cells.resize(side.cellCount);
    m_document.show(std::move(scenario));
}

bool Edit::mergeWith(const QUndoCommand* other) {
    const auto& next = static_cast<const Edit&>(*other);
    if (next.m_gesture != m_gesture)
        return false;
    m_after = next.m_after;
    m_mostCells = std::max(m_mostCells, next.m_mostCells);
    m_flips.insert(m_flips.end(), next.m_flips.begin(), next.m_flips.end());
    setObsolete(m_flips.empty() && m_after == m_before);
    return true;
}

} // namespace picket::gui
