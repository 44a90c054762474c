#pragma once

#include "wsn/detail/fusion/move_gains.h"
#include "wsn/detail/fusion/simulator.h"
#include "wsn/detail/fusion/slopes.h"

/// What the searches and the simulation ask of a `VoteRule`.
namespace picket::wsn {

class VoteRule;

class VoteMoveGains final : public MoveGains {
public:
    LaneMask violations(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                        Lanes<float>& out) const override;
    void gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
               const Lanes<float>& current, MoveGain& out) const override;
    [[nodiscard]] float changeByAdding(const AddedVoter& voter) const override;
};

class VoteSlopes final : public Slopes {
public:
    explicit VoteSlopes(const VoteRule& rule) : m_rule(rule) {}

    [[nodiscard]] float score(const SmoothField& field, float miss) const override;
    void softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                 Lanes<float>* measures) const override;

    [[nodiscard]] Lanes<float> scores(const SmoothField& field, const Tally<float>& tally) const override;

private:
    const VoteRule& m_rule;
};

class VoteSimulator final : public Simulator {
public:
    explicit VoteSimulator(const VoteRule& rule) : m_rule(rule) {}

    [[nodiscard]] std::unique_ptr<TileTrials> trials(Group<float> group, TallyMode mode,
                                                     Tally<float>& tally) const override;

private:
    const VoteRule& m_rule;
};

} // namespace picket::wsn
