#include "app/gui/document/document.h"

#include "app/gui/document/edit.h"

#include <algorithm>

namespace picket::gui {

Document::Document() {
    connect(&m_undo, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

Document::~Document() {
    m_undo.disconnect(); // It clears itself as it goes, and would announce that.
}

void Document::open(wsn::Scenario scenario, const QString& path, bool unsaved) {
    select({});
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
    wsn::validate(next);
    m_undo.push(new Edit(*this, text, std::move(next), gesture));
}

void Document::select(std::vector<int> sensors) {
    std::ranges::sort(sensors);
    sensors.erase(std::ranges::unique(sensors).begin(), sensors.end());
    if (sensors == m_selection)
        return;
    m_selection = std::move(sensors);
    Q_EMIT selectionChanged();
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
    m_scenario = std::make_shared<const wsn::Scenario>(std::move(scenario));
    m_preview.reset();
    Q_EMIT changed();
    Q_EMIT shownChanged();
}

} // namespace picket::gui
