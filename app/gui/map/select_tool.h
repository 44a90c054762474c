#pragma once

#include "app/gui/map/wall_grip.h"
#include "app/gui/map/zone_grip.h"

namespace picket::gui {

/// Picks sensors by click or rubber band, moves them by drag or arrow key, and turns them by their handles.
/// Gateways, walls, zones and their corners can be dragged too.
class SelectTool final : public Tool {
public:
    SelectTool(Document& document, const ToolSettings& settings)
        : m_document(document), m_settings(settings), m_walls(document), m_zones(document) {}

    void pressed(const Pointer& pointer) override;
    void dragged(const Pointer& pointer) override;
    void released(const Pointer& pointer) override;
    void cancelled() override;
    void forget() override { m_state = State::Idle; }
    bool nudged(QPoint direction, bool far, bool repeated) override;
    void paint(QPainter& painter, const app::Viewport& view) const override;
    [[nodiscard]] Qt::CursorShape cursor() const override { return Qt::ArrowCursor; }

private:
    enum class State { Idle, Banding, Holding, Moving, Turning, HoldingWalls, HoldingZone };

    /// Moves the held mark to `to`, and the rest of the selection with it.
    void moveTo(wsn::Point to);
    /// The same, for a sensor that may also have turned to its wall.
    void moveSensor(const wsn::Sensor& moved);
    /// What a press that is on no mark takes hold of.
    [[nodiscard]] State takeOutline(const Pointer& pointer);
    void selectInBand(const Pointer& pointer);
    void turnToward(const Pointer& pointer);
    [[nodiscard]] wsn::Point heldFrom() const;

    Document& m_document;
    const ToolSettings& m_settings;
    WallGrip m_walls;
    ZoneGrip m_zones;
    bool m_hadSelection = false; ///< Before the press. A click on the floor then only clears it.
    State m_state = State::Idle;
    wsn::Point m_start, m_now;
    Snapshot m_before;
    int m_sensor = -1;
    int m_gateway = -1;
    Gesture m_gesture = Gesture::None;
};

} // namespace picket::gui
