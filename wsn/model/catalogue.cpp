#include "wsn/model/catalogue.h"

#include "core/base/text.h"
#include "core/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace picket::wsn {

std::span<const SensorType> typesOf(const Scenario& scenario) {
    static const std::array<SensorType, 1> plain{};
    return scenario.types.empty() ? std::span<const SensorType>(plain) : scenario.types;
}

std::optional<int> findType(const Scenario& scenario, const std::string& name) {
    if (name.empty())
        return 0;
    const auto found = std::ranges::find(scenario.types, name, &SensorType::name);
    return found == scenario.types.end() ? std::nullopt
                                         : std::optional(static_cast<int>(found - scenario.types.begin()));
}

const SensorType& typeOf(const Scenario& scenario, const Sensor& sensor) {
    if (const std::optional<int> index = findType(scenario, sensor.type))
        return typesOf(scenario)[*index];
    std::vector<std::string> names;
    std::ranges::transform(scenario.types, std::back_inserter(names),
                           [](const SensorType& type) { return core::inQuotes(type.name); });
    throw core::InputError({.field = "type",
                            .problem = fmt::format("{} has the type {}, which is not in the catalogue",
                                                   core::inQuotes(sensor.id), core::inQuotes(sensor.type)),
                            .remedy = names.empty() ? "Add it to sensor_types"
                                                    : fmt::format("Use one of {}, or add it to sensor_types",
                                                                  fmt::join(names, ", "))});
}

Signal signalOf(const Scenario& scenario, const SensorType& type) {
    const Signal& usual = scenario.signal;
    return {type.energy.value_or(usual.energy),
            type.decay.value_or(usual.decay),
            type.referenceDistance.value_or(usual.referenceDistance),
            type.noiseSigma.value_or(usual.noiseSigma),
            type.threshold ? type.threshold : usual.threshold,
            usual.decisionsPerSecond};
}

std::optional<double> radiusOf(const Scenario& scenario, const SensorType& type) {
    return type.radius ? type.radius : scenario.fusion.radius;
}

Scenario withSignalOf(Scenario scenario, const SensorType& type) {
    scenario.signal = signalOf(scenario, type);
    scenario.fusion.radius = radiusOf(scenario, type);
    scenario.types.clear();
    scenario.sensors.clear();
    scenario.candidates.clear();
    return scenario;
}

bool everyoneVotes(const Scenario& scenario) {
    return std::ranges::none_of(typesOf(scenario), [&](const SensorType& type) {
        return radiusOf(scenario, type) || isDirectional(type);
    });
}

bool hasFixedThresholds(const Scenario& scenario) {
    return signalOf(scenario, typesOf(scenario)[0]).threshold.has_value();
}

double normalisedHeading(double degrees) {
    return degrees >= 0 && degrees < 360 ? degrees : std::fmod(std::fmod(degrees, 360) + 360, 360);
}

double bearing(Point from, Point to) {
    return normalisedHeading(std::atan2(to.x - from.x, to.y - from.y) * 180 / std::numbers::pi);
}

std::vector<BillLine> billOfMaterials(const Scenario& scenario, std::span<const Sensor> sensors) {
    std::vector<BillLine> bill;
    for (const SensorType& type : typesOf(scenario))
        bill.push_back({type.name, 0, type.cost});
    for (const Sensor& sensor : sensors)
        ++bill[&typeOf(scenario, sensor) - typesOf(scenario).data()].count;
    std::erase_if(bill, [](const BillLine& line) { return line.count == 0; });
    return bill;
}

} // namespace picket::wsn
