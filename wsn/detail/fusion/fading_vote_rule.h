#pragma once

#include "wsn/detail/fusion/vote_rule.h"
#include "wsn/detail/sensing/fading.h"

namespace picket::wsn {

/// A vote with automatic thresholds, of sensors whose signals fade. The threshold depends on the size of each
/// group, so it is here that amplitudes are turned into steady ones. A group does not say which type each
/// voter is, so where types differ each voter counts with the fading that is worst for it.
class FadingVoteRule final : public FusionRule, private MoveGains, private Simulator {
public:
    FadingVoteRule(const Scenario& scenario, double level);

    [[nodiscard]] bool testsEachCell() const override { return false; }
    [[nodiscard]] bool gainsFromEveryVoter() const override { return false; }
    [[nodiscard]] bool canFire(int voters) const override { return m_steady.canFire(voters); }
    [[nodiscard]] double alarmChance(int voters, double amplitude) const override {
        return m_steady.alarmChance(voters, steadyAmplitude(voters, amplitude));
    }
    [[nodiscard]] double falseAlarm(int voters) const override { return m_steady.falseAlarm(voters); }
    [[nodiscard]] bool quiet(int, bool) const override { return true; }
    [[nodiscard]] std::optional<double> voterThreshold(int voters) const override {
        return m_steady.voterThreshold(voters);
    }
    [[nodiscard]] Decision decisionFor(const Test& test) const override { return m_steady.decisionFor(test); }

    void tally(Group<float> group, TallyMode mode, Tally<float>& out) const override;
    void tally(Group<double> group, TallyMode mode, Tally<double>& out) const override;
    [[nodiscard]] std::int64_t tallyWork(std::size_t members) const override;
    void missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const override;
    [[nodiscard]] Lanes<double> missWith(const Tally<double>& others,
                                         const Lanes<double>& amplitudes) const override;

    [[nodiscard]] const MoveGains& moveGains() const override { return *this; }
    /// They ignore the fading, so no gradient search is run with it.
    [[nodiscard]] const Slopes& slopes() const override { return m_steady.slopes(); }
    [[nodiscard]] const Simulator& simulator() const override { return *this; }

private:
    using Fadings = std::vector<std::shared_ptr<const Fading>>;

    LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                        Lanes<float>& out) const override {
        return m_steady.moveGains().violations(demand, intact, afterLoss, out);
    }
    void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
               const Lanes<float>& current, MoveGain& out) const override;
    [[nodiscard]] float changeByAdding(const AddedVoter& voter) const override {
        return m_steady.moveGains().changeByAdding(voter);
    }
    [[nodiscard]] std::unique_ptr<TileTrials> trials(Group<float> group, TallyMode mode,
                                                     Tally<float>& tally) const override;

    [[nodiscard]] const Fadings& fadingsFor(int voters) const;
    [[nodiscard]] double steadyAmplitude(int voters, double amplitude) const;
    /// One layer of a group. It lasts until the thread's next call.
    template <class T>
    [[nodiscard]] Group<T> steadied(Group<T> group, TallyMode mode) const;

    VoteRule m_steady;
    std::vector<double> m_decibels;
    mutable std::vector<Fadings> m_fadings; ///< By size of group, once it is asked for.
    mutable std::vector<std::once_flag> m_known;
};

} // namespace picket::wsn
