#include "app/gui/document/outdoors.h"

#include "app/shared/wording/promise.h"
#include "wsn/editing/floor_zones.h"
#include "wsn/editing/off_site.h"

namespace picket::gui {

void Outdoors::reset() {
    const wsn::Scenario& scenario = m_document.scenario();
    m_leftOutOnce = scenario.planned && watched();
    m_settled = scenario.kinds[0].watch ? std::vector<wsn::WallLine>() : scenario.walls;
}

QString Outdoors::settle() {
    const Snapshot before = m_document.snapshot();
    const bool open = before->kinds[0].watch;
    if (!app::isDrawn(*before) || (open && m_leftOutOnce) ||
        std::exchange(m_settled, before->walls) == before->walls)
        return {};
    m_document.edit(open ? "Leave Out the Outdoors" : "Watch New Rooms", wsn::leaveOutOutdoors);
    if (m_document.snapshot() == before)
        return {};
    m_leftOutOnce = m_leftOutOnce || open;
    return open ? "The ground outside the walls is left out, in a step that can be undone."
                : "The new rooms are watched too, in a step that can be undone.";
}

bool Outdoors::watched() const {
    wsn::Scenario scenario = m_document.scenario();
    if (app::isDrawn(scenario))
        return scenario.kinds[0].watch && wsn::leaveOutOutdoors(scenario);
    return !wsn::watchedOutdoors(std::move(scenario)).empty();
}

void Outdoors::leaveOut() {
    m_document.edit("Leave Out the Outdoors", [](wsn::Scenario& site) {
        if (app::isDrawn(site))
            wsn::leaveOutOutdoors(site);
        else
            wsn::markOffSite(site, wsn::watchedOutdoors(site));
    });
}

} // namespace picket::gui
