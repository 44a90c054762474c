#pragma once

#include "wsn/detail/fusion/tally.h"

namespace picket::wsn {

/// What a tile's cells ask for.
struct Demand {
    const Lanes<float>* allowedMiss; ///< Above 1 where nothing is asked.
    const float* countPenalty;       ///< By number of voters: for too few, or too many false alarms.
    float step;                      ///< What any shortfall costs, besides its size.
};
/// How the violations on one layer change when the tile gains a voter, in terms that only the rule knows.
using MoveGain = std::array<Lanes<float>, 5>;

/// What a newcomer would bring to one tile.
struct AddedVoter {
    const Lanes<float>* amplitudes; ///< As for a member of a group.
    const MoveGain* gains;          ///< One for each layer that is judged.
    const Lanes<float>* weights;
    int firstLayer, layers;
    float step; ///< As in `Demand`.
};

/// What the move search asks of a fusion rule: a tile's violations, and how one more voter would change them.
class MoveGains {
public:
    virtual ~MoveGains() = default;

    /// `afterLoss` is null unless a failure must be survived. Returns the lanes whose detection falls short.
    virtual LaneMask violations(const Demand& demand, const Tally<float>& intact,
                                const Tally<float>* afterLoss, Lanes<float>& out) const = 0;
    /// The tallies are those with `extra` = 1, and `current` holds the violations.
    virtual void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                       const Lanes<float>& current, MoveGain& out) const = 0;
    /// The weighted change in the tile's violation.
    [[nodiscard]] virtual float changeByAdding(const AddedVoter& voter) const = 0;
};

} // namespace picket::wsn
