#pragma once

#include "wsn/detail/fusion/fusion_rule.h"
#include "wsn/detail/fusion/vote_kernels.h"
#include "wsn/detail/fusion/vote_parts.h"
#include "wsn/model/limits.h"

#include <atomic>
#include <mutex>

namespace picket::wsn {

/// What a group of n voters does: how many must agree, and above which threshold each says yes.
class VoteRule final : public FusionRule {
public:
    VoteRule(const Scenario& scenario, double level);

    [[nodiscard]] bool testsEachCell() const override { return false; }
    [[nodiscard]] bool gainsFromEveryVoter() const override { return m_k && m_fixed; }
    [[nodiscard]] bool canFire(int voters) const override { return voters >= needed(voters); }
    [[nodiscard]] double alarmChance(int voters, double amplitude) const override;
    [[nodiscard]] double falseAlarm(int voters) const override;
    [[nodiscard]] bool quiet(int voters, bool afterLoss) const override;
    [[nodiscard]] std::optional<double> voterThreshold(int voters) const override;

    [[nodiscard]] double falseAlarmOf(std::span<const double> quiet) const override;
    [[nodiscard]] Decision decisionFor(const Test& test) const override;

    void tally(Group<float> group, TallyMode mode, Tally<float>& out) const override;
    void tally(Group<double> group, TallyMode mode, Tally<double>& out) const override;
    [[nodiscard]] std::int64_t tallyWork(std::size_t members) const override;
    void missWithoutEach(Group<double> group, int layer, Lanes<double>* out) const override;
    [[nodiscard]] Lanes<double> missWith(const Tally<double>& others,
                                         const Lanes<double>& amplitudes) const override;

    [[nodiscard]] const MoveGains& moveGains() const override { return m_moveGains; }
    [[nodiscard]] const Slopes& slopes() const override { return m_slopes; }
    [[nodiscard]] const Simulator& simulator() const override { return m_simulator; }

    [[nodiscard]] int needed(int voters) const { return m_k.value_or(voters / 2 + 1); }
    [[nodiscard]] double threshold(int voters) const;

    /// The rule for the kernels, filled in for every size that a group drawn from `sensors` sensors can
    /// have, give or take two.
    template <class T>
    [[nodiscard]] simd::RuleTable<T> table(std::size_t sensors) const {
        const std::size_t size = std::min<std::size_t>(sensors, maxVoters + 1);
        if (!m_ready[size].load(std::memory_order_acquire))
            fill(static_cast<int>(size));
        if constexpr (std::is_same_v<T, float>)
            return {m_floats.thresholds.data(), m_floats.needed.data()};
        else
            return {m_doubles.thresholds.data(), m_doubles.needed.data()};
    }

private:
    static constexpr std::size_t tableSize = maxVoters + 4;
    template <class T>
    struct Columns {
        std::vector<T> thresholds = std::vector<T>(tableSize);
        std::vector<T> needed = std::vector<T>(tableSize); ///< 0 where not yet filled.
    };

    void fill(int sensors) const;
    [[nodiscard]] double solveThreshold(int voters) const;

    std::optional<int> m_k;
    std::optional<double> m_fixed;
    double m_level;
    double m_allowed;
    bool m_everyoneVotes;
    mutable std::mutex m_mutex;
    mutable std::vector<std::atomic<bool>> m_ready;
    mutable Columns<float> m_floats;
    mutable Columns<double> m_doubles;
    VoteMoveGains m_moveGains;
    VoteSlopes m_slopes{*this};
    VoteSimulator m_simulator{*this};
};

} // namespace picket::wsn
