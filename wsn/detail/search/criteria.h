#pragma once

#include "wsn/detail/fusion/vote_rule.h"
#include "wsn/detail/search/task.h"

#include <deque>

namespace picket::wsn {

/// How strict a search is, compared with the scenario.
struct Aim {
    double level = 0; ///< The false-alarm level that thresholds are set for.
    double slack = 0; ///< Added to the log-odds of the miss chance that each cell allows.
    /// The share of that chance which is held back, since floats and simulations are not exact.
    double guard = 1e-4;
    bool simulated = false;
    bool afterLoss = false;
};

/// An aim in the form that the kernels take.
class Criteria {
public:
    Criteria(const Task& task, const Aim& aim);

    [[nodiscard]] const Task& task() const { return m_task; }
    [[nodiscard]] const Aim& aim() const { return m_aim; }
    [[nodiscard]] const VoteRule& rule() const { return m_rule; }
    [[nodiscard]] simd::Demand demand(int tile) const {
        return {&m_allowedMiss[tile], m_penalties.data(), m_step};
    }
    [[nodiscard]] bool quiet(int voters) const { return m_quiet[voters] != 0; }
    /// The smallest group that can raise an alarm within the false-alarm limit, after a loss if required.
    [[nodiscard]] int fewestVoters() const { return m_fewestVoters; }

    /// A tile's miss chances from the chosen estimator. A simulation gives each of `members` the same noise
    /// every time, so that layouts are compared on common random numbers.
    void tally(Group<float> group, std::span<const int> members, simd::TallyMode mode,
               simd::Tally<float>& out) const {
        if (m_aim.simulated)
            simulate(group, members, mode, out);
        else
            simd::tally(group, m_rule.table<float>(group.size()), mode, out);
    }
    /// What that costs, in units of about the time to trace one tile.
    [[nodiscard]] std::int64_t tallyWork(std::size_t members) const {
        const auto size = static_cast<std::int64_t>(members);
        return 2 + (m_aim.simulated ? size * m_trials / 120
                                    : size / 2 + size * m_rule.needed(static_cast<int>(members)) / 150);
    }

private:
    void simulate(Group<float> group, std::span<const int> members, simd::TallyMode mode,
                  simd::Tally<float>& out) const;

    const Task& m_task;
    Aim m_aim;
    VoteRule m_rule;
    std::vector<Lanes<float>> m_allowedMiss;
    std::vector<float> m_penalties;
    std::vector<std::uint8_t> m_quiet;
    int m_fewestVoters = 1;
    float m_step;
    std::int64_t m_trials;
    mutable std::mutex m_mutex;
    mutable std::deque<std::vector<simd::NoiseBlock>> m_noise;
};

} // namespace picket::wsn
