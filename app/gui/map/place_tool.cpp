#include "app/gui/map/place_tool.h"

#include "wsn/toolkit/editing.h"

namespace picket::gui {

wsn::Point PlaceTool::landing(const Pointer& pointer) const {
    return wsn::landingPlace(m_document.scenario(), pointer.at,
                             m_list == List::Sensors ? pointer.tolerance : 0, m_settings.snap);
}

void PlaceTool::pressed(const Pointer& pointer) {
    if (pointer.secondary) {
        if (const int row = entryNear(m_document.scenario(), m_list, pointer.at, pointer.tolerance); row >= 0)
            removeEntries(m_document, m_list, {row});
    } else if (m_document.scenario().grid.cellAt(pointer.at)) {
        const Gesture gesture = m_document.beginGesture();
        addEntries(m_document, m_list, {{.position = landing(pointer)}}, gesture);
        m_gesture = gesture;
    }
}

void PlaceTool::dragged(const Pointer& pointer) {
    if (m_gesture == Gesture::None)
        return;
    const auto move = [&](wsn::Scenario& scenario) {
        std::vector<wsn::Sensor> entries = entriesOf(scenario, m_list);
        entries.back().position = landing(pointer);
        setEntries(scenario, m_list, std::move(entries));
    };
    m_document.edit("Move", move, m_gesture);
}

} // namespace picket::gui
