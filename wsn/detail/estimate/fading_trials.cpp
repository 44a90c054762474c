#include "wsn/detail/estimate/fading_trials.h"

#include "wsn/model/reading.h"

namespace picket::wsn {
namespace {

constexpr std::uint64_t fadingStream = 0xFADE; ///< Keeps the fades apart from the noise of the same seed.

} // namespace

FadingTrials::FadingTrials(const FusionRule& rule, std::vector<Voter> voters, std::uint64_t seed)
    : m_voters(std::move(voters)), m_seed(core::Random(seed, fadingStream)()) {
    for (int lane = 0; lane < tileCells; ++lane) {
        const auto size = static_cast<std::size_t>(std::ranges::count_if(
            m_voters, [lane](const Voter& voter) { return voter.amplitudes[lane] >= 0; }));
        m_needed[lane] = std::numeric_limits<int>::max();
        if (!rule.canFire(static_cast<int>(size)))
            continue;
        const std::vector<int> members(size);
        const std::vector<double> zeros(size);
        const Decision vote = rule.decisionFor({members, zeros, zeros});
        m_needed[lane] = vote.k;
        m_thresholds[lane] = static_cast<float>(vote.thresholds[0]);
    }
}

void FadingTrials::count(std::span<const NoiseBlock* const> noise, std::int64_t block,
                         Lanes<std::int32_t>& alarms, TrialMask& fired) const {
    std::vector<Lanes<int>> votes(blockTrials);
    NoiseBlock fades;
    for (std::size_t i = 0; i < m_voters.size(); ++i) {
        const auto& [sensor, type, amplitudes] = m_voters[i];
        const auto lift = static_cast<float>(type->law().lift);
        const auto perStep = static_cast<float>(type->signal().fadingDb * nepersPerDecibel / noiseSteps);
        drawNoise(m_seed, sensor, block, (block + 1) * blockTrials, fades);
        for (int trial = 0; trial < blockTrials && (*noise[i])[trial] != unusedTrial; ++trial) {
            // The steps were rounded down.
            const float gain = std::exp(perStep * (static_cast<float>(fades[trial]) + 0.5F));
            const float added = lift + (static_cast<float>((*noise[i])[trial]) + 0.5F) / noiseSteps;
            for (int lane = 0; lane < tileCells; ++lane)
                votes[trial][lane] +=
                    amplitudes[lane] >= 0 && gain * (amplitudes[lane] - lift) + added > m_thresholds[lane]
                        ? 1
                        : 0;
        }
    }
    for (int trial = 0; trial < blockTrials; ++trial) {
        for (int lane = 0; lane < tileCells; ++lane) {
            if (votes[trial][lane] >= m_needed[lane]) {
                ++alarms[lane];
                fired[trial / 8] |= 1U << trial % 8;
            }
        }
    }
}

} // namespace picket::wsn
