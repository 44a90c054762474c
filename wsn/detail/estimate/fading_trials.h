#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/sensing/sensing_model.h"

namespace picket::wsn {

/// Simulates the votes on a tile with a fade of its own for each sensor in each trial. It shares nothing with
/// the steady amplitudes of the exact estimator, and so is a check on them.
class FadingTrials final : public TileTrials {
public:
    struct Voter {
        int sensor; ///< Its index in the layout, which chooses its random numbers.
        const SensorModel* type;
        Lanes<float> amplitudes; ///< The law's own, with the lift.
    };

    FadingTrials(const FusionRule& rule, std::vector<Voter> voters, std::uint64_t seed);

    void count(std::span<const NoiseBlock* const> noise, std::int64_t block, Lanes<std::int32_t>& alarms,
               TrialMask& fired) const override;

private:
    std::vector<Voter> m_voters;
    std::uint64_t m_seed;
    Lanes<float> m_thresholds{};
    Lanes<int> m_needed{};
};

} // namespace picket::wsn
