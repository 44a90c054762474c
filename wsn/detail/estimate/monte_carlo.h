#pragma once

#include "wsn/assess.h"
#include "wsn/detail/sensing/sensing_model.h"
#include "wsn/detail/simd/kernels.h"

namespace picket::wsn {

void requireTrials(std::int64_t trials);

/// Draws one block of a sensor's noise. Trials past `trials` never vote. The draws depend only on the
/// arguments, so any thread count gives the same result, and layouts share their random numbers.
void drawNoise(std::uint64_t seed, std::size_t sensor, std::int64_t block, std::int64_t trials,
               simd::NoiseBlock& out);

/// The votes of one tile, ready to be counted on blocks of noise.
class TileVote {
public:
    /// Without `event`, every amplitude is zero. `tally` gets its voters, threshold and strongest.
    void prepare(Group<float> group, RuleTable<float> rule, simd::TallyMode mode, bool event,
                 simd::Tally<float>& tally);
    /// `spared` lowers the number of votes needed.
    void count(std::span<const simd::NoiseBlock* const> noise, std::int64_t block, int spared,
               Lanes<std::int32_t>& alarms, simd::TrialMask& fired) const;

private:
    std::vector<Lanes<float>> m_cuts;
    Lanes<std::int16_t> m_needed{};
};

[[nodiscard]] MonteCarlo simulate(const SensingModel& model, std::span<const Pose> sensors, int worstCell,
                                  const AssessOptions& options, const std::stop_token& stop);

} // namespace picket::wsn
