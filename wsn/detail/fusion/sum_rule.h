#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/fusion/sum_parts.h"

namespace picket::wsn {

/// Adds the readings, each weighted by its amplitude from the cell's centre. For an event there, no test is
/// better. In units of its own deviation the sum is a standard normal, shifted by the *score* when there is
/// an event.
class SumRule final : public FusionRule {
public:
    explicit SumRule(double level);

    [[nodiscard]] bool testsEachCell() const override { return true; }
    [[nodiscard]] bool gainsFromEveryVoter() const override { return true; }
    [[nodiscard]] bool canFire(int voters) const override { return voters > 0; }
    [[nodiscard]] double alarmChance(int voters, double amplitude) const override;
    [[nodiscard]] double falseAlarm(int voters) const override { return canFire(voters) ? m_level : 0; }
    [[nodiscard]] bool quiet(int, bool) const override { return true; }
    [[nodiscard]] std::optional<double> voterThreshold(int) const override { return std::nullopt; }

    [[nodiscard]] Decision decisionFor(const Test& test) const override;

    void tally(Group<float> group, TallyMode mode, Tally<float>& out) const override;
    void tally(Group<double> group, TallyMode mode, Tally<double>& out) const override;
    [[nodiscard]] std::int64_t tallyWork(std::size_t members) const override;
    void missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const override;
    [[nodiscard]] Lanes<double> missWith(const Tally<double>& others,
                                         const Lanes<double>& amplitudes) const override;

    [[nodiscard]] const MoveGains& moveGains() const override { return m_moveGains; }
    [[nodiscard]] const Slopes& slopes() const override { return m_slopes; }
    [[nodiscard]] const Simulator& simulator() const override { return m_simulator; }

    /// In deviations of the sum.
    [[nodiscard]] double threshold() const { return m_threshold; }

private:
    double m_level;
    double m_threshold;
    SumMoveGains m_moveGains{*this};
    SumSlopes m_slopes{*this};
    SumSimulator m_simulator{*this};
};

} // namespace picket::wsn
