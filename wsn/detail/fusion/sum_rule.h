#pragma once

#include "wsn/detail/fusion/fusion_rule.h"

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

    LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                        Lanes<float>& out) const override;
    void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
               const Lanes<float>& current, MoveGain& out) const override;
    [[nodiscard]] float changeByAdding(std::span<const AddedVoter> offers) const override;

    [[nodiscard]] float score(const SmoothField& field, float miss) const override;
    [[nodiscard]] Lanes<float> scores(const SmoothField& field, const Tally<float>& tally) const override;
    void softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                 Lanes<float>* measures) const override;

    [[nodiscard]] std::unique_ptr<TileTrials> trials(Group<float> group, TallyMode mode,
                                                     Tally<float>& tally) const override;

private:
    double m_level;
    double m_threshold; ///< In deviations of the sum.
};

} // namespace picket::wsn
