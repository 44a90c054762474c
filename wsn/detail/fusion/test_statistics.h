#pragma once

#include "wsn/detail/fusion/test.h"

#include <optional>

namespace picket::wsn {

/// What a fusion rule says of one test, mostly from the number of its voters alone.
class TestStatistics {
public:
    virtual ~TestStatistics() = default;

    /// Whether each cell has a test of its own. Otherwise cells with the same voters share one.
    [[nodiscard]] virtual bool testsEachCell() const = 0;

    /// Whether one more voter, however weak, leaves detection at a cell's centre no worse.
    [[nodiscard]] virtual bool gainsFromEveryVoter() const = 0;

    [[nodiscard]] virtual bool canFire(int voters) const = 0;
    /// The chance of an alarm when every voter reads `amplitude`.
    [[nodiscard]] virtual double alarmChance(int voters, double amplitude) const = 0;
    [[nodiscard]] virtual double falseAlarm(int voters) const = 0;
    /// Whether the false alarm is within the level, and with `afterLoss` for one voter fewer as well.
    [[nodiscard]] virtual bool quiet(int voters, bool afterLoss) const = 0;
    /// The reading above which each voter says yes; absent if the group does not work that way.
    [[nodiscard]] virtual std::optional<double> voterThreshold(int voters) const = 0;

    /// The false alarm of voters with these amplitudes when nothing happens. The functions above take them to
    /// be 0.
    [[nodiscard]] virtual double falseAlarmOf(std::span<const double> quiet) const {
        return falseAlarm(static_cast<int>(quiet.size()));
    }
    /// What to run for voters with these amplitudes from the centre.
    [[nodiscard]] virtual Decision decisionFor(const Test& test) const = 0;
};

} // namespace picket::wsn
