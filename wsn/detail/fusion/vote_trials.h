#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/fusion/vote_kernels.h"

namespace picket::wsn {

/// Counts simulated votes on one tile.
class VoteTrials final : public TileTrials {
public:
    VoteTrials(Group<float> group, simd::RuleTable<float> rule, TallyMode mode, Tally<float>& tally);

    void count(std::span<const NoiseBlock* const> noise, std::int64_t block, Lanes<std::int32_t>& alarms,
               TrialMask& fired) const override;
    void countIfYes(std::span<const NoiseBlock* const> noise, std::int64_t block,
                    Lanes<std::int32_t>& alarms) const override;

private:
    std::vector<Lanes<float>> m_cuts;
    Lanes<std::int16_t> m_needed{};
};

} // namespace picket::wsn
