#include "app/shared/wording/type_words.h"

#include "wsn/editing/type_editing.h"

#include <fmt/core.h>

namespace picket::app {
namespace {

/// To a tenth of a metre, as datasheets give it, but never with fewer than two digits.
std::string rangeInWords(double metres) {
    return metres < 1 ? fmt::format("{:.2g} m", metres) : fmt::format("{:g} m", std::round(10 * metres) / 10);
}

} // namespace

std::string costInWords(double cost) {
    return fmt::format("{:.12g}", cost);
}

std::string datasheetOf(const wsn::Scenario& scenario, const wsn::SensorType& type) {
    const std::optional<double> range = wsn::typeRange(scenario, type);
    std::string words = range ? rangeInWords(*range) : "no range";
    words += wsn::isDirectional(type) ? fmt::format(", {:g}°", type.fieldOfViewDegrees) : ", all round";
    if (type.mount == wsn::Mount::Wall)
        words += ", on a wall";
    if (type.lossFactor >= wsn::blockedByWalls)
        words += ", blocked by walls";
    else if (type.lossFactor != 1)
        words += fmt::format(", {:g} × the walls' loss", type.lossFactor);
    return type.stock ? fmt::format("{}, {} in stock", words, *type.stock) : words;
}

std::vector<std::string> billInWords(const wsn::Scenario& scenario, const std::vector<wsn::Sensor>& sensors) {
    if (scenario.types.empty())
        return {};
    std::vector<std::string> lines(1);
    double total = 0;
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, sensors)) {
        lines.push_back(fmt::format("  {} × {} at {} = {}", line.count, line.type, costInWords(line.unitCost),
                                    costInWords(line.cost())));
        total += line.cost();
    }
    lines[0] = "Total cost " + costInWords(total);
    return lines;
}

double percentServed(const wsn::Assessment& assessment) {
    return 100.0 * (assessment.watchedCells - assessment.shortCells) / std::max(1, assessment.watchedCells);
}

std::string servedInWords(const wsn::Assessment& assessment) {
    return fmt::format("{:g}%", std::floor(10 * percentServed(assessment) + 1e-9) / 10);
}

} // namespace picket::app
