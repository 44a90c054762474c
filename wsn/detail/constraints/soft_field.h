#pragma once

#include "wsn/detail/constraints/constraint.h"
#include "wsn/detail/problem/criteria.h"

namespace picket::wsn {

/// The cells' constraints as one smooth function of the sensors' coordinates, for sites where every sensor
/// votes on every cell. It is a weighted soft maximum of the shortfall over a working set of cells: a thinned
/// grid, and those that have been worst. `measure` ties it back to the true figures.
class SoftField final : public Constraint {
public:
    /// `sensors` counts the pinned ones too.
    SoftField(const Criteria& criteria, int sensors);

    [[nodiscard]] std::size_t size() const override { return m_shortfalls.size(); }
    void adopt(const core::Penalties& penalties) override;
    void listViolations(std::vector<core::Violation>& out) override;

    /// Judges every cell, and renews the working set.
    void measure(const Layout& sensors);
    /// The largest shortfall that counts. It is negative if every cell has room to spare.
    [[nodiscard]] double worst() const { return m_worst; }
    /// Cells whose shortfall is above the bar count as violated.
    void setBar(double bar) { m_bar = bar; }
    /// The function and its slopes. `sensors` and `slopes` are in cells, and include the pinned sensors.
    double evaluate(const std::vector<Point>& sensors, double softness, std::vector<Point>& slopes);

private:
    [[nodiscard]] float score(float miss) const { return m_criteria.rule().slopes().score(m_field, miss); }
    void measureLayer(int tile, std::span<const int> members, Group<float> group, int layer);
    void excuseWorst();
    void extendWorkingSet();
    void place(const std::vector<Point>& sensors);

    const Criteria& m_criteria;
    const Site& m_site;
    SmoothField m_field;
    std::vector<float> m_x, m_y;
    std::vector<float> m_shortfalls; ///< By constraint number; hugely negative where a cell does not count.
    std::vector<std::uint8_t>
        m_worstLayers; ///< Which point gave that: 0 for the anchor, and then the corners.
    double m_worst = 0;
    double m_bar = 0;
    std::vector<Nearby<float>> m_walls;
    std::vector<int> m_working; ///< Constraint numbers, sixteen to a pack.
    std::vector<bool> m_isWorking;
    std::vector<CellPack> m_packs;
    std::vector<SoftSum> m_sums;
};

} // namespace picket::wsn
