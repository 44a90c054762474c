#include "app/gui/map/zone_grip.h"

#include "app/shared/wording/summary.h"
#include "app/shared/wording/units.h"
#include "wsn/model/zones.h"

namespace picket::gui {

bool ZoneGrip::takeSelected(const Pointer& pointer) {
    const std::optional<wsn::ZoneSelection>& selected = m_document.selectedZone();
    return selected &&
           take(wsn::partOfZoneAt(m_document.scenario(), selected->zone, pointer.at, pointer.tolerance),
                pointer);
}

bool ZoneGrip::takeAny(const Pointer& pointer) {
    return take(wsn::zoneOutlineAt(m_document.scenario(), pointer.at, pointer.tolerance), pointer);
}

bool ZoneGrip::take(const std::optional<wsn::ZoneSelection>& hit, const Pointer& pointer) {
    if (!hit)
        return false;
    m_document.selectZone(hit);
    m_before = m_document.snapshot();
    m_held = *hit;
    m_gesture = m_document.beginGesture();
    m_start = pointer.at;
    m_moving = false;
    return true;
}

void ZoneGrip::moveTo(wsn::Point to) {
    const auto move = [&](wsn::Scenario& scenario) {
        scenario.zones = m_before->zones;
        wsn::moveZone(scenario, m_held, to);
    };
    m_document.edit(m_held.corner ? "Move Corner" : "Move Zone", move, m_gesture);
}

void ZoneGrip::dragTo(const Pointer& pointer) {
    m_moving =
        m_moving || wsn::distance(m_start, pointer.at) > pointer.tolerance / 3; // A click moves nothing.
    if (m_moving)
        moveTo(wsn::snappedZoneCorner(*m_before, wsn::anchorOf(*m_before, m_held) + (pointer.at - m_start),
                                      pointer.shift ? 0 : pointer.tolerance,
                                      wsn::guidesOf(*m_before, m_held)));
}

void ZoneGrip::putBack() {
    moveTo(wsn::anchorOf(*m_before, m_held));
}

void ZoneGrip::nudge(QPoint direction, bool far, bool repeated) {
    m_before = m_document.snapshot();
    m_held = m_document.selectedZone().value();
    if (!repeated)
        m_gesture = m_document.beginGesture();
    const double step = m_before->grid.cellSize * (far ? 1 : 0.1);
    moveTo(wsn::anchorOf(*m_before, m_held) + wsn::Point{step * direction.x(), step * direction.y()});
}

void ZoneGrip::paint(QPainter& painter, const app::Viewport& view) const {
    const std::optional<wsn::ZoneSelection>& selected = m_document.selectedZone();
    if (!selected)
        return;
    const wsn::Scenario& scenario = m_document.scenario();
    const wsn::Zone& zone = scenario.zones[selected->zone];
    const QPolygonF outline = view.polygonOf(zone.points);
    paintZoneOutline(painter, outline);
    for (int corner = 0; corner < outline.size(); ++corner)
        paintCorner(painter, outline[corner], selected->corner == corner);
    const std::string kind = app::nameOf(scenario.kinds[wsn::kindIndexOf(scenario, zone)]);
    paintCaption(painter, outline[selected->corner.value_or(0)],
                 QString::fromStdString(kind).simplified().left(30) + " zone, " +
                     QString::fromStdString(app::areaInWords(wsn::areaOf(zone), m_document.units())));
}

} // namespace picket::gui
