#include "app/shared/alternatives.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/model/catalogue.h"

#include <fmt/format.h>

#include <algorithm>

namespace picket::app {
namespace {

const wsn::Alternative* findAlternative(const wsn::Scenario& scenario, const std::string& name) {
    const auto found = std::ranges::find(scenario.alternatives, name, &wsn::Alternative::name);
    return found == scenario.alternatives.end() ? nullptr : &*found;
}

void requireNewAlternativeName(const wsn::Scenario& scenario, const std::string& name) {
    if (core::trimmed(name).empty())
        throw core::InputError({.problem = "an alternative needs a name", .remedy = "Give it one"});
    if (findAlternative(scenario, name) != nullptr)
        throw core::InputError({.problem = "there is already an alternative named " + core::inQuotes(name),
                                .remedy = "Choose another name"});
}

} // namespace

std::string freeAlternativeName(const wsn::Scenario& scenario, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; findAlternative(scenario, name) != nullptr; ++number)
        name = fmt::format("{} ({})", wanted, number);
    return name;
}

void addAlternative(wsn::Scenario& scenario, const std::string& name, std::vector<wsn::Sensor> sensors) {
    requireNewAlternativeName(scenario, name);
    scenario.alternatives.push_back({name, std::move(sensors)});
}

void renameAlternative(wsn::Scenario& scenario, std::size_t index, const std::string& name) {
    if (scenario.alternatives.at(index).name == name)
        return;
    requireNewAlternativeName(scenario, name);
    scenario.alternatives[index].name = name;
}

std::size_t keepLayout(wsn::Scenario& scenario, const wsn::Alternative& layout) {
    const auto found = std::ranges::find(scenario.alternatives, layout.sensors, &wsn::Alternative::sensors);
    const auto index = static_cast<std::size_t>(found - scenario.alternatives.begin());
    if (found == scenario.alternatives.end())
        addAlternative(scenario, freeAlternativeName(scenario, layout.name), layout.sensors);
    return index;
}

void switchLayout(wsn::Scenario& scenario, std::vector<wsn::Sensor> sensors) {
    if (!scenario.sensors.empty() && scenario.sensors != sensors)
        keepLayout(scenario, {"Previous layout", scenario.sensors});
    scenario.sensors = std::move(sensors);
}

const wsn::Alternative& alternativeNamed(const wsn::Scenario& scenario, const std::string& name) {
    if (const wsn::Alternative* found = findAlternative(scenario, name); found != nullptr)
        return *found;
    std::vector<std::string> names;
    names.reserve(scenario.alternatives.size());
    for (const wsn::Alternative& alternative : scenario.alternatives)
        names.push_back(core::inQuotes(alternative.name));
    throw core::InputError(
        {.field = "alternatives",
         .problem = "none is named " + core::inQuotes(name),
         .remedy = names.empty() ? "This scenario has none. Keep one in the editor, under Plan > Alternatives"
                                 : fmt::format("Use one of {}", fmt::join(names, ", "))});
}

double costOfLayout(const wsn::Scenario& scenario) {
    double total = 0;
    for (const wsn::BillLine& line : wsn::billOfMaterials(scenario, scenario.enabledSensors()))
        total += line.cost();
    return total;
}

} // namespace picket::app
