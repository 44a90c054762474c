#include "app/gui/document/edit.h"

namespace picket::gui {
namespace {

/// Counts the parts that can be large.
std::size_t heapBytesOf(const wsn::Scenario& scenario) {
    std::size_t bytes = scenario.name.size();
    std::vector lists{&scenario.sensors, &scenario.candidates};
    for (const wsn::Alternative& alternative : scenario.alternatives)
        lists.push_back(&alternative.sensors);
    for (const std::vector<wsn::Sensor>* list : lists) {
        bytes += list->capacity() * sizeof(wsn::Sensor);
        for (const wsn::Sensor& sensor : *list)
            bytes += sensor.id.size() + sensor.type.size();
    }
    for (const wsn::CellKind& kind : scenario.kinds)
        bytes += sizeof(kind) + kind.name.size();
    for (const wsn::WallLine& wall : scenario.walls)
        bytes += sizeof(wall) + wall.material.size() + wall.points.capacity() * sizeof(wsn::Point);
    for (const wsn::Zone& zone : scenario.zones)
        bytes += sizeof(zone) + zone.points.capacity() * sizeof(wsn::Point);
    bytes += scenario.types.capacity() * sizeof(wsn::SensorType);
    return bytes + (scenario.network ? scenario.network->gateways.capacity() * sizeof(wsn::Point) : 0);
}

} // namespace

Edit::Edit(Document& document, const QString& text, wsn::Scenario after, Gesture gesture)
    : QUndoCommand(text), m_document(document), m_gesture(gesture), m_step(std::make_shared<Step>()) {
    const std::vector<std::uint8_t>& old = document.scenario().cells;
    m_step->mostCells = std::max(old.size(), after.cells.size());
    const std::size_t differing = old == after.cells ? 0 : m_step->mostCells;
    for (std::uint32_t cell = 0; cell < differing; ++cell) {
        const int bits =
            (cell < old.size() ? old[cell] : 0) ^ (cell < after.cells.size() ? after.cells[cell] : 0);
        if (bits != 0)
            m_step->flips.push_back({cell, static_cast<std::uint8_t>(bits)});
    }
    m_step->before = sideOf(document.scenario());
    m_step->after = sideOf(std::move(after));
}

Edit::Edit(const Edit& original, std::shared_ptr<Step> step)
    : QUndoCommand(original.text()), m_document(original.m_document), m_gesture(original.m_gesture),
      m_step(std::move(step)), m_skipRedo(true) {}

std::unique_ptr<Edit> Edit::alreadyDone() const {
    return std::unique_ptr<Edit>(new Edit(*this, m_step));
}

Edit::Side Edit::sideOf(wsn::Scenario scenario) {
    const std::size_t count = std::exchange(scenario.cells, {}).size();
    const std::size_t bytes = heapBytesOf(scenario);
    return {std::move(scenario), count, bytes};
}

std::size_t Edit::bytes() const {
    return sizeof(Edit) + sizeof(Step) + m_step->before.bytes + m_step->after.bytes +
           m_step->flips.capacity() * sizeof(Flip);
}

void Edit::redo() {
    if (!std::exchange(m_skipRedo, false))
        apply(m_step->after);
}

void Edit::apply(const Side& side) {
    wsn::Scenario scenario = side.withoutCells;
    scenario.cells = m_document.scenario().cells;
    scenario.cells.resize(m_step->mostCells);
    for (const Flip& flip : m_step->flips)
        scenario.cells[flip.cell] ^= flip.bits;
    scenario.cells.resize(side.cellCount);
    m_document.show(std::move(scenario));
}

bool Edit::mergeWith(const QUndoCommand* other) {
    const auto& next = static_cast<const Edit&>(*other);
    if (next.m_gesture != m_gesture)
        return false;
    Step& step = *m_step;
    step.after = next.m_step->after;
    step.mostCells = std::max(step.mostCells, next.m_step->mostCells);
    step.flips.insert(step.flips.end(), next.m_step->flips.begin(), next.m_step->flips.end());
    setObsolete(step.flips.empty() && step.after.cellCount == step.before.cellCount &&
                step.after.withoutCells == step.before.withoutCells);
    return true;
}

} // namespace picket::gui
