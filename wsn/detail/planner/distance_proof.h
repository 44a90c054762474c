#pragma once

#include "wsn/detail/planner/loss_bounds.h"

namespace picket::wsn {

/// Proves that whole cells are further from one cell's centre than a limit, in a type's effective distance.
/// Samples could not: a ray may pass through a slit between any two of them.
class DistanceProof {
public:
    /// `limit` is in metres, and may be infinite.
    DistanceProof(const Site& site, const SensorType& type, int cell, double limit);

    /// False if some point of `cell` is within the limit, and also if the proof fails.
    [[nodiscard]] bool isBeyond(int cell) const;

private:
    /// `box` is in cells, and no ray from it loses less than `decibels`.
    [[nodiscard]] bool isBeyond(const Box& box, double decibels, int halvings) const;

    const Site& m_site;
    Signal m_signal;
    double m_lossFactor, m_limit;
    Point m_centre; ///< In cells.
    LossBounds m_losses;
    std::vector<LossyBlock> m_walls;
};

} // namespace picket::wsn
