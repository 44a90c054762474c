#include "wsn/detail/fusion/vote_parts.h"

#include "wsn/detail/fusion/vote_rule.h"
#include "wsn/detail/fusion/vote_trials.h"
#include "wsn/model/normal.h"

namespace picket::wsn {
namespace {

/// With more votes than this to win and to lose by, their number is near enough to normal for a slope.
constexpr int exactSlopesUpTo = 16;

simd::FieldVote voteOn(const VoteRule& rule, const SmoothField& field) {
    const int voters = static_cast<int>(field.x.size()) - (field.worstLoss ? 1 : 0);
    const int k = rule.needed(voters);
    return {static_cast<float>(rule.threshold(voters)), k, std::min(k, voters - k + 1) <= exactSlopesUpTo};
}

} // namespace

LaneMask VoteMoveGains::violations(const Demand& demand, const Tally<float>& intact,
                                   const Tally<float>* afterLoss, Lanes<float>& out) const {
    return simd::violations(demand, intact, afterLoss, out);
}

void VoteMoveGains::gains(const Demand& demand, const Tally<float>& intact, const Tally<float>* afterLoss,
                          const Lanes<float>& current, MoveGain& out) const {
    simd::gains(demand, intact, afterLoss, current, out);
}

float VoteMoveGains::changeByAdding(const AddedVoter& voter) const {
    return simd::changeByAdding(voter);
}

float VoteSlopes::score(const SmoothField& field, float miss) const {
    const double inside = std::clamp<double>(miss, 1e-12, 1 - 1e-6);
    return static_cast<float>(voteOn(m_rule, field).exact ? logit(inside) / 2 : probit(inside));
}

Lanes<float> VoteSlopes::scores(const SmoothField& field, const Tally<float>& tally) const {
    Lanes<float> lanes;
    std::ranges::transform(tally.miss, lanes.begin(), [&](float miss) { return score(field, miss); });
    return lanes;
}

void VoteSlopes::softSum(const SmoothField& field, std::span<const CellPack> packs, SoftSum& out,
                         Lanes<float>* measures) const {
    simd::softSum(field, voteOn(m_rule, field), packs, out, measures);
}

std::unique_ptr<TileTrials> VoteSimulator::trials(Group<float> group, TallyMode mode,
                                                  Tally<float>& tally) const {
    return std::make_unique<VoteTrials>(group, m_rule.table<float>(group.size()), mode, tally);
}

} // namespace picket::wsn
