#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/calibrate.h"
#include "wsn/detail/calibrate/tuning.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/measures.h"
#include "wsn/upgrade.h"

#include <fmt/core.h>

#include <algorithm>

namespace picket::wsn {
namespace {

template <class Target>
void setConstants(const Calibration& calibration, Target& target) {
    if (calibration.energy)
        target.energy = calibration.energy->value;
    if (calibration.decay)
        target.decay = calibration.decay->value;
    if (calibration.noiseSigma)
        target.noiseSigma = calibration.noiseSigma->value;
}

bool showsFading(const Calibration& calibration) {
    return calibration.fadingDb && calibration.fadingDb->value > fitting::negligibleFadingDb &&
           (!calibration.fadingDb->interval || calibration.fadingDb->interval->low > 0);
}

bool showsNuisance(const Calibration& calibration) {
    return calibration.nuisance && calibration.nuisance->seen;
}

bool takesFading(const Scenario& scenario) {
    return scenario.geometry == Geometry::Drawn && scenario.fusion.combine == Combine::Votes;
}

bool takesNuisance(const Scenario& scenario) {
    return takesFading(scenario) && hasFixedThresholds(scenario);
}

template <class Target>
void setAllowed(const Calibration& calibration, const Scenario& scenario, Target& target) {
    setConstants(calibration, target);
    if (calibration.fadingDb && takesFading(scenario))
        target.fadingDb = calibration.fadingDb->value;
    if (calibration.nuisance && calibration.nuisance->seen && takesNuisance(scenario))
        target.nuisancePerDay = calibration.nuisance->chance * decisionsPerDay(scenario);
}

/// Null for the scenario's own sensor.
SensorType* measuredType(const Calibration& calibration, Scenario& scenario) {
    if (calibration.type.empty())
        return nullptr;
    const auto found = std::ranges::find(scenario.types, calibration.type, &SensorType::name);
    if (found == scenario.types.end() || isRated(*found))
        throw core::InputError({.field = "type",
                                .problem = core::inQuotes(calibration.type) +
                                           " is not in the catalogue, or is rated and so has no constants",
                                .remedy = "Choose a type that is described by its energy"});
    return &*found;
}

std::string levelInWords(const Scenario& scenario, double amplitude) {
    return scenario.levelUnit.empty() || amplitude <= 0
               ? fmt::format("{:.4g}", amplitude)
               : fmt::format("{:.1f} {}", 20 * std::log10(amplitude), scenario.levelUnit);
}

/// A fit may be on another scale than the threshold, which it leaves as it was.
void remarkOnThreshold(const Calibration& calibration, const Scenario& scenario, const Signal& signal,
                       std::vector<std::string>& remarks) {
    if (!signal.threshold)
        return;
    if (*signal.threshold < fitting::spikeDeviations * signal.noiseSigma && showsNuisance(calibration))
        remarks.push_back(
            fmt::format("The threshold, {}, is below the {} from which the nuisance rate holds. Raise it.",
                        levelInWords(scenario, *signal.threshold),
                        levelInWords(scenario, fitting::spikeDeviations * signal.noiseSigma)));
    else if (*signal.threshold > std::sqrt(signal.energy / std::pow(signal.referenceDistance, signal.decay)))
        remarks.push_back(
            fmt::format("The threshold, {}, is above what even the nearest event gives. Lower it.",
                        levelInWords(scenario, *signal.threshold)));
}

void fixThresholds(Scenario& scenario) {
    scenario.signal.threshold = fitting::newThresholdDeviations * scenario.signal.noiseSigma;
    for (SensorType& type : scenario.types)
        if (type.noiseSigma)
            type.threshold = fitting::newThresholdDeviations * *type.noiseSigma;
}

} // namespace

void applyCalibration(const Calibration& calibration, Signal& signal) {
    setConstants(calibration, signal);
}

void applyCalibration(const Calibration& calibration, SensorType& type) {
    setConstants(calibration, type);
}

std::vector<std::string> applyCalibration(const Calibration& calibration, Scenario& scenario) {
    SensorType* type = measuredType(calibration, scenario);
    if (type != nullptr) {
        setAllowed(calibration, scenario, *type);
    } else {
        setAllowed(calibration, scenario, scenario.signal);
        scenario.startingValues.energy = scenario.startingValues.energy && !calibration.energy;
        scenario.startingValues.noiseSigma = scenario.startingValues.noiseSigma && !calibration.noiseSigma;
    }
    for (const FittedLoss& loss : calibration.losses)
        if (const auto found = std::ranges::find(scenario.materials, loss.material, &Material::name);
            found != scenario.materials.end())
            found->lossDb = loss.decibels.value;
    const bool changesUnit = !calibration.levelUnit.empty() && calibration.levelUnit != scenario.levelUnit;
    if (scenario.geometry == Geometry::Drawn && !calibration.levelUnit.empty())
        scenario.levelUnit = calibration.levelUnit;

    std::vector<std::string> remarks;
    if (showsFading(calibration) && !takesFading(scenario))
        remarks.emplace_back("The fading was left out, since it needs drawn geometry and a vote. Without it, "
                             "detection is too hopeful.");
    if (showsNuisance(calibration) && !takesNuisance(scenario))
        remarks.emplace_back("The nuisance was left out, since it needs drawn geometry and a vote with fixed "
                             "thresholds. Without it, the false-alarm rate is too hopeful.");
    const Signal signal = type != nullptr ? signalOf(scenario, *type) : scenario.signal;
    if (!calibration.noiseSigma && (changesUnit || scenario.startingValues.noiseSigma))
        remarks.push_back(fmt::format(
            "The noise σ was not measured, and stays at {}. Check that it is on the scale of the readings.",
            levelInWords(scenario, signal.noiseSigma)));
    remarkOnThreshold(calibration, scenario, signal, remarks);
    return remarks;
}

NeededChanges changesNeededBy(const Calibration& calibration, const Scenario& scenario) {
    if (!showsFading(calibration) && !showsNuisance(calibration))
        return {};
    return {.drawnGeometry = scenario.geometry != Geometry::Drawn,
            .vote = scenario.fusion.combine == Combine::Sum,
            .fixedThresholds = showsNuisance(calibration) && !hasFixedThresholds(scenario)};
}

std::vector<std::string> applyWithVote(const Calibration& calibration, Scenario& scenario) {
    const NeededChanges needed = changesNeededBy(calibration, scenario);
    if (needed.drawnGeometry)
        upgradeToDrawn(scenario);
    if (needed.vote) {
        scenario.fusion.combine = Combine::Votes;
        scenario.fusion.k = 1;
    }
    if (needed.fixedThresholds) {
        applyCalibration(calibration, scenario); // The thresholds rest on the measured σ.
        fixThresholds(scenario);
    }
    return applyCalibration(calibration, scenario);
}

} // namespace picket::wsn
