#pragma once

#include "wsn/detail/fusion/move_gains.h"
#include "wsn/detail/fusion/simulator.h"
#include "wsn/detail/fusion/slopes.h"

/// What the searches and the simulation ask of a `SumRule`.
namespace picket::wsn {

class SumRule;

class SumMoveGains final : public MoveGains {
public:
    explicit SumMoveGains(const SumRule& rule) : m_rule(rule) {}

    LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                        Lanes<float>& out) const override;
    void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
               const Lanes<float>& current, MoveGain& out) const override;
    [[nodiscard]] float changeByAdding(const AddedVoter& voter) const override;

private:
    const SumRule& m_rule;
};

class SumSlopes final : public Slopes {
public:
    explicit SumSlopes(const SumRule& rule) : m_rule(rule) {}

    [[nodiscard]] float score(const SmoothField& field, float miss) const override;
    [[nodiscard]] Lanes<float> scores(const SmoothField& field, const Tally<float>& tally) const override;
    void softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                 Lanes<float>* measures) const override;

private:
    const SumRule& m_rule;
};

class SumSimulator final : public Simulator {
public:
    explicit SumSimulator(const SumRule& rule) : m_rule(rule) {}

    [[nodiscard]] std::unique_ptr<TileTrials> trials(Group<float> group, TallyMode mode,
                                                     Tally<float>& tally) const override;

private:
    const SumRule& m_rule;
};

} // namespace picket::wsn
