#include "app/shared/wording/datasheet_words.h"

#include "app/shared/wording/headline.h"
#include "app/shared/wording/promise.h"
#include "app/shared/wording/units.h"
#include "wsn/editing/type_editing.h"

#include <fmt/format.h>

namespace picket::app {
namespace {

std::string fateOfOwnSensor(const wsn::Scenario& before, const wsn::Scenario& after) {
    const std::string plain = wsn::plainType().name;
    if (!wsn::anyRated(after))
        return after.types.size() < 2
                   ? ""
                   : "The design's own sensor is now the type “" + plain +
                         "”, at a price of 1. Give it its price or remove it, or plans will prefer it.";
    if (!wsn::isRated(after.types[0]))
        return "Pinned sensors stay as they were, as the type “" + plain + "”.";
    return before.sensors.empty() ? "" : "The placed sensors now have the new type, so plan again.";
}

} // namespace

std::string targetInWords(const wsn::Target& target, wsn::Units units) {
    return fmt::format("{}: {} high, {} from walls", target.name, givenLengthInWords(target.height, units),
                       givenLengthInWords(target.clearance, units));
}

std::string viewInWords(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    const wsn::ViewBand band = wsn::viewBandOf(scenario, type);
    if (band.furthest <= band.nearest)
        return "It never has the target in view. Check its height, tilt and vertical view.";
    const Unit unit = plainLengthUnit(scenario.units);
    std::string words =
        band.nearest > 0
            ? fmt::format("It sees the target from {:.2g} to {:.3g} {} away. Nearer lies its blind spot.",
                          band.nearest / unit.size, band.furthest / unit.size, unit.symbol)
            : fmt::format("It sees the target up to {} {} away, with no blind spot.",
                          numberInWords(band.furthest / unit.size), unit.symbol);
    if (band.furthest < type.range)
        words += " Its tilt cuts the range short.";
    if (const double needed = scenario.requirements.minDetection; type.detection < needed)
        words += fmt::format(" The design asks for a chance of {:g}, so every spot needs several.", needed);
    return words;
}

std::string keptFiguresInWords(const wsn::SensorType& usual, const wsn::SensorType& type) {
    std::vector<std::string> names;
    if (type.verticalViewDegrees && type.verticalViewDegrees == usual.verticalViewDegrees)
        names.emplace_back("vertical view");
    if (type.verticalViewDegrees && type.tiltDegrees == usual.tiltDegrees)
        names.emplace_back("tilt");
    if (type.detection == usual.detection)
        names.emplace_back("chance of detection");
    return names.empty() ? "" : fmt::format("{}{}.", keptFiguresLead, fmt::join(names, ", "));
}

std::string sideEffectsInWords(const wsn::Scenario& before, const wsn::Scenario& after) {
    std::vector<std::string> sentences;
    if (before.geometry != after.geometry)
        sentences.emplace_back(
            "The design is upgraded: walls act where they are drawn, and every spot is judged.");
    if (before.fusion != after.fusion)
        sentences.emplace_back("Any one sensor now raises the alarm.");
    if (before.signal.threshold != after.signal.threshold)
        sentences.emplace_back("The other types' thresholds are now fixed.");
    if (before.signal.eventHeight != after.signal.eventHeight ||
        before.requirements.clearance != after.requirements.clearance)
        sentences.push_back(fmt::format("Events are {0} above the {2}, with a clearance of {1}.",
                                        givenLengthInWords(after.signal.eventHeight, after.units),
                                        givenLengthInWords(after.requirements.clearance, after.units),
                                        surfaceOf(after)));
    if (before.tolerance != after.tolerance)
        sentences.push_back("Plans must hold " + toleranceInWords(after) + ".");
    if (before.minSpacing != after.minSpacing)
        sentences.emplace_back("There is no least spacing.");
    if (before.types.empty() && !after.types.empty())
        sentences.push_back(fateOfOwnSensor(before, after));
    std::erase(sentences, "");
    return fmt::format("{}", fmt::join(sentences, " "));
}

} // namespace picket::app
