#pragma once

#include "app/gui/panels/sensors_panel.h"

#include <QMenu>

namespace picket::gui {

/// The Edit menu: undo, the clipboard, and what can be done to the selection.
class EditActions : public QMenu {
public:
    EditActions(QWidget* window, Workspace& workspace, SensorsPanel& table);

    [[nodiscard]] const QList<QAction*>& history() const { return m_history; }
    /// Those that need selected sensors.
    [[nodiscard]] const QList<QAction*>& onSensors() const { return m_onSensors; }

private:
    void copy() const;
    void paste();
    void remove();
    void duplicate();
    void turn(double degrees);
    /// Sets a flag in all selected sensors, or clears it if they all have it.
    void toggle(const QString& text, bool wsn::Sensor::*flag);

    Workspace& m_workspace;
    SensorsPanel& m_table;
    QList<QAction*> m_history, m_onSensors;
};

} // namespace picket::gui
