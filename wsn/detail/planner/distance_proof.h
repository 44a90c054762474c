#pragma once

#include "wsn/detail/geometry/least_loss.h"
#include "wsn/detail/planner/loss_bounds.h"
#include "wsn/detail/sensing/signal_law.h"

namespace picket::wsn {

/// Proves that the mountable ground of whole cells is further from one piece's anchor than a limit, in a
/// type's effective distance. Samples could not: a ray may pass through a slit between any two of them.
class DistanceProof {
public:
    /// `limit` is in metres, and may be infinite. Only cells within `window` metres will be asked about.
    DistanceProof(const Site& site, const SensorModel& type, int piece, double limit, double window);

    /// False if some point of `cell` is within the limit, and also if the proof fails.
    [[nodiscard]] bool isBeyond(int cell) const;

private:
    /// `places` is in cells, and no ray from it loses less than `decibels`.
    [[nodiscard]] bool isBeyond(const Quad& places, double decibels, int halvings) const;

    const Site& m_site;
    const SensorModel& m_type;
    double m_limit;
    Point m_anchor; ///< In cells.
    LossBounds m_losses;
    LeastLoss m_leastLoss;
};

} // namespace picket::wsn
