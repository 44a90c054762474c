#include "app/shared/wording/calibration.h"

#include "app/shared/wording/survey_words.h"
#include "core/base/text.h"
#include "wsn/editing/levels.h"

#include <fmt/format.h>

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

std::string plainLine(std::string_view name, const std::optional<wsn::FittedConstant>& constant,
                      const std::string& unit = {}) {
    if (!constant)
        return constantLine(name, constant);
    const std::string value =
        fmt::format("{}: {:.4g}{}{}", name, constant->value, unit.empty() ? "" : " ", unit);
    if (!constant->interval)
        return value + ", of unknown accuracy\n";
    return fmt::format("{}, likely {:.4g} to {:.4g}\n", value, constant->interval->low,
                       constant->interval->high);
}

std::optional<wsn::FittedConstant> asLevel(std::optional<wsn::FittedConstant> constant, wsn::Decibels scale) {
    const std::optional<double> level = constant ? wsn::toLevel(constant->value, scale) : std::nullopt;
    if (!constant || !level)
        return std::nullopt;
    wsn::FittedConstant inDecibels{*level};
    if (constant->interval) {
        const std::optional<double> low = wsn::toLevel(constant->interval->low, scale);
        const std::optional<double> high = wsn::toLevel(constant->interval->high, scale);
        if (low && high)
            inDecibels.interval = {*low, *high};
    }
    return inDecibels;
}

std::string nuisanceInWords(std::string_view name, const wsn::Calibration& fit) {
    if (!fit.nuisance)
        return {};
    const std::string rate = fmt::format("{:.4g} decision{} a second", fit.decisionsPerSecond,
                                         fit.decisionsPerSecond == 1 ? "" : "s");
    const double perDay = fit.nuisancePerDay().value_or(0);
    return fmt::format("{}: at most {}, at {}\n", name,
                       perDay < 1e4 ? fmt::format("{:.4g}", perDay) : fmt::format("{:.0f}", perDay), rate) +
           (fit.nuisance->seen
                ? fmt::format("{} passed 4 σ. The rate holds for thresholds from there up.\n",
                              core::counted(fit.nuisance->spikes, "quiet reading"))
                : "No nuisance was seen. That rate is only what this recording cannot rule out, "
                  "and is not applied.\n");
}

std::string readingsInWords(const wsn::Calibration& fit, const wsn::Readings& readings) {
    std::string text;
    const std::string unit = readings.unit.empty() ? "" : " " + readings.unit;
    if (fit.atOneMetre)
        text += fmt::format("The fit to {} readings gives {:.4g}{} at 1 m.\n", readings.values.size(),
                            *fit.atOneMetre, unit);
    if (fit.scatter)
        text += fmt::format("They scatter about it by {:.3g}{}.\n", *fit.scatter,
                            readings.decibels ? " dB" : unit);
    if (fit.blankShare)
        text += fmt::format("{} of the survey's readings are blank, and were skipped.\n",
                            shareInWords(*fit.blankShare));
    if (!fit.type.empty())
        text += fmt::format("The constants are those of the type {}.\n", core::inQuotes(fit.type));
    return text;
}

} // namespace

std::string constantsInWords(const wsn::Calibration& fit, const wsn::Readings& readings) {
    std::string text = constantLine("energy", fit.energy) + constantLine("decay", fit.decay) +
                       constantLine("noise_sigma", fit.noiseSigma);
    if (fit.fadingDb)
        text += constantLine("fading_db", fit.fadingDb);
    for (const wsn::FittedLoss& loss : fit.losses)
        text += constantLine("loss_db of " + core::inQuotes(loss.material), loss.decibels);
    text += nuisanceInWords("nuisance_per_day", fit);
    if (fit.noiseSigma && !fit.levelUnit.empty())
        text +=
            fmt::format("The noise σ is {:.1f} {}.\n", 20 * std::log10(fit.noiseSigma->value), fit.levelUnit);
    return text + readingsInWords(fit, readings);
}

std::string fitInPlainWords(const wsn::Calibration& fit, const wsn::Readings& readings) {
    const bool levels = !fit.levelUnit.empty();
    std::string text =
        levels ? plainLine("Level at 1 m", asLevel(fit.energy, wsn::Decibels::OfEnergy), fit.levelUnit)
               : plainLine("Energy of an event", fit.energy);
    text += plainLine("Decay with distance", fit.decay);
    text += plainLine("Noise", levels ? asLevel(fit.noiseSigma, wsn::Decibels::OfAmplitude) : fit.noiseSigma,
                      fit.levelUnit);
    if (fit.fadingDb)
        text += plainLine("Fading", fit.fadingDb, "dB");
    for (const wsn::FittedLoss& loss : fit.losses)
        text += plainLine("Loss through " + loss.material, loss.decibels, "dB");
    if (fit.decay || fit.noiseSigma)
        text += "A likely range holds the true value 95 times in 100.\n";
    return text + nuisanceInWords("False triggers a day", fit) + readingsInWords(fit, readings);
}

std::string changesInWords(const wsn::NeededChanges& changes) {
    std::vector<std::string_view> parts;
    if (changes.drawnGeometry)
        parts.emplace_back("use drawn walls and judge every spot");
    if (changes.vote)
        parts.emplace_back("let any one sensor raise the alarm in place of summing the readings");
    if (changes.fixedThresholds)
        parts.emplace_back("give each sensor a fixed threshold of 6 σ");
    return fmt::format("{}", fmt::join(parts, ", and "));
}

} // namespace picket::app
