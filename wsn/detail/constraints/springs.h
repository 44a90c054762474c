#pragma once

#include "wsn/detail/constraints/constraint.h"
#include "wsn/detail/network/tethers.h"
#include "wsn/detail/problem/task.h"

/// The constraints that the gradient search holds by springs. `penalise` takes every sensor, pinned ones
/// first, in cells. It returns the energy and adds to the slopes.
namespace picket::wsn {

/// Keeps each sensor's link towards a gateway within range. It has a multiplier for each sensor.
class LinkSprings final : public Constraint {
public:
    LinkSprings(const Task& task, std::size_t sensors);

    [[nodiscard]] std::size_t size() const override { return m_tethers.size(); }
    void adopt(const core::Penalties& penalties) override { m_multipliers = penalties.multipliers; }
    void listViolations(std::vector<core::Violation>& out) override;

    /// Chooses the links anew. `sensors` includes the pinned ones.
    void measure(const Layout& sensors);
    double penalise(const std::vector<Point>& sensors, std::vector<Point>& slopes) const;

private:
    const Task& m_task;
    std::vector<Point> m_measured;
    std::vector<Tether> m_tethers;
    std::span<const double> m_multipliers;
};

/// Pushes crowded sensors apart, and draws those on forbidden ground back. It has a multiplier for each
/// movable sensor.
class SpacingSprings final : public Constraint {
public:
    SpacingSprings(const Task& task, std::size_t movable) : m_task(task), m_anchors(movable) {}

    [[nodiscard]] std::size_t size() const override { return m_anchors.size(); }
    void adopt(const core::Penalties& penalties) override { m_multipliers = penalties.multipliers; }
    void listViolations(std::vector<core::Violation>& out) override;

    /// Notes which sensors had to move from where they were `wanted` to be `legal`.
    void measure(const Layout& wanted, const Layout& legal);
    double penalise(const std::vector<Point>& sensors, std::vector<Point>& slopes) const;

private:
    [[nodiscard]] Point edgeOfMountable(Point from, Point fallback) const;

    const Task& m_task;
    std::vector<Point> m_anchors; ///< Where each last stood legally.
    std::vector<std::size_t> m_displaced;
    std::span<const double> m_multipliers;
};

} // namespace picket::wsn
