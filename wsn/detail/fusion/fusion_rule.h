#pragma once

#include "wsn/detail/fusion/noise.h"
#include "wsn/detail/fusion/smooth_field.h"
#include "wsn/detail/fusion/tally.h"
#include "wsn/detail/fusion/test.h"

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

/// How a cell's voters decide on an alarm. Whatever loops over cells takes a whole tile, so that the rule is
/// chosen once a tile. All of it is safe to call from several threads.
class FusionRule {
public:
    virtual ~FusionRule() = default;

    /// Whether each cell has a test of its own. Otherwise cells with the same voters share one.
    [[nodiscard]] virtual bool testsEachCell() const = 0;

    /// Whether one more voter, however weak, leaves detection at a cell's centre no worse.
    [[nodiscard]] virtual bool gainsFromEveryVoter() const = 0;

    // Groups by their size

    [[nodiscard]] virtual bool canFire(int voters) const = 0;
    /// The chance of an alarm when every voter reads `amplitude`.
    [[nodiscard]] virtual double alarmChance(int voters, double amplitude) const = 0;
    [[nodiscard]] virtual double falseAlarm(int voters) const = 0;
    /// Whether the false alarm is within the level, and with `afterLoss` for one voter fewer as well.
    [[nodiscard]] virtual bool quiet(int voters, bool afterLoss) const = 0;
    /// The reading above which each voter says yes; absent if the group does not work that way.
    [[nodiscard]] virtual std::optional<double> voterThreshold(int voters) const = 0;

    /// The false alarm of voters with these amplitudes when nothing happens. The functions above take them to
    /// be 0.
    [[nodiscard]] virtual double falseAlarmOf(std::span<const double> quiet) const {
        return falseAlarm(static_cast<int>(quiet.size()));
    }
    /// What to run for voters with these amplitudes from the centre.
    [[nodiscard]] virtual Decision decisionFor(const Test& test) const = 0;

    // Detection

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

    // The price of a move

    /// `afterLoss` is null unless a failure must be survived. Returns the lanes whose detection falls short.
    virtual LaneMask violations(const Demand& demand, const Tally<float>& intact,
                                const Tally<float>* afterLoss, Lanes<float>& out) const = 0;
    /// The tallies are those with `extra` = 1, and `current` holds the violations.
    virtual void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                       const Lanes<float>& current, MoveGain& out) const = 0;
    /// The weighted change in violation over a footprint.
    [[nodiscard]] virtual float changeByAdding(std::span<const AddedVoter> offers) const = 0;

    // Slopes, where every sensor votes on every cell

    /// A miss chance on the scale of `softSum`'s measure, on which it changes about evenly with distance.
    [[nodiscard]] virtual float score(const SmoothField& field, float miss) const = 0;
    /// The same for the chances in a tally, where the rule can tell them beyond what a float holds.
    [[nodiscard]] virtual Lanes<float> scores(const SmoothField& field, const Tally<float>& tally) const;
    /// If `measures` is given, it gets each pack's measure, and no slopes are summed.
    virtual void softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                         Lanes<float>* measures) const = 0;

    // Simulation

    ///  `tally` gets all but its miss chances.
    [[nodiscard]] virtual std::unique_ptr<TileTrials> trials(Group<float> group, TallyMode mode,
                                                             Tally<float>& tally) const = 0;
};

/// The scenario's rule. `level` is the false-alarm probability that automatic thresholds aim at, and that
/// fixed ones must keep to.
[[nodiscard]] std::unique_ptr<const FusionRule> makeRule(const Scenario& scenario, double level);

} // namespace picket::wsn
