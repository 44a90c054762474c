#include "wsn/calibrate.h"

#include "core/input_error.h"
#include "wsn/detail/calibrate/noise_fit.h"
#include "wsn/detail/calibrate/tuning.h"
#include "wsn/model/measures.h"

#include <fmt/core.h>

#include <algorithm>

namespace picket::wsn {
namespace {

using fitting::LawFit;

void requireSound(const Readings& readings, const Readings& quiet) {
    const auto finite = [](double value) { return std::isfinite(value); };
    if (readings.distances.size() != readings.values.size() ||
        !std::ranges::all_of(readings.values, finite) || !std::ranges::all_of(quiet.values, finite) ||
        !std::ranges::all_of(readings.distances,
                             [](double metres) { return metres > 0 && std::isfinite(metres); }))
        throw core::InputError({.file = readings.file,
                                .problem = "a reading or its distance is missing or out of range",
                                .remedy = "Give finite readings, each with a distance above 0"});
}

void refuseUnmarkedDecibels(const Readings& table) {
    if (!table.decibels && table.unit.empty() && !table.values.empty() && std::ranges::max(table.values) < 0)
        throw core::InputError({.file = table.file,
                                .problem = "every reading is negative, as if in dB, but no unit is named",
                                .remedy = "Put the unit in the header, as in level (dB) or amplitude (mV)"});
}

void requireOneUnit(const Readings& readings, const Readings& quiet) {
    refuseUnmarkedDecibels(readings);
    if (readings.decibels)
        refuseUnmarkedDecibels(quiet);
    const auto isExact = [](const std::string& unit) { return !unit.empty() && unit != "dB"; };
    if (readings.decibels == quiet.decibels && isExact(readings.unit) && isExact(quiet.unit) &&
        readings.unit != quiet.unit)
        throw core::InputError(
            {.file = quiet.file,
             .problem = fmt::format("the quiet readings are in {}, but the others are in {}", quiet.unit,
                                    readings.unit),
             .remedy = "Give both tables in one unit"});
}

void addNoise(const fitting::NoiseFit& noise, const Readings& quiet, Calibration& result) {
    result.noiseSigma = noise.sigma;
    if (!noise.sigma) {
        result.warnings.push_back(
            {"no_noise", "The quiet readings give no σ, since they vary too little or too much. Record a "
                         "hundred or more, in finer steps or another unit."});
        return;
    }
    if (quiet.values.size() < fitting::leastQuiet)
        result.warnings.push_back(
            {"few_quiet",
             fmt::format("{} quiet readings say little of σ or of the tails. Record a hundred or more.",
                         quiet.values.size())});
    result.nuisance = noise.nuisance;
    if (noise.tailScore > fitting::warningScore)
        result.warnings.push_back(
            {"heavy_tails",
             fmt::format("The quiet readings have heavier tails than a Gaussian (kurtosis {:.1f}, not 3). σ "
                         "leaves the spikes out, so false alarms will be more frequent than promised unless "
                         "the design has nuisance_per_day too, or the sensors filter them out.",
                         noise.kurtosis)});
}

std::vector<FittedReading> curveOf(const LawFit& fit, double nearest, double farthest) {
    std::vector<FittedReading> curve;
    for (int i = 0; i < fitting::curvePoints; ++i) {
        const double x = std::lerp(std::log(nearest), std::log(farthest), i / (fitting::curvePoints - 1.0));
        const double height = fit.logAmplitude(x);
        const double margin = fit.logAmplitudeMargin(x).value_or(0);
        curve.push_back({std::exp(x), fit.readingOf(height), fit.readingOf(height - margin),
                         fit.readingOf(height + margin)});
    }
    return curve;
}

void addConstants(const LawFit& fit, Calibration& result) {
    const double level = fit.logAmplitude(0);
    FittedConstant energy{std::exp(2 * level)};
    FittedConstant decay{fit.decay()};
    if (const std::optional<double> margin = fit.logAmplitudeMargin(0))
        energy.interval = {std::exp(2 * (level - *margin)), std::exp(2 * (level + *margin))};
    if (const std::optional<double> margin = fit.decayMargin())
        decay.interval = {decay.value - *margin, decay.value + *margin};
    result.energy = energy;
    result.decay = decay;
    result.atOneMetre = fit.readingOf(level);
    result.scatter = fit.scatter();
}

void addMisfits(const LawFit& fit, std::size_t count, Calibration& result) {
    if (count < fitting::leastToCheck)
        result.warnings.push_back(
            {"few_readings", fmt::format("{} readings are too few to check the model. Take several at each "
                                         "of four or more distances.",
                                         count)});
    else if (fit.decayMargin() > fit.decay())
        result.warnings.push_back({"weak_signal", "The scatter hides whether the readings fall with distance "
                                                  "at all. Take more, or take some nearer the event."});
    if (fit.growthScore() > fitting::warningScore)
        result.warnings.push_back(
            {"growing_scatter",
             result.fadingDb
                 ? "The scatter grows with the signal, as with fading. Weak events will be missed more often "
                   "than planned unless the design has fading_db too."
                 : "The scatter grows with the signal, as with fading or events of uneven strength. Weak "
                   "events will be missed more often than planned, so give the readings in dB to fit "
                   "fading_db, or lower energy to leave a margin."});
    if (fit.bendScore() > fitting::warningScore)
        result.warnings.push_back(
            {"bend", "The readings bend away from the fitted law. Leave out any taken within the reference "
                     "distance, through a wall, or at the limits of the sensor's scale."});
}

void addLaw(const Readings& readings, fitting::Offset offset, Calibration& result) {
    const auto [nearest, farthest] = std::ranges::minmax(readings.distances);
    if (farthest < fitting::leastSpan * nearest)
        result.warnings.push_back(
            {"short_span", fmt::format("The distances span only {:.3g} to {:.3g} m, too short to tell decay "
                                       "from energy. Make the farthest at least {} times the nearest.",
                                       nearest, farthest, fitting::leastSpan)});
    if (nearest == farthest)
        return;
    const LawFit fit(readings, offset);
    if (!fit.usable()) {
        result.warnings.push_back(
            {"no_decay", "The readings do not fall with distance as any allowed energy and decay would have "
                         "them. Check the columns and their units."});
        return;
    }
    addConstants(fit, result);
    if (readings.decibels && result.scatter && rangeOf("fading_db").holds(*result.scatter))
        result.fadingDb = {
            *result.scatter,
            fitting::deviationInterval(*result.scatter, static_cast<double>(readings.values.size()) - 2)};
    addMisfits(fit, readings.values.size(), result);
    result.curve = curveOf(fit, nearest, farthest);
}

} // namespace

Calibration calibrate(const Readings& readings, const Readings& quiet) {
    requireSound(readings, quiet);
    requireOneUnit(readings, quiet);
    Calibration result;
    const fitting::NoiseFit noise = fitting::fitNoise(quiet);
    // A level in dB has no sign, so its mean is the noise's own strength and not an offset.
    const bool inDecibels = readings.decibels || quiet.decibels;
    const fitting::Offset offset = inDecibels ? fitting::Offset{} : noise.offset;
    result.offset = offset.value;
    if (inDecibels)
        result.levelUnit =
            readings.decibels && (readings.unit != "dB" || !quiet.decibels) ? readings.unit : quiet.unit;
    if (offset.value != 0)
        result.notes.push_back(fmt::format("The quiet readings' mean, {:.4g}, was subtracted from the "
                                           "others. The installed sensors must subtract it too.",
                                           offset.value));
    if (inDecibels)
        result.notes.emplace_back("Levels in dB stand for amplitudes, with 0 dB as 1. The constants and any "
                                  "threshold are on that scale.");
    if (!readings.values.empty())
        addLaw(readings, offset, result);
    if (!quiet.values.empty())
        addNoise(noise, quiet, result);
    else
        result.notes.emplace_back("Without quiet readings there is no σ. Detection depends on energy / σ², "
                                  "so give σ on the same scale.");
    return result;
}

std::optional<double> Calibration::nuisancePerDay() const {
    const Scenario deciding{.signal = {.decisionsPerSecond = decisionsPerSecond}};
    return nuisance ? std::optional(nuisance->chance * decisionsPerDay(deciding)) : std::nullopt;
}

} // namespace picket::wsn
