#include "app/gui/document/document.h"

#include "app/gui/document/edit.h"
#include "wsn/editing/typed_range.h"
#include "wsn/import/starter.h"

#include <algorithm>

namespace picket::gui {

Document::Document(std::size_t undoBytes) : m_undoBytes(undoBytes) {
    connect(&m_undo, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document() {
    m_undo.disconnect(); // It clears itself as it goes, and would announce that.
}

void Document::open(wsn::Scenario scenario, const QString& path, bool unsaved) {
    select({});
    selectWalls({});
    selectZone({});
    m_scenario = std::make_shared<const wsn::Scenario>(std::move(scenario));
    m_preview.reset();
    m_path = path;
    m_undo.clear();
    if (unsaved)
        m_undo.resetClean();
    Q_EMIT opened();
    Q_EMIT changed();
    Q_EMIT shownChanged();
    Q_EMIT fileStateChanged();
}

void Document::markSaved(const QString& path) {
    m_path = path;
    m_undo.setClean();
    Q_EMIT fileStateChanged();
}

void Document::edit(const QString& text, const Change& change, Gesture gesture) {
    wsn::Scenario next = *m_scenario;
    change(next);
    if (next == *m_scenario)
        return;
    if (next.geometry == wsn::Geometry::Drawn && m_scenario->geometry != next.geometry)
        next.units = units(); // An upgrade keeps the units that are shown.
    wsn::validate(next);
    wsn::clearEditedStartingValues(*m_scenario, next);
    wsn::holdTypedRanges(*m_scenario, next);
    push(text, std::move(next), gesture);
}

void Document::replace(const QString& text, wsn::Scenario scenario) {
    if (scenario == *m_scenario)
        return;
    wsn::validate(scenario);
    push(text, std::move(scenario), Gesture::None);
}

void Document::setUnits(wsn::Units units) {
    setPreferredUnits(units);
    if (m_scenario->geometry == wsn::Geometry::Drawn)
        return edit("Change Units", [units](wsn::Scenario& edited) { edited.units = units; });
    Q_EMIT changed();
    Q_EMIT shownChanged();
}

Snapshot Document::inShownUnits() const {
    if (m_scenario->units == units())
        return m_scenario;
    auto copy = std::make_shared<wsn::Scenario>(*m_scenario);
    copy->units = units();
    return copy;
}

void Document::push(const QString& text, wsn::Scenario next, Gesture gesture) {
    m_undo.push(new Edit(*this, text, std::move(next), gesture));
    if (const int first = oldestStepThatFits(); first > 0)
        forgetStepsBefore(first);
}

const Edit& Document::step(int index) const {
    return static_cast<const Edit&>(*m_undo.command(index));
}

int Document::oldestStepThatFits() const {
    std::size_t bytes = 0;
    for (int index = m_undo.count() - 1; index >= 0; --index) {
        bytes += step(index).bytes();
        if (bytes > m_undoBytes)
            return std::min(index + 1, m_undo.count() - 1);
    }
    return 0;
}

// QUndoStack drops steps only by a count that is fixed while it is empty, so it is refilled instead.
void Document::forgetStepsBefore(int first) {
    std::vector<std::unique_ptr<Edit>> kept;
    for (int index = first; index < m_undo.count(); ++index)
        kept.push_back(step(index).alreadyDone());
    const int saved = m_undo.cleanIndex() - first;
    const QSignalBlocker quiet(m_undo); // All that it announces ends up as it was.
    m_undo.clear();
    if (saved != 0)
        m_undo.resetClean();
    for (int pushed = 0; std::unique_ptr<Edit> & edit : kept) {
        m_undo.push(edit.release());
        if (++pushed == saved)
            m_undo.setClean();
    }
}

void Document::select(std::vector<int> sensors) {
    std::ranges::sort(sensors);
    sensors.erase(std::ranges::unique(sensors).begin(), sensors.end());
    if (!sensors.empty()) {
        selectWalls({});
        selectZone({});
    }
    if (sensors == m_selection)
        return;
    m_selection = std::move(sensors);
    Q_EMIT selectionChanged();
}

void Document::selectWalls(wsn::WallSelection walls) {
    if (!walls.walls.empty()) {
        select({});
        selectZone({});
    }
    if (walls == m_selectedWalls)
        return;
    m_selectedWalls = std::move(walls);
    Q_EMIT wallSelectionChanged();
}

void Document::selectZone(std::optional<wsn::ZoneSelection> zone) {
    if (zone) {
        select({});
        selectWalls({});
    }
    if (std::exchange(m_selectedZone, zone) != zone)
        Q_EMIT zoneSelectionChanged();
}

void Document::preview(Snapshot scenario) {
    if (scenario == m_preview)
        return;
    m_preview = std::move(scenario);
    Q_EMIT shownChanged();
}

void Document::show(wsn::Scenario scenario) {
    if (scenario.sensors.size() != m_scenario->sensors.size())
        select({});
    const auto corners = [](const auto& line) { return line.points.size(); };
    if (!std::ranges::equal(scenario.zones, m_scenario->zones, {}, corners, corners))
        selectZone({});
    if (!std::ranges::equal(scenario.walls, m_scenario->walls, {}, corners, corners))
        selectWalls({});
    m_scenario = std::make_shared<const wsn::Scenario>(std::move(scenario));
    m_preview.reset();
    Q_EMIT changed();
    Q_EMIT shownChanged();
}

} // namespace picket::gui
