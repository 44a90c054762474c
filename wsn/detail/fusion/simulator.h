#pragma once

#include "wsn/detail/fusion/noise.h"
#include "wsn/detail/fusion/tally.h"

#include <memory>

namespace picket::wsn {

/// The tests of one tile, ready to be run on blocks of noise.
class TileTrials {
public:
    virtual ~TileTrials() = default;
    /// Adds each lane's alarms to `alarms`, and marks the trials in which any lane had one. `noise` has a
    /// block for each member.
    virtual void count(std::span<const NoiseBlock* const> noise, std::int64_t block,
                       Lanes<std::int32_t>& alarms, TrialMask& fired) const = 0;
    /// The same if one more voter said yes. A rule without votes has no use for it.
    virtual void countIfYes(std::span<const NoiseBlock* const>, std::int64_t, Lanes<std::int32_t>&) const {}
};

/// A fusion rule as Monte Carlo runs it.
class Simulator {
public:
    virtual ~Simulator() = default;

    /// `tally` gets all but its miss chances.
    [[nodiscard]] virtual std::unique_ptr<TileTrials> trials(Group<float> group, TallyMode mode,
                                                             Tally<float>& tally) const = 0;
};

} // namespace picket::wsn
