#pragma once

#include "wsn/detail/base/lanes.h"
#include "wsn/detail/base/normal.h"
#include "wsn/detail/simd/kernels.h"
#include "wsn/scenario.h"
#include "wsn/toolkit/limits.h"

#include <atomic>
#include <mutex>

namespace picket::wsn {

/// What a group of n voters does: how many must agree, and above which threshold each says yes.
class VoteRule {
public:
    /// `level` is the false-alarm probability that automatic thresholds aim at.
    VoteRule(const Scenario& scenario, double level);

    [[nodiscard]] int needed(int voters) const { return m_k.value_or(voters / 2 + 1); }
    [[nodiscard]] double threshold(int voters) const;
    /// The chance of an alarm when every voter reads `amplitude`.
    [[nodiscard]] double alarmChance(int voters, double amplitude) const;
    [[nodiscard]] double falseAlarm(int voters) const;
    /// Whether the false-alarm requirement holds, and with `afterLoss` for one voter fewer as well.
    [[nodiscard]] bool quiet(int voters, bool afterLoss) const;

    /// The rule for the kernels, filled in for every size that a group drawn from `sensors` sensors can
    /// have, give or take two. Safe to call from several threads.
    template <class T>
    [[nodiscard]] RuleTable<T> table(std::size_t sensors) const {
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
};

} // namespace picket::wsn
