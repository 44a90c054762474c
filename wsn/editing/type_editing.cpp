#include "wsn/editing/type_editing.h"

#include "core/input_error.h"
#include "wsn/editing/typed_range.h"
#include "wsn/model/measures.h"

#include <algorithm>

namespace picket::wsn {

Scenario sensorModelOf(const Scenario& scenario) {
    return {.signal = scenario.signal,
            .fusion = scenario.fusion,
            .requirements = {scenario.requirements.minDetection, strictestLevel(scenario)},
            .types = scenario.types};
}

std::optional<double> typeRange(const Scenario& scenario, const SensorType& type) {
    const std::optional<double> range = signalRange(scenario, type);
    if (!range)
        return std::nullopt;
    return std::min(*range, radiusOf(scenario, type).value_or(*range));
}

void setTypeRange(const Scenario& scenario, SensorType& type, double range) {
    constexpr double helpsUpTo = 1.4; // Ranges. A sensor still adds to a group where it is not enough alone.
    if (range < signalOf(scenario, type).referenceDistance)
        throw core::InputError({.problem = "The range is below the reference distance",
                                .remedy = "Give a longer one, or lower the reference distance"});
    const std::optional<double> energy = energyForRange(withSignalOf(sensorModelOf(scenario), type), range);
    if (!energy)
        throw core::InputError({.problem = "Noise alone meets the detection requirement, so no range follows",
                                .remedy = "Lower the false alarm or raise the threshold first"});
    type.energy = energy;
    type.radius = helpsUpTo * range;
}

SensorType plainType() {
    return {.name = "sensor"};
}

SensorType withThresholdToSuit(const Scenario& scenario, SensorType type) {
    const Signal first = signalOf(scenario, typesOf(scenario)[0]);
    if (!first.threshold) {
        type.threshold.reset();
    } else if (!type.threshold) { // As many deviations out as the first type's, so no noisier.
        const Signal own = signalOf(scenario, type);
        if (own.noiseSigma != first.noiseSigma || own.threshold != first.threshold)
            type.threshold = *first.threshold * own.noiseSigma / first.noiseSigma;
    }
    return type;
}

std::vector<SensorType> exampleTypes(const Scenario& scenario) {
    struct Datasheet {
        const char* name;
        double price, range, angle, decay, lossFactor;
        Mount mount;
    };
    constexpr std::array sheets{Datasheet{"microphone", 40, 8, 360, 2, 1, Mount::Anywhere},
                                Datasheet{"ceiling motion", 90, 6, 360, 2, blockedByWalls, Mount::Anywhere},
                                Datasheet{"wall motion", 60, 12, 110, 2, blockedByWalls, Mount::Wall},
                                Datasheet{"camera", 250, 25, 70, 2, blockedByWalls, Mount::Wall},
                                Datasheet{"geophone", 150, 15, 360, 3, 1, Mount::Anywhere}};
    std::vector<SensorType> types;
    for (const Datasheet& sheet : sheets) {
        // A wall type must see the floor at its own foot, which lies outside its angle.
        const double allRound = sheet.mount == Mount::Wall ? 2 : 1;
        types.push_back(withThresholdToSuit(scenario, {.name = std::string(sheet.name) + " (example)",
                                                       .cost = sheet.price,
                                                       .decay = sheet.decay,
                                                       .referenceDistance = allRound,
                                                       .fieldOfViewDegrees = sheet.angle,
                                                       .mount = sheet.mount,
                                                       .lossFactor = sheet.lossFactor}));
        setTypeRange(scenario, types.back(), sheet.range);
    }
    return types;
}

void addType(Scenario& scenario, const SensorType& type) {
    if (scenario.types.empty())
        scenario.types.push_back(plainType());
    scenario.types.push_back(type);
}

void mergeTypes(Scenario& scenario, std::span<const SensorType> types) {
    for (const SensorType& given : types) {
        SensorType type = withThresholdToSuit(scenario, given);
        if (scenario.types.empty() && type.name == plainType().name)
            type.name += " 2";
        if (const std::optional<int> known = findType(scenario, type.name))
            replaceType(scenario, *known, type);
        else
            addType(scenario, type);
    }
}

void replaceType(Scenario& scenario, int index, const SensorType& type) {
    if (scenario.types.empty())
        scenario.types.push_back(plainType());
    std::vector lists{&scenario.sensors, &scenario.candidates};
    for (Alternative& alternative : scenario.alternatives)
        lists.push_back(&alternative.sensors);
    for (std::vector<Sensor>* list : lists)
        for (Sensor& sensor : *list)
            if (sensor.type == scenario.types[index].name)
                sensor.type = type.name;
    scenario.types[index] = type;
}

int usesOfType(const Scenario& scenario, int index) {
    const auto hasIt = [&](const Sensor& sensor) { return findType(scenario, sensor.type) == index; };
    std::ptrdiff_t inAlternatives = 0;
    for (const Alternative& alternative : scenario.alternatives)
        inAlternatives += std::ranges::count_if(alternative.sensors, hasIt);
    return static_cast<int>(
        inAlternatives + std::ranges::count_if(scenario.sensors, hasIt) +
        std::ranges::count(scenario.candidates, scenario.types[index].name, &Sensor::type));
}

void removeType(Scenario& scenario, int index) {
    const auto hasIt = [&](const Sensor& sensor) { return findType(scenario, sensor.type) == index; };
    std::erase_if(scenario.sensors, hasIt);
    for (Alternative& alternative : scenario.alternatives)
        std::erase_if(alternative.sensors, hasIt);
    for (Sensor& candidate : scenario.candidates)
        if (candidate.type == scenario.types[index].name)
            candidate.type.clear();
    scenario.types.erase(scenario.types.begin() + index);
}

void makeThresholdsAutomatic(Scenario& scenario) {
    scenario.signal.threshold.reset();
    for (SensorType& type : scenario.types)
        type.threshold.reset();
}

} // namespace picket::wsn
