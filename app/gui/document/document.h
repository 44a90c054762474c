#pragma once

#include "app/gui/document/shown_units.h"
#include "wsn/editing/wall_editing.h"
#include "wsn/editing/zone_editing.h"

#include <QUndoStack>

#include <functional>
#include <memory>

namespace picket::gui {

class Edit;

/// A state of the design. It never changes, so background work can hold it, and equal pointers mean that a
/// result is still current.
using Snapshot = std::shared_ptr<const wsn::Scenario>;

/// Edits with the same gesture, such as the moves of one drag, undo as one step.
enum class Gesture : quint64 { None };

/// The open design. It is always valid, and every change to it is an undo command.
class Document : public QObject {
    Q_OBJECT
public:
    using Change = std::function<void(wsn::Scenario&)>;

    /// Room for some twenty edits of the longest list of sensors, and for thousands on a usual site.
    static constexpr std::size_t defaultUndoBytes = std::size_t{256} << 20;

    /// Past `undoBytes` the oldest steps are forgotten. The newest is kept whatever its size.
    explicit Document(std::size_t undoBytes = defaultUndoBytes);
    ~Document() override;

    [[nodiscard]] const wsn::Scenario& scenario() const { return *m_scenario; }
    [[nodiscard]] const Snapshot& snapshot() const { return m_scenario; }
    /// Empty until the design has a file.
    [[nodiscard]] const QString& path() const { return m_path; }
    [[nodiscard]] bool modified() const { return !m_undo.isClean(); }
    [[nodiscard]] QUndoStack& undoStack() { return m_undo; }

    /// Starts on another design, with no history.
    void open(wsn::Scenario scenario, const QString& path = {}, bool unsaved = false);
    void markSaved(const QString& path);

    /// A range that was typed stays as it is, and the sensor's energy follows the change.
    /// @throws core::InputError, with the design untouched, if the result would not be valid.
    void edit(const QString& text, const Change& change, Gesture gesture = Gesture::None);
    /// An edit that makes the design exactly `scenario`.
    void replace(const QString& text, wsn::Scenario scenario);
    [[nodiscard]] Gesture beginGesture() { return Gesture{++m_gestures}; }

    [[nodiscard]] wsn::Units units() const { return shownUnitsOf(*m_scenario); }
    /// They also become the user's choice for other designs.
    void setUnits(wsn::Units units);
    /// The design with the units that are shown, to be put into words. It may not be valid.
    [[nodiscard]] Snapshot inShownUnits() const;

    /// Rising indices of sensors. It empties when their number changes.
    [[nodiscard]] const std::vector<int>& selection() const { return m_selection; }
    void select(std::vector<int> sensors);
    /// Walls, a zone or sensors are selected, never two of those. It empties when walls or corners come or
    /// go.
    [[nodiscard]] const wsn::WallSelection& selectedWalls() const { return m_selectedWalls; }
    void selectWalls(wsn::WallSelection walls);
    /// It empties when zones or their corners come or go.
    [[nodiscard]] const std::optional<wsn::ZoneSelection>& selectedZone() const { return m_selectedZone; }
    void selectZone(std::optional<wsn::ZoneSelection> zone);

    /// What the map shows: a running plan's best layout, or else the design.
    [[nodiscard]] const Snapshot& shown() const { return m_preview ? m_preview : m_scenario; }
    [[nodiscard]] bool previewing() const { return m_preview != nullptr; }
    /// Null ends the preview, as any edit does.
    void preview(Snapshot scenario);

Q_SIGNALS:
    void opened();  ///< Before `changed`.
    void changed(); ///< Before `shownChanged`.
    void shownChanged();
    void selectionChanged();
    void wallSelectionChanged();
    void zoneSelectionChanged();
    void fileStateChanged(); ///< The path, or whether there is unsaved work.

private:
    friend class Edit;
    void push(const QString& text, wsn::Scenario next, Gesture gesture);
    void show(wsn::Scenario scenario);
    [[nodiscard]] const Edit& step(int index) const;
    [[nodiscard]] int oldestStepThatFits() const;
    void forgetStepsBefore(int first);

    Snapshot m_scenario = std::make_shared<const wsn::Scenario>();
    Snapshot m_preview;
    QString m_path;
    std::vector<int> m_selection;
    wsn::WallSelection m_selectedWalls;
    std::optional<wsn::ZoneSelection> m_selectedZone;
    quint64 m_gestures = 0;
    std::size_t m_undoBytes;
    QUndoStack m_undo;
};

} // namespace picket::gui
