#pragma once

#include "wsn/detail/constraints/constraint.h"
#include "wsn/detail/network/relays.h"
#include "wsn/detail/problem/task.h"

namespace picket::wsn {

/// The radio network's constraint on sensors that move one at a time. Without a network it always holds.
class Connectivity final : public Constraint {
public:
    /// `network` must outlive it.
    Connectivity(const Task& task, const std::optional<Network>& network, bool afterLoss);

    [[nodiscard]] std::size_t size() const override { return 1; }
    void adopt(const core::Penalties& penalties) override {
        m_weight = (1 + penalties.multipliers[0]) * m_baseWeight;
    }
    void listViolations(std::vector<core::Violation>& out) override;
    [[nodiscard]] bool holds() override { return violation() == 0; }

    void add(int slot, Point position);
    void remove(int slot);
    /// Needs a network.
    void join(const Detour& detour) { m_relays->join(detour); }
    /// The weighted violation, which is also the most that any move can gain.
    [[nodiscard]] double penalty() { return m_weight * violation(); }
    /// The change in the penalty.
    [[nodiscard]] double changeByAdding(Point position) {
        return m_relays ? m_weight * m_relays->changeByAdding(position) : 0;
    }
    [[nodiscard]] double changeByRemoving(int slot) {
        return m_relays ? m_weight * m_relays->changeByRemoving(slot) : 0;
    }
    /// Needs a network.
    [[nodiscard]] const Relays& relays() const { return *m_relays; }
    [[nodiscard]] std::int64_t work() const { return m_relays ? m_relays->work() : 0; }

private:
    [[nodiscard]] double violation() { return m_relays ? m_relays->violation() : 0; }

    std::optional<Relays> m_relays;
    double m_baseWeight, m_weight;
};

} // namespace picket::wsn
