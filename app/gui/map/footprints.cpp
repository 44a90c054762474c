#include "app/gui/map/footprints.h"

#include "app/gui/map/tool.h"

namespace picket::gui {
namespace {

constexpr std::size_t mostFootprints = 300; ///< More would only grey the map, and slow every repaint.

} // namespace

const wsn::CoverageOutline& Footprints::outlineOf(const Snapshot& design, const wsn::Sensor& sensor) {
    // A drag leaves an outline behind at every step, so they are all dropped now and then.
    if (design != m_design && (!m_design || m_outlines.size() > 4 * mostFootprints ||
                               !wsn::sameCoverageOutlines(*m_design, *design)))
        m_outlines.clear();
    m_design = design;
    const auto [entry, isNew] =
        m_outlines.try_emplace({sensor.position.x, sensor.position.y, sensor.heading, sensor.type});
    if (isNew)
        entry->second = wsn::coverageOutline(*design, sensor);
    return entry->second;
}

void Footprints::paintAll(QPainter& painter, const app::Viewport& view, const QRectF& area,
                          const Snapshot& design) {
    std::vector<wsn::Sensor> sensors = design->enabledSensors();
    if (sensors.size() > mostFootprints)
        std::erase_if(sensors, [&](const wsn::Sensor& sensor) {
            return !area.contains(view.toDevice(sensor.position));
        });
    if (sensors.size() > mostFootprints)
        return;
    for (const wsn::Sensor& sensor : sensors)
        app::paintFootprint(painter, view, outlineOf(design, sensor));
}

void Footprints::paintSelected(QPainter& painter, const app::Viewport& view, const Document& document) {
    constexpr std::size_t most = 12; // More bold outlines could not be told apart.
    const wsn::Scenario& scenario = document.scenario();
    if (scenario.types.empty() || document.previewing() || document.selection().size() > most)
        return;
    QColor fill(selectionColour);
    fill.setAlpha(45);
    for (const int index : document.selection())
        app::paintFootprint(painter, view, outlineOf(document.snapshot(), scenario.sensors[index]),
                            QPen(QColor(selectionColour), 1.5), fill);
}

} // namespace picket::gui
