#include "wsn/detail/fusion/vote_trials.h"

#include <algorithm>

namespace picket::wsn {
namespace {

constexpr float noVote = 1e6F; ///< A cut that no noise reaches.

/// Steps of the golden ratio spread evenly over [0, 1), however many blocks there are.
float ditherOf(std::int64_t block) {
    const double steps = 0.5 + 0.6180339887498949 * static_cast<double>(block);
    return static_cast<float>(steps - std::floor(steps));
}

} // namespace

VoteTrials::VoteTrials(Group<float> group, simd::RuleTable<float> rule, TallyMode mode, Tally<float>& tally) {
    tally.voters.fill(0);
    tally.strongest.fill(-1);
    for (const Lanes<float>* member : group) {
        for (int lane = 0; lane < tileCells; ++lane) {
            tally.voters[lane] += member[mode.layer][lane] >= 0 ? 1.0F : 0.0F;
            tally.strongest[lane] = std::max(tally.strongest[lane], member[mode.layer][lane]);
        }
    }
    for (int lane = 0; lane < tileCells; ++lane) {
        const int size =
            std::max(0, static_cast<int>(tally.voters[lane]) - (mode.worstLoss ? 1 : 0)) + mode.extra;
        tally.threshold[lane] = rule.thresholds[size];
        m_needed[lane] = static_cast<std::int16_t>(rule.needed[size]);
    }
    m_cuts.resize(group.size());

    for (std::size_t i = 0; i < group.size(); ++i)
        for (int lane = 0; lane < tileCells; ++lane)
            m_cuts[i][lane] =
                group[i][mode.layer][lane] >= 0 ? tally.threshold[lane] - group[i][mode.layer][lane] : noVote;
    for (int lane = 0; mode.worstLoss && !group.empty() && lane < tileCells; ++lane)
        (*std::ranges::min_element(m_cuts, {},
                                   [lane](const Lanes<float>& cuts) { return cuts[lane]; }))[lane] = noVote;
}

void VoteTrials::count(std::span<const NoiseBlock* const> noise, std::int64_t block,
                       Lanes<std::int32_t>& alarms, TrialMask& fired) const {
    simd::countAlarms({noise, m_cuts, &m_needed, ditherOf(block)}, alarms, fired);
}

void VoteTrials::countIfYes(std::span<const NoiseBlock* const> noise, std::int64_t block,
                            Lanes<std::int32_t>& alarms) const {
    Lanes<std::int16_t> needed = m_needed;
    for (std::int16_t& votes : needed)
        --votes;
    TrialMask fired{};
    simd::countAlarms({noise, m_cuts, &needed, ditherOf(block)}, alarms, fired);
}

} // namespace picket::wsn
