#pragma once

#include "wsn/detail/search/criteria.h"

namespace picket::wsn {

/// The cells' constraints as one smooth function of the sensors' coordinates, for sites where every sensor
/// votes on every cell. It is a weighted soft maximum of the shortfall over a working set of cells: a thinned
/// grid, and those that have been worst. `measure` ties it back to the true figures.
class SoftField {
public:
    /// `sensors` counts the pinned ones too.
    SoftField(const Criteria& criteria, int sensors);

    /// Judges every cell, and renews the working set. Returns the largest shortfall that counts.
    double measure(const Layout& sensors);
    /// By constraint number. It is positive where the cell falls short, and hugely negative if it does not
    /// count.
    [[nodiscard]] const std::vector<float>& shortfalls() const { return m_shortfalls; }
    void setMultipliers(std::span<const double> multipliers);
    /// The function and its slopes. `sensors` and `slopes` are in cells, and include the pinned sensors.
    double evaluate(const std::vector<Point>& sensors, double softness, std::vector<Point>& slopes);

private:
    [[nodiscard]] float score(float miss) const { return m_criteria.rule().score(m_field, miss); }
    void excuseWorst();
    void extendWorkingSet();
    void place(const std::vector<Point>& sensors);

    const Criteria& m_criteria;
    const Site& m_site;
    SmoothField m_field;
    std::vector<float> m_x, m_y, m_shortfalls;
    std::vector<std::vector<Wall<float>>> m_walls;
    std::vector<int> m_working; ///< Constraint numbers, sixteen to a pack.
    std::vector<bool> m_isWorking;
    std::vector<CellPack> m_packs;
    std::vector<SoftSum> m_sums;
};

} // namespace picket::wsn
