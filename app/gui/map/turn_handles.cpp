#include "app/gui/map/turn_handles.h"

#include "wsn/editing/type_editing.h"

namespace picket::gui {
namespace {

struct TurnHandle {
    int sensor;
    wsn::Point at;
};

std::vector<TurnHandle> turnHandlesOf(const Document& document, double tolerance) {
    constexpr std::size_t most = 12; // More would get in the way of dragging the selection.
    std::vector<TurnHandle> handles;
    if (document.previewing() || document.selection().size() > most)
        return handles;
    for (const int index : document.selection())
        if (const wsn::Sensor& sensor = document.scenario().sensors[index];
            wsn::isDirectional(wsn::typeOf(document.scenario(), sensor)))
            handles.push_back({index, wsn::pointAhead(sensor.position, sensor.heading.value_or(0),
                                                      handleReach * tolerance)});
    return handles;
}

} // namespace

int turnHandleAt(const Document& document, const Pointer& pointer) {
    for (const TurnHandle& handle : turnHandlesOf(document, pointer.tolerance))
        if (wsn::distance(handle.at, pointer.at) <= pointer.tolerance)
            return handle.sensor;
    return -1;
}

void paintTurnHandles(QPainter& painter, const app::Viewport& view, const Document& document) {
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(selectionColour), 2));
    painter.setBrush(Qt::white);
    for (const TurnHandle& handle : turnHandlesOf(document, pickPixels / view.perMetre)) {
        painter.drawLine(view.toDevice(document.scenario().sensors[handle.sensor].position),
                         view.toDevice(handle.at));
        painter.drawEllipse(view.toDevice(handle.at), 4.5, 4.5);
    }
}

} // namespace picket::gui
