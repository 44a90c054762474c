#include "app/gui/map/select_tool.h"

#include "app/gui/document/position_lists.h"
#include "app/gui/map/turn_handles.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/type_editing.h"
#include "wsn/model/zones.h"

#include <algorithm>

namespace picket::gui {

void SelectTool::pressed(const Pointer& pointer) {
    if (m_document.previewing()) // The marks on the map are not the design's.
        return;
    m_before = m_document.snapshot();
    m_gesture = m_document.beginGesture();
    m_start = m_now = pointer.at;
    m_sensor = turnHandleAt(m_document, pointer);
    if (m_sensor >= 0) {
        m_state = State::Turning;
        return;
    }
    m_sensor = entryNear(*m_before, List::Sensors, pointer.at, pointer.tolerance);
    m_gateway = m_sensor < 0 ? entryNear(*m_before, List::Gateways, pointer.at, pointer.tolerance) : -1;
    m_hadSelection = !m_document.selection().empty() || !m_document.selectedWalls().walls.empty() ||
                     m_document.selectedZone();
    m_state = m_sensor < 0 && m_gateway < 0 ? takeOutline(pointer) : State::Holding;
    if (m_state == State::HoldingWalls || m_state == State::HoldingZone)
        return;
    m_document.selectWalls({});
    m_document.selectZone({});

    std::vector<int> selection = m_document.selection();
    const bool selected = std::ranges::binary_search(selection, m_sensor);
    if (!pointer.shift && !selected)
        selection.clear();
    if (pointer.shift && selected) {
        std::erase(selection, m_sensor);
        m_state = State::Idle;
    } else if (m_sensor >= 0) {
        selection.push_back(m_sensor);
    }
    m_document.select(std::move(selection));
}

SelectTool::State SelectTool::takeOutline(const Pointer& pointer) {
    if (m_zones.takeSelected(pointer))
        return State::HoldingZone;
    if (m_walls.take(pointer))
        return State::HoldingWalls;
    return m_zones.takeAny(pointer) ? State::HoldingZone : State::Banding;
}

wsn::Point SelectTool::heldFrom() const {
    return m_sensor >= 0 ? m_before->sensors[m_sensor].position
                         : entriesOf(*m_before, List::Gateways)[m_gateway].position;
}

void SelectTool::moveSensor(const wsn::Sensor& moved) {
    const auto move = [&](wsn::Scenario& scenario) {
        scenario.sensors = m_before->sensors;
        wsn::moveTogether(scenario, m_document.selection(), m_sensor, moved.position);
        scenario.sensors[m_sensor] = moved;
        if (m_state == State::Idle) // For many sensors this is too slow for every frame of a drag.
            wsn::stepClearOfWalls(scenario, m_document.selection());
    };
    m_document.edit("Move", move, m_gesture);
}

void SelectTool::moveTo(wsn::Point to) {
    if (m_sensor >= 0) {
        wsn::Sensor moved = m_before->sensors[m_sensor];
        moved.position = to;
        return moveSensor(moved);
    }
    const auto move = [&](wsn::Scenario& scenario) {
        if (scenario.network)
            scenario.network->gateways[m_gateway] = to;
    };
    m_document.edit("Move", move, m_gesture);
}

void SelectTool::turnToward(const Pointer& pointer) {
    const double step = pointer.shift ? 15 : 1;
    const double heading =
        wsn::normalisedHeading(step * std::round(wsn::bearing(heldFrom(), pointer.at) / step));
    m_document.edit(
        "Turn", [&](wsn::Scenario& scenario) { scenario.sensors[m_sensor].heading = heading; }, m_gesture);
}

void SelectTool::dragged(const Pointer& pointer) {
    m_now = pointer.at;
    if (m_state == State::HoldingWalls)
        m_walls.dragTo(pointer);
    if (m_state == State::HoldingZone)
        m_zones.dragTo(pointer);
    if (m_state == State::Turning && m_now != m_start)
        turnToward(pointer);
    if (m_state == State::Holding &&
        wsn::distance(m_start, m_now) > pointer.tolerance / 3) // A click moves nothing.
        m_state = State::Moving;
    if (m_state != State::Moving)
        return;
    const wsn::Point from = heldFrom();
    const wsn::Point to{from.x + m_now.x - m_start.x, from.y + m_now.y - m_start.y};
    if (m_sensor >= 0)
        moveSensor(
            wsn::droppedAt(*m_before, m_before->sensors[m_sensor], to, pointer.tolerance, m_settings.snap));
    else
        moveTo(wsn::landingPlace(*m_before, to, 0, m_settings.snap));
}

void SelectTool::released(const Pointer& pointer) {
    dragged(pointer);
    const State state = std::exchange(m_state, State::Idle);
    if (state == State::Moving && m_sensor >= 0)
        moveSensor(wsn::Sensor(m_document.scenario().sensors[m_sensor]));
    if (state == State::Banding)
        selectInBand(pointer);
}

void SelectTool::selectInBand(const Pointer& pointer) {
    if (wsn::distance(m_start, m_now) <= pointer.tolerance / 3) {
        // A click that just misses a sensor must not hand the whole floor to Delete or the arrow keys.
        const wsn::Scenario& scenario = m_document.scenario();
        const std::optional<std::size_t> zone = wsn::zoneAt(scenario, m_now);
        if (zone && !m_hadSelection &&
            !wsn::isPlainFloor(scenario.kinds[wsn::kindIndexOf(scenario, scenario.zones[*zone])]))
            m_document.selectZone(wsn::ZoneSelection{*zone});
        return;
    }
    const QRectF band = QRectF(QPointF(m_start.x, m_start.y), QPointF(m_now.x, m_now.y)).normalized();
    const std::vector<wsn::Sensor>& sensors = m_document.scenario().sensors;
    std::vector<int> selection = m_document.selection();
    for (int i = 0; i < std::ssize(sensors); ++i)
        if (band.contains(sensors[i].position.x, sensors[i].position.y))
            selection.push_back(i);
    if (selection.empty())
        m_document.selectWalls(wsn::wallsWithin(m_document.scenario(), m_start, m_now));
    m_document.select(std::move(selection));
}

void SelectTool::cancelled() {
    if (m_state == State::Moving || m_state == State::Turning)
        moveTo(heldFrom());
    const State state = std::exchange(m_state, State::Idle);
    if (state == State::HoldingWalls)
        m_walls.putBack();
    if (state == State::HoldingZone)
        m_zones.putBack();
    if (state == State::Idle) {
        m_document.selectZone({});
        m_document.select({});
        m_document.selectWalls({});
    }
}

bool SelectTool::nudged(QPoint direction, bool far, bool repeated) {
    if (!m_document.selectedWalls().walls.empty() && m_state == State::Idle) {
        m_walls.nudge(direction, far, repeated);
        return true;
    }
    if (m_document.selectedZone() && m_state == State::Idle) {
        m_zones.nudge(direction, far, repeated);
        return true;
    }
    if (m_document.selection().empty() || m_state != State::Idle)
        return false;
    if (!repeated)
        m_gesture = m_document.beginGesture();
    m_before = m_document.snapshot();
    m_sensor = m_document.selection().front();
    const double step = m_before->grid.cellSize * (far || m_settings.snap ? 1 : 0.1);
    const wsn::Point from = heldFrom();
    moveTo(wsn::landingPlace(*m_before, {from.x + step * direction.x(), from.y + step * direction.y()}, 0,
                             m_settings.snap));
    return true;
}

void SelectTool::paint(QPainter& painter, const app::Viewport& view) const {
    m_walls.paint(painter, view);
    m_zones.paint(painter, view);
    paintTurnHandles(painter, view, m_document);
    if (m_state == State::Turning)
        paintCaption(painter, view.toDevice(m_now),
                     QString("%1°").arg(m_document.scenario().sensors[m_sensor].heading.value_or(0)));
    if (m_state != State::Banding)
        return;
    QColor colour(selectionColour);
    painter.setPen(colour);
    colour.setAlpha(40);
    painter.setBrush(colour);
    painter.drawRect(QRectF(view.toDevice(m_start), view.toDevice(m_now)).normalized());
}

} // namespace picket::gui
