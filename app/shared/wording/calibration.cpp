#include "app/shared/wording/calibration.h"

#include <fmt/core.h>

namespace picket::app {
namespace {

std::string constantLine(std::string_view name, const std::optional<wsn::FittedConstant>& constant) {
    if (!constant)
        return fmt::format("{}: not given by the data\n", name);
    if (!constant->interval)
        return fmt::format("{}: {:.4g} (uncertainty unknown)\n", name, constant->value);
    return fmt::format("{}: {:.4g} (95%: {:.4g} to {:.4g})\n", name, constant->value, constant->interval->low,
                       constant->interval->high);
}

} // namespace

std::string constantsInWords(const wsn::Calibration& fit, const wsn::Readings& readings) {
    std::string text = constantLine("energy", fit.energy) + constantLine("decay", fit.decay) +
                       constantLine("noise_sigma", fit.noiseSigma);
    const std::string unit = readings.unit.empty() ? "" : " " + readings.unit;
    if (fit.atOneMetre)
        text += fmt::format("The fit to {} readings gives {:.4g}{} at 1 m.\n", readings.values.size(),
                            *fit.atOneMetre, unit);
    if (fit.scatter)
        text += fmt::format("They scatter about it by {:.3g}{}.\n", *fit.scatter,
                            readings.decibels ? " dB" : unit);
    return text;
}

} // namespace picket::app
