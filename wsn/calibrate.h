#pragma once

#include "wsn/readings.h"
#include "wsn/scenario.h"

/// A sensor's constants from its measurements.
namespace picket::wsn {

struct FittedConstant {
    struct Bounds {
        double low = 0;
        double high = 0;
    };
    double value = 0;
    std::optional<Bounds> interval{}; ///< At 95%. Absent if the readings are too few to show their scatter.
};

/// A way in which the data do not suit the model.
struct CalibrationWarning {
    std::string name{}; ///< For programs, such as "short_span".
    std::string text{}; ///< The cause and a remedy.
};

/// A point of the fitted curve with its 95% band, on the scale of the table's own readings.
struct FittedReading {
    double distance = 0;
    double value = 0;
    double low = 0;
    double high = 0;
};

/// Whatever the data cannot give is absent.
struct Calibration {
    std::optional<FittedConstant> energy{}, decay{}, noiseSigma{};
    std::optional<double> atOneMetre{}; ///< The fitted reading, on the table's scale.
    std::optional<double> scatter{};    ///< The deviation of the readings from the curve, on that scale.
    double offset = 0;                  ///< The quiet readings' mean, if it was subtracted.
    std::vector<FittedReading> curve{};
    std::vector<CalibrationWarning> warnings{};
    std::vector<std::string> notes{};
};

/// Fits s = √(energy / d^decay) by least squares on the readings' own scale, and takes σ from `quiet`.
/// Either table may be empty.
/// @throws core::InputError if the tables' units disagree, or if readings in dB are not marked so.
[[nodiscard]] Calibration calibrate(const Readings& readings, const Readings& quiet = {});

/// These set the constants that were found, and leave the others.
void applyCalibration(const Calibration& calibration, Signal& signal);
void applyCalibration(const Calibration& calibration, SensorType& type);

[[nodiscard]] std::string calibrationAsJson(const Calibration& calibration);

} // namespace picket::wsn
