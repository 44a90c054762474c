#pragma once

#include "wsn/detail/fusion/move_gains.h"
#include "wsn/detail/fusion/simulator.h"
#include "wsn/detail/fusion/slopes.h"
#include "wsn/detail/fusion/test_statistics.h"

#include <memory>

namespace picket::wsn {

/// How a cell's voters decide on an alarm, and the chance that they miss an event. What only the searches or
/// the simulation need is in parts of its own. Whatever loops over cells takes a whole tile, so that the rule
/// is chosen once a tile. All of it is safe to call from several threads.
class FusionRule : public TestStatistics {
public:
    virtual void tally(Group<float> group, TallyMode mode, Tally<float>& out) const = 0;
    virtual void tally(Group<double> group, TallyMode mode, Tally<double>& out) const = 0;
    /// What a tally costs, in units of about the time to trace one tile.
    [[nodiscard]] virtual std::int64_t tallyWork(std::size_t members) const = 0;
    /// The miss chance after the loss of each member in turn; meaningful in the lanes where that member
    /// votes.
    virtual void missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const = 0;
    /// The miss chance once a voter joins. `others` was tallied with `extra` = 1.
    [[nodiscard]] virtual Lanes<double> missWith(const Tally<double>& others,
                                                 const Lanes<double>& amplitudes) const = 0;

    [[nodiscard]] virtual const MoveGains& moveGains() const = 0;
    [[nodiscard]] virtual const Slopes& slopes() const = 0;
    [[nodiscard]] virtual const Simulator& simulator() const = 0;
};

/// The scenario's rule. `level` is the false-alarm probability that automatic thresholds aim at, and that
/// fixed ones must keep to.
[[nodiscard]] std::unique_ptr<const FusionRule> makeRule(const Scenario& scenario, double level);

} // namespace picket::wsn
