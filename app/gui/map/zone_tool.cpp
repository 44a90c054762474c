#include "app/gui/map/zone_tool.h"

#include "app/gui/widgets/form.h"
#include "app/shared/wording/promise.h"

namespace picket::gui {

wsn::Point ZoneTool::snapped(wsn::Point at, double tolerance) const {
    if (corners().size() > 2 && wsn::distance(at, corners().front()) <= tolerance)
        return corners().front();
    return wsn::snappedZoneCorner(document().scenario(), at, tolerance, corners());
}

void ZoneTool::pressed(const Pointer& pointer) {
    if (!app::isDrawn(document().scenario()))
        reject("this design's walls are snapped to cells, so it cannot have zones",
               "Upgrade it in the Plan menu, or paint cells");
    wsn::requireZoneKind(m_settings.kind);
    hovered(pointer);
    pointer.secondary ? close() : place(next().value_or(pointer.at));
}

void ZoneTool::place(wsn::Point corner) {
    if (!corners().empty() && (corner == corners().back() || corner == corners().front()))
        close();
    else
        append(corner);
}

void ZoneTool::close() {
    const std::vector<wsn::Point> outline = corners();
    forget();
    document().edit("Draw Zone",
                    [&](wsn::Scenario& scenario) { wsn::addZone(scenario, outline, m_settings.kind); });
}

void ZoneTool::paintDraft(QPainter& painter, const app::Viewport& view, wsn::Point next) const {
    paintZoneOutline(painter, view.polygonOf(corners()) << view.toDevice(next));
    paintCorner(painter, view.toDevice(corners().front()), true);
}

} // namespace picket::gui
