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

/// How often quiet readings pass four deviations.
struct FittedNuisance {
    double chance = 0;      ///< An upper estimate for one decision.
    std::size_t spikes = 0; ///< The readings that did.
    /// Whether they are more than Gaussian noise explains. If not, `chance` only says what a recording of
    /// this length cannot rule out, and it is not applied.
    bool seen = false;
};

struct FittedLoss {
    std::string material{};
    FittedConstant decibels{}; ///< It has no interval if the survey fixes only its sum with others.
    std::size_t rays = 0;      ///< The readings that came through it.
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
    std::optional<FittedConstant> fadingDb{};
    std::optional<FittedNuisance> nuisance{};
    double decisionsPerSecond = 1; ///< What `nuisancePerDay` assumes. Each quiet reading is one decision.
    std::string levelUnit{};       ///< Such as "dBm", if the readings were in decibels.
    std::string type{};            ///< The sensor type that was measured; empty for the scenario's sensor.
    /// The rest is only from a survey.
    std::vector<FittedLoss> losses{};
    /// Groups of materials that it cannot tell apart, from each other or from "energy" or "decay".
    std::vector<std::vector<std::string>> inseparable{};
    std::optional<double> blankShare{};

    [[nodiscard]] std::optional<double> nuisancePerDay() const;
};

/// Fits s = √(energy / d^decay) by least squares on the readings' own scale, and takes σ from `quiet`.
/// Either table may be empty.
/// @throws core::InputError if the tables' units disagree, or if readings in dB are not marked so.
[[nodiscard]] Calibration calibrate(const Readings& readings, const Readings& quiet = {});

/// These set the energy, decay and σ that were found, and leave the other constants.
void applyCalibration(const Calibration& calibration, Signal& signal);
void applyCalibration(const Calibration& calibration, SensorType& type);
/// Sets all that was found and that the scenario's geometry and rule allow, so that it stays valid. Returns
/// sentences on what was left out, and on what the user should now check.
/// @throws core::InputError if the calibration's type is unknown or rated.
std::vector<std::string> applyCalibration(const Calibration& calibration, Scenario& scenario);

/// What a scenario must change before it can take the fading and the nuisance that were found.
struct NeededChanges {
    bool drawnGeometry = false;
    bool vote = false;
    bool fixedThresholds = false;

    [[nodiscard]] bool any() const { return drawnGeometry || vote || fixedThresholds; }
};
[[nodiscard]] NeededChanges changesNeededBy(const Calibration& calibration, const Scenario& scenario);
/// Makes those changes, and then applies the calibration. A sum becomes a vote in which any one sensor raises
/// the alarm, and a new threshold lies where noise adds little to the nuisance.
std::vector<std::string> applyWithVote(const Calibration& calibration, Scenario& scenario);

[[nodiscard]] std::string calibrationAsJson(const Calibration& calibration);

} // namespace picket::wsn
