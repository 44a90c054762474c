#include "app/gui/actions/edit_actions.h"

#include "app/gui/widgets/common.h"
#include "wsn/editing/editing.h"
#include "wsn/editing/surroundings.h"
#include "wsn/editing/type_editing.h"

#include <QClipboard>
#include <QGuiApplication>

namespace picket::gui {

EditActions::EditActions(QWidget* window, Workspace& workspace, SensorsPanel& table)
    : QMenu("&Edit", window), m_workspace(workspace), m_table(table) {
    QUndoStack& stack = workspace.document.undoStack();
    m_history = {stack.createUndoAction(this, "&Undo"), stack.createRedoAction(this, "&Redo")};
    m_history[0]->setShortcuts(QKeySequence::Undo);
    m_history[1]->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    for (QAction* action : m_history) {
        action->setObjectName(action == m_history[0] ? "undo" : "redo");
        action->setIcon(iconNamed(action->objectName()));
        addAction(action);
    }
    const auto add = [this](const ActionSpec& spec, const std::function<void()>& work) {
        addAction(makeAction(this, spec, [this, work] { m_workspace.notices.guard(work); }));
        return actions().last();
    };
    addSeparator();
    add({"copy", "&Copy", QKeySequence::Copy}, [this] { copy(); });
    add({"paste", "&Paste", QKeySequence::Paste}, [this] { paste(); });
    add({"delete", "&Delete", Qt::Key_Delete}, [this] { remove(); });
    add({"selectAll", "Select &All", QKeySequence::SelectAll}, [this] { m_table.selectAll(); });
    addSeparator();
    m_onSensors = {
        add({"pin", "P&in or Unpin", Qt::Key_P, "Plans keep a pinned sensor where it is."},
            [this] { toggle("Pin or Unpin", &wsn::Sensor::pinned); }),
        add({"switchOff", "Switch &Off or On", Qt::Key_O,
             "A sensor that is off stays in the file and takes no part."},
            [this] { toggle("Switch Off or On", &wsn::Sensor::enabled); }),
        add({"duplicate", "D&uplicate", Qt::Key_D, "Adds a copy of each selected sensor beside it."},
            [this] { duplicate(); })};
    QList<QAction*> needSelection = m_onSensors;
    const auto addTurn = [&](const ActionSpec& spec, double degrees) {
        needSelection << add(spec, [this, degrees] { turn(degrees); });
    };
    addSeparator();
    addTurn({"turnLeft", "Turn &Left 15°", Qt::Key_Q}, -15);
    addTurn({"turnRight", "Turn Ri&ght 15°", Qt::Key_W}, 15);
    addTurn({"trimLeft", "Turn Left 1°", Qt::SHIFT | Qt::Key_Q}, -1);
    addTurn({"trimRight", "Turn Right 1°", Qt::SHIFT | Qt::Key_W}, 1);
    const auto followSelection = [this, needSelection] {
        for (QAction* action : needSelection)
            action->setEnabled(!m_workspace.document.selection().empty());
    };
    connect(&workspace.document, &Document::selectionChanged, this, followSelection);
    followSelection();
}

void EditActions::copy() const {
    if (const auto [list, rows] = m_table.target(); !rows.empty())
        QGuiApplication::clipboard()->setText(entriesAsText(m_workspace.document.scenario(), list, rows));
}

void EditActions::paste() {
    Document& document = m_workspace.document;
    const wsn::PositionList list = wsn::parsePositions(QGuiApplication::clipboard()->text().toStdString(),
                                                       "The clipboard", &document.scenario());
    m_workspace.notices.inform(mergeEntries(document, m_table.target().list, list));
}

void EditActions::remove() {
    Document& document = m_workspace.document;
    if (const wsn::WallSelection walls = document.selectedWalls(); !walls.walls.empty())
        return document.edit(walls.corner ? "Delete Corner" : "Delete Wall",
                             [&walls](wsn::Scenario& scenario) { wsn::removeWalls(scenario, walls); });
    if (const std::optional<wsn::ZoneSelection> zone = document.selectedZone())
        return document.edit(zone->corner ? "Delete Corner" : "Delete Zone",
                             [&zone](wsn::Scenario& scenario) { wsn::removeZone(scenario, *zone); });
    const auto [list, rows] = m_table.target();
    removeEntries(m_workspace.document, list, rows);
}

void EditActions::duplicate() {
    const wsn::Scenario& scenario = m_workspace.document.scenario();
    const double step = std::max(scenario.grid.cellSize, scenario.minSpacing);
    std::vector<wsn::Sensor> copies;
    for (const int row : m_workspace.document.selection()) {
        wsn::Point& at = copies.emplace_back(scenario.sensors[row]).position;
        at.x += scenario.grid.cellAt({at.x + step, at.y}) ? step : -step;
        if (wsn::depthInWall(scenario, at) > 0)
            at = wsn::landingBesideWalls(scenario, at, false);
    }
    addEntries(m_workspace.document, List::Sensors, std::move(copies));
}

void EditActions::turn(double degrees) {
    Document& document = m_workspace.document;
    document.edit(
        "Turn", [&](wsn::Scenario& scenario) { wsn::turnSensors(scenario, document.selection(), degrees); });
}

void EditActions::toggle(const QString& text, bool wsn::Sensor::*flag) {
    const std::vector<int>& rows = m_workspace.document.selection();
    m_workspace.document.edit(text, [&](wsn::Scenario& scenario) {
        const bool all = std::ranges::all_of(rows, [&](int row) { return scenario.sensors[row].*flag; });
        for (const int row : rows)
            scenario.sensors[row].*flag = !all;
    });
}

} // namespace picket::gui
