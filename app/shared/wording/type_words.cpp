#include "app/shared/wording/type_words.h"

#include "app/shared/wording/units.h"
#include "core/base/text.h"
#include "wsn/editing/levels.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/typed_range.h"

#include <fmt/format.h>

namespace picket::app {
namespace {

/// To a tenth of a metre, as datasheets give it, but never with fewer than two digits.
std::string rangeInWords(double metres, wsn::Units units) {
    if (units == wsn::Units::Imperial)
        return lengthInWords(metres, units);
    return metres < 1 ? fmt::format("{:.2g} m", metres) : fmt::format("{:g} m", std::round(10 * metres) / 10);
}

} // namespace

std::string costInWords(double cost) {
    return fmt::format("{:.12g}", cost);
}

std::string costInWords(const wsn::Scenario& scenario, double cost) {
    return scenario.currency.empty() ? costInWords(cost) : priceInWords(cost, scenario.currency);
}

std::string amplitudeInWords(const wsn::Scenario& scenario, double amplitude) {
    const std::optional<double> level = wsn::toLevel(amplitude, wsn::Decibels::OfAmplitude);
    return level && !scenario.levelUnit.empty() ? fmt::format("{:.4g} {}", *level, scenario.levelUnit)
                                                : fmt::format("{:g}", amplitude);
}

std::string energyInWords(const wsn::Scenario& scenario, double energy) {
    const std::optional<double> level = wsn::toLevel(energy, wsn::Decibels::OfEnergy);
    return level && !scenario.levelUnit.empty()
               ? fmt::format("A level of {:.4g} {} at 1 m", *level, scenario.levelUnit)
               : fmt::format("Energy {:g}", energy);
}

std::string datasheetOf(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    const std::optional<double> range = wsn::typeRange(scenario, type);
    std::string words = range ? rangeInWords(*range, scenario.units) : "no range";
    words += wsn::isDirectional(type) ? fmt::format(", {:g}°", type.fieldOfViewDegrees) : ", all round";
    if (type.mount == wsn::Mount::Wall)
        words += ", on a wall";
    if (const double height = wsn::signalOf(scenario, type).sensorHeight; height > 0)
        words += fmt::format(", {} high", givenLengthInWords(height, scenario.units));
    if (!type.passes.empty())
        words += fmt::format(", sees through {}", fmt::join(type.passes, " and "));
    if (type.lossFactor >= wsn::blockedByWalls)
        words += ", blocked by walls";
    else if (type.lossFactor != 1)
        words += fmt::format(", {:g} × the walls' loss", type.lossFactor);
    return type.stock ? fmt::format("{}, {} in stock", words, *type.stock) : words;
}

std::string rangeCaveatOf(const wsn::Scenario& scenario) {
    std::string fromEnergy; // The mildest caveat, so any type's other one comes first.
    for (const wsn::SensorType& type : wsn::typesOf(scenario)) {
        if (wsn::isRated(type))
            continue;
        const std::string subject =
            scenario.types.empty() ? "The range" : "The range of " + core::inQuotes(type.name);
        const std::optional<double> range = wsn::signalRange(scenario, type);
        if (!range)
            return subject + " is blank, because one sensor alone meets the detection requirement nowhere, "
                             "or noise alone meets it.";
        const std::optional<double> typed = wsn::typedRange(scenario, type);
        const Unit unit = plainLengthUnit(scenario.units);
        if (const std::optional<double> radius = wsn::radiusOf(scenario, type);
            radius && *radius < typed.value_or(*range))
            return fmt::format("{} is cut to {:.4g} {} by the group radius. Type a range to set both.",
                               subject, *radius / unit.size, unit.symbol);
        if (!typed && fromEnergy.empty())
            fromEnergy = subject + " follows from the energy, so it can change with the requirements and the "
                                   "watched cells. Type a range to hold it.";
    }
    return fromEnergy;
}

std::vector<std::string> billInWords(const wsn::Scenario& scenario, const std::vector<wsn::Sensor>& sensors) {
    if (scenario.types.empty())
        return {};
    std::vector<std::string> lines(1);
    double total = 0;
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, sensors)) {
        lines.push_back(fmt::format("  {} × {} at {} = {}", line.count, line.type,
                                    costInWords(scenario, line.unitCost),
                                    costInWords(scenario, line.cost())));
        total += line.cost();
    }
    lines[0] = "Total cost " + costInWords(scenario, total);
    return lines;
}

double percentServed(const wsn::Assessment& assessment) {
    if (assessment.judgedArea > 0)
        return 100 * assessment.coveredShare;
    return 100.0 * (assessment.watchedCells - assessment.shortCells) / std::max(1, assessment.watchedCells);
}

std::string servedInWords(const wsn::Assessment& assessment) {
    const double most = assessment.shortCells > 0 ? 99.9 : 100; // The smallest sliver must still show.
    return fmt::format("{:g}%", std::min(most, std::floor(10 * percentServed(assessment) + 1e-9) / 10));
}

} // namespace picket::app
