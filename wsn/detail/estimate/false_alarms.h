#pragma once

#include "wsn/detail/estimate/census.h"

namespace picket::wsn {

/// A test's false-alarm probability, and one of its pieces.
struct NoisyTest {
    double falseAlarm = 0;
    int voters = 0;
    int piece = 0;
};

/// The false alarms of a layout as it stands, or the worst that any one loss leaves.
struct FalseAlarms {
    NoisyTest noisiest{};
    double perDay = 0;            ///< An upper bound.
    double perDayOverSensors = 0; ///< How often any voter says yes, where that is worked out.
    bool testTooNoisy = false;
    bool siteTooNoisy = false;
};

struct FalseAlarmVerdict {
    FalseAlarms intact{};
    FalseAlarms afterLoss{};      ///< Only where a failure must be survived.
    std::vector<double> byTest{}; ///< In the order of the census, if thresholds are fixed.
};

[[nodiscard]] FalseAlarmVerdict judgeFalseAlarms(const SensingModel& model, std::span<const Pose> sensors,
                                                 const Census& census, const std::stop_token& stop);

} // namespace picket::wsn
