#pragma once

#include "core/detail/random.h"
#include "wsn/detail/bound/relaxation.h"

namespace picket::wsn::bound {

/// Finds the checkpoints that a relaxation lacks: those that its fractions of sensors leave short. Only
/// strict ones are offered, since a cell may be excused but once.
class WeakSpots {
public:
    explicit WeakSpots(const Task& task);

    /// Looks at a new sample of the floor each time.
    [[nodiscard]] std::vector<Checkpoint> of(const Relaxation& relaxation);

private:
    [[nodiscard]] std::vector<Checkpoint> sample();
    /// The least sum of shares at each, over the conditions.
    [[nodiscard]] std::vector<double> coverageOf(const Relaxation& relaxation,
                                                 std::span<const Checkpoint> spots) const;

    const Task& m_task;
    double m_reach; ///< In cells.
    std::vector<RankedPiece> m_pieces;
    core::Random m_random{1};
};

} // namespace picket::wsn::bound
