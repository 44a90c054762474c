#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/problem/task.h"

#include <deque>

namespace picket::wsn {

/// How strict a search is, compared with the scenario.
struct Aim {
    double level = 0; ///< The false-alarm level that thresholds are set for, or that fixed ones must keep to.
    double slack = 0; ///< Added to the log-odds of the miss chance that each cell allows.
    /// The share of that chance which is held back, since floats and simulations are not exact.
    double guard = 1e-4;
    bool simulated = false;
    bool afterLoss = false;
    bool mostFloor = false; ///< Any cell may be given up, and as few as possible are.
    bool operator==(const Aim&) const = default;
};

/// An aim in the form that the kernels take.
class Criteria {
public:
    Criteria(const Task& task, const Aim& aim);

    [[nodiscard]] const Task& task() const { return m_task; }
    [[nodiscard]] const Aim& aim() const { return m_aim; }
    [[nodiscard]] const FusionRule& rule() const { return *m_rule; }
    /// Less the guard. It is above 1 where nothing is asked.
    [[nodiscard]] const Lanes<float>& allowedMiss(int tile) const { return m_allowedMiss[tile]; }
    [[nodiscard]] Demand demand(const Lanes<float>& allowedMiss) const {
        return {&allowedMiss, m_penalties.data(), m_step};
    }
    /// The detection that a proof must show, without the guard. It is 0 where nothing is asked.
    [[nodiscard]] Lanes<double> required(int tile) const;
    [[nodiscard]] bool quiet(int voters) const { return m_quiet[voters] != 0; }
    /// Whether one more voter is worth a look on a tile that up to `members` serve well.
    [[nodiscard]] bool newcomerMayHarm(std::size_t members) const { return members >= m_harmlessBelow; }
    /// Where types differ in noise, `quiet` is for the quietest. These are the lanes whose real mix is too
    /// noisy.
    [[nodiscard]] LaneMask noisyLanes(Group<float> group, std::span<const double> lifts) const;
    /// The watched lanes that may not be given up.
    [[nodiscard]] LaneMask strict(int tile) const {
        return m_aim.mostFloor ? 0 : m_task.site().tiling().strict(tile);
    }
    /// The smallest group that can raise an alarm within the false-alarm limit, after a loss if required.
    [[nodiscard]] int fewestVoters() const { return m_fewestVoters; }

    /// A tile's miss chances from the chosen estimator. A simulation gives each of `members` the same noise
    /// every time, so that layouts are compared on common random numbers.
    void tally(Group<float> group, std::span<const int> members, TallyMode mode, Tally<float>& out) const {
        if (m_aim.simulated)
            simulate(group, members, mode, out);
        else
            m_rule->tally(group, mode, out);
    }
    /// What that costs, in units of about the time to trace one tile.
    [[nodiscard]] std::int64_t tallyWork(std::size_t members) const {
        constexpr int votesPerUnit = 120; // For each cell of a tile, as measured.
        return 2 + (m_aim.simulated ? static_cast<std::int64_t>(members) * m_trials / votesPerUnit
                                    : m_rule->tallyWork(members));
    }

private:
    void simulate(Group<float> group, std::span<const int> members, TallyMode mode, Tally<float>& out) const;

    const Task& m_task;
    Aim m_aim;
    std::unique_ptr<const FusionRule> m_rule;
    std::vector<Lanes<float>> m_allowedMiss;
    std::vector<float> m_penalties;
    std::vector<std::uint8_t> m_quiet;
    int m_fewestVoters = 1;
    std::size_t m_surelyQuiet = 0; ///< No group up to this size is too noisy, whatever its mix.
    std::size_t m_harmlessBelow = 0;
    float m_step;
    std::int64_t m_trials;
    mutable std::mutex m_mutex;
    mutable std::deque<std::vector<NoiseBlock>> m_noise;
};

} // namespace picket::wsn
