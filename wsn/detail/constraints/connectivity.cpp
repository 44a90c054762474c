#include "wsn/detail/constraints/connectivity.h"

namespace picket::wsn {

// A gap in the network starts out as bad as a strip of missed cells across one sensor's reach.
Connectivity::Connectivity(const Task& task, const std::optional<Network>& network, bool afterLoss)
    : m_baseWeight(std::max(1.0, task.scale() / task.site().grid().cellSize)), m_weight(m_baseWeight) {
    if (network)
        m_relays.emplace(task.site(), *network, afterLoss);
}

void Connectivity::listViolations(std::vector<core::Violation>& out) {
    if (!holds())
        out.push_back({0, violation()});
}

void Connectivity::add(int slot, Point position) {
    if (m_relays)
        m_relays->add(slot, position);
}

void Connectivity::remove(int slot) {
    if (m_relays)
        m_relays->remove(slot);
}

} // namespace picket::wsn
