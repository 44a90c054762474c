#pragma once

#include "wsn/detail/constraints/connectivity.h"
#include "wsn/detail/constraints/coverage.h"

namespace picket::wsn {

/// The part of the site that a search works on.
struct SearchRegion {
    Box box{};                ///< Sensors move within it. Every cell that they could reach is judged.
    Layout fixed{};           ///< Sensors that take part and stay.
    int allowance = 0;        ///< How many units of the judged area may fall short.
    std::vector<int> stock{}; ///< By type, for the sensors that move.
    std::vector<Detour>
        detours{};           ///< Radio routes between the fixed sensors, by way of the rest of the site.
    bool needsRoutes = true; ///< Whether the network, if there is one, is a constraint.

    [[nodiscard]] static SearchRegion whole(const Task& task) {
        return {task.site().bounds(), task.pins(), task.allowance(), task.prices().stock()};
    }
};

/// The sensors in a region, with every constraint on them kept current. Placing or removing one throws
/// `Cancelled` once the task is overdue.
class Arrangement {
public:
    Arrangement(const Criteria& criteria, const SearchRegion& region, const Layout& layout);

    int add(const Pose& pose);
    void remove(int slot);
    [[nodiscard]] bool inStock(int type) const { return m_stock[type] > 0; }
    [[nodiscard]] bool allows(const Pose& pose) const {
        return inStock(pose.type) && m_region.box.holds(pose.position) &&
               m_task.places().allows(pose, m_placed);
    }
    /// The slots of the sensors that may move.
    [[nodiscard]] const std::vector<int>& movable() const { return m_movable; }
    [[nodiscard]] bool isMovable(int slot) const { return slot >= std::ssize(m_region.fixed); }
    [[nodiscard]] const PointIndex& placed() const { return m_placed; }
    [[nodiscard]] Layout layout() const;
    /// Of the sensors that may move.
    [[nodiscard]] double cost() const { return m_cost; }

    [[nodiscard]] Coverage& coverage() { return m_coverage; }
    [[nodiscard]] Connectivity& network() { return m_network; }
    [[nodiscard]] bool feasible() { return m_coverage.holds() && m_network.holds(); }
    [[nodiscard]] std::int64_t work() const { return m_coverage.work() + m_network.work(); }

private:
    const Task& m_task;
    const SearchRegion& m_region;
    Coverage m_coverage;
    Connectivity m_network;
    PointIndex m_placed;
    std::vector<int> m_movable, m_stock;
    double m_cost = 0;
};

} // namespace picket::wsn
