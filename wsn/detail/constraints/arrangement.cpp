#include "wsn/detail/constraints/arrangement.h"

namespace picket::wsn {
namespace {

const std::optional<Network> noNetwork;

} // namespace

Arrangement::Arrangement(const Criteria& criteria, const SearchRegion& region, const Layout& layout)
    : m_task(criteria.task()), m_region(region),
      m_coverage(criteria, m_task.site().squaresIn(region.box.grown(m_task.sensing().reach())),
                 region.allowance),
      m_network(m_task, region.needsRoutes ? m_task.scenario().network : noNetwork, criteria.aim().afterLoss),
      m_placed(region.box.grown(m_task.scale()), std::max(m_task.scenario().minSpacing, m_task.scale() / 2)),
      m_stock(region.stock) {
    for (const Pose& pose : region.fixed)
        add(pose);
    for (const Pose& pose : layout)
        add(pose);
    for (const Detour& detour : region.detours)
        m_network.join(detour);
}

int Arrangement::add(const Pose& pose) {
    m_task.overdue().throwIfPassed();
    const int slot = m_coverage.add(pose);
    m_network.add(slot, pose.position);
    m_placed.insert(slot, pose.position);
    if (isMovable(slot)) {
        m_movable.push_back(slot);
        m_cost += m_task.prices().of(pose.type);
        --m_stock[pose.type];
    }
    return slot;
}

void Arrangement::remove(int slot) {
    m_task.overdue().throwIfPassed();
    const Pose& pose = m_coverage.poseOf(slot);
    m_placed.erase(slot, pose.position);
    m_cost -= m_task.prices().of(pose.type);
    ++m_stock[pose.type];
    m_network.remove(slot);
    m_coverage.remove(slot);
    *std::find(m_movable.rbegin(), m_movable.rend(), slot) = m_movable.back();
    m_movable.pop_back();
}

Layout Arrangement::layout() const {
    Layout poses(m_movable.size());
    std::ranges::transform(m_movable, poses.begin(), [this](int slot) { return m_coverage.poseOf(slot); });
    return poses;
}

} // namespace picket::wsn
