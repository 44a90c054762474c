#include "app/gui/map/place_tool.h"

#include "wsn/editing/editing.h"
#include "wsn/editing/type_editing.h"

namespace picket::gui {

wsn::Sensor PlaceTool::landing(const Pointer& pointer) const {
    const wsn::Scenario& scenario = m_document.scenario();
    if (m_list == List::Sensors)
        return wsn::droppedAt(scenario, {.type = m_settings.type}, pointer.at, pointer.tolerance,
                              m_settings.snap);
    return {.position = wsn::landingBesideWalls(scenario, pointer.at, m_settings.snap)};
}

bool PlaceTool::takesRightButton(const Pointer& pointer) const {
    return entryNear(m_document.scenario(), m_list, pointer.at, pointer.tolerance) >= 0;
}

void PlaceTool::pressed(const Pointer& pointer) {
    if (pointer.secondary) {
        if (const int row = entryNear(m_document.scenario(), m_list, pointer.at, pointer.tolerance); row >= 0)
            removeEntries(m_document, m_list, {row});
    } else if (m_document.scenario().grid.cellAt(pointer.at)) {
        const Gesture gesture = m_document.beginGesture();
        addEntries(m_document, m_list, {landing(pointer)}, gesture);
        m_gesture = gesture;
    }
}

void PlaceTool::dragged(const Pointer& pointer) {
    if (m_gesture == Gesture::None)
        return;
    const auto move = [&](wsn::Scenario& scenario) {
        std::vector<wsn::Sensor> entries = entriesOf(scenario, m_list);
        wsn::Sensor moved = landing(pointer);
        moved.id = entries.back().id;
        entries.back() = std::move(moved);
        setEntries(scenario, m_list, std::move(entries));
    };
    m_document.edit("Move", move, m_gesture);
}

} // namespace picket::gui
