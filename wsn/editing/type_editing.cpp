#include "wsn/editing/type_editing.h"

#include "core/input_error.h"
#include "wsn/editing/datasheet.h"
#include "wsn/editing/typed_range.h"
#include "wsn/editing/wall_editing.h"
#include "wsn/import/starter.h"
#include "wsn/model/measures.h"

#include <algorithm>
#include <cmath>

namespace picket::wsn {
namespace {

/// Nobody can aim exactly, so a design's first aimed type brings a tolerance.
void allowForAim(Scenario& scenario) {
    constexpr double aimedAlongWall = 2; // Degrees: a hand's width at 3 m.
    if (scenario.geometry == Geometry::Drawn && scenario.requirements.guarantee == Guarantee::Area &&
        scenario.tolerance.aimDegrees == 0 && std::ranges::count_if(scenario.types, needsAiming) == 1)
        scenario.tolerance.aimDegrees = aimedAlongWall;
}

/// A type may see through only what the site has, so standard materials join it, and unknown names go.
void matchPassesToSite(Scenario& scenario, SensorType& type) {
    for (const Material& material : materialPaletteOf(scenario))
        if (std::ranges::count(type.passes, material.name) > 0)
            ensureMaterial(scenario, material);
    std::erase_if(type.passes, [&scenario](const std::string& name) {
        return std::ranges::count(scenario.materials, name, &Material::name) == 0 &&
               std::ranges::none_of(scenario.kinds, [&name](const CellKind& kind) {
                   return kind.symbol == name || kind.name == name;
               });
    });
}

double dropOf(const Scenario& scenario, const SensorType& type) {
    return type.height.value_or(scenario.signal.sensorHeight) - scenario.signal.eventHeight;
}

} // namespace

Scenario sensorModelOf(const Scenario& scenario) {
    return {.signal = scenario.signal,
            .fusion = scenario.fusion,
            .requirements = {scenario.requirements.minDetection, strictestLevel(scenario)},
            .types = scenario.types,
            .levelUnit = scenario.levelUnit,
            .units = scenario.units,
            .currency = scenario.currency,
            .recordsOnly = scenario.recordsOnly};
}

std::optional<double> typeRange(const Scenario& scenario, const SensorType& type) {
    const std::optional<double> range = signalRange(scenario, type);
    const std::optional<double> radius = radiusOf(scenario, type);
    if (!range || !radius || isRated(type))
        return range;
    const double drop = dropOf(scenario, type); // The radius is a distance in space.
    return std::min(*range, drop == 0 ? *radius : std::sqrt(std::max(0.0, *radius * *radius - drop * drop)));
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
    type.radius = helpsUpTo * std::hypot(range, dropOf(scenario, type));
}

SensorType plainType() {
    return {.name = "sensor"};
}

SensorType withThresholdToSuit(const Scenario& scenario, SensorType type) {
    if (isRated(type))
        return type;
    if (allRated(scenario)) {
        type.threshold =
            type.threshold.value_or(startingThreshold(scenario) * signalOf(scenario, type).noiseSigma);
        return type;
    }
    const Signal first = signalOf(scenario, *std::ranges::find_if_not(typesOf(scenario), isRated));
    if (!first.threshold) {
        type.threshold.reset();
    } else if (!type.threshold) { // As many deviations out as the first type's, so no noisier.
        const Signal own = signalOf(scenario, type);
        if (own.noiseSigma != first.noiseSigma || own.threshold != first.threshold)
            type.threshold = *first.threshold * own.noiseSigma / first.noiseSigma;
    }
    return type;
}

void addType(Scenario& scenario, const SensorType& type) {
    if (isRated(type) && !anyRated(scenario)) {
        addFirstRatedType(scenario, type);
    } else {
        if (scenario.types.empty())
            scenario.types.push_back(plainType());
        scenario.types.push_back(type);
    }
    matchPassesToSite(scenario, scenario.types.back());
    if (needsAiming(type))
        allowForAim(scenario);
}

void mergeTypes(Scenario& scenario, std::span<const SensorType> types) {
    for (const SensorType& given : types) {
        SensorType type = withThresholdToSuit(scenario, given);
        if (scenario.types.empty() && type.name == plainType().name)
            type.name += " 2";
        const std::optional<int> known = findType(scenario, type.name);
        if (known && isRated(type))
            prepareForRatedTypes(scenario);
        known ? replaceType(scenario, *known, type) : addType(scenario, type);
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
    const bool newlyAimed = needsAiming(type) && !needsAiming(scenario.types[index]);
    scenario.types[index] = type;
    matchPassesToSite(scenario, scenario.types[index]);
    if (newlyAimed)
        allowForAim(scenario);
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
    scenario.recordsOnly = scenario.recordsOnly && !scenario.types.empty();
    if (!hasFixedThresholds(scenario))
        scenario.signal.nuisancePerDay.reset();
}

void makeThresholdsAutomatic(Scenario& scenario) {
    scenario.signal.threshold.reset();
    for (SensorType& type : scenario.types)
        type.threshold.reset();
}

void makeThresholdsFixed(Scenario& scenario) {
    if (hasFixedThresholds(scenario))
        return;
    const double deviations = startingThreshold(scenario);
    scenario.signal.threshold = deviations * scenario.signal.noiseSigma;
    for (SensorType& type : scenario.types)
        if (type.noiseSigma)
            type.threshold = deviations * *type.noiseSigma;
}

void renamePassed(Scenario& scenario, const std::string& name, const std::string& newName) {
    for (SensorType& type : scenario.types) {
        std::ranges::replace(type.passes, name, newName);
        std::erase(type.passes, "");
    }
}

} // namespace picket::wsn
