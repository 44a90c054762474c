#pragma once

#include "core/detail/random.h"

#include <span>
#include <vector>

namespace picket::wsn {

/// One group of sensors, on which the fusion centre runs the rule.
struct Test {
    std::span<const int> voters;        ///< In rising order.
    std::span<const double> amplitudes; ///< Of each, from the centre of the test's first cell.
    std::span<const double> quiet;      ///< Of each when nothing happens, as `SensorModel::quiet` has it.

    [[nodiscard]] int size() const { return static_cast<int>(voters.size()); }
};

/// A test as the fusion centre runs it, on readings in units of each sensor's noise deviation: a vote, or a
/// sum.
struct Decision {
    double falseAlarm = 0;

    int k = 0;                        ///< The votes needed; 0 for a sum.
    std::vector<double> thresholds{}; ///< Above which each voter says yes.

    std::vector<double> weights{};
    double threshold = 0; ///< Of the weighted sum.
};

/// Whether the decision is an alarm. `readings` has one for every sensor of the layout.
[[nodiscard]] bool fires(const Decision& decision, std::span<const int> voters,
                         std::span<const double> readings);
/// There is no alarm unless some voter reads more than this.
[[nodiscard]] double leastAlarmingReading(const Decision& decision);
/// Turns the readings of a quiet instant into those of one in which the decision is an alarm, with the right
/// chances.
void drawFalseAlarm(const Decision& decision, std::span<const int> voters, core::Random& random,
                    std::span<double> readings);

} // namespace picket::wsn
