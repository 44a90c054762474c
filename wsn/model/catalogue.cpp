#include "wsn/model/catalogue.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/model/measures.h"
#include "wsn/model/normal.h"
#include "wsn/model/reading.h"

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

bool anyRated(const Scenario& scenario) {
    return std::ranges::any_of(scenario.types, isRated);
}

Signal signalOf(const Scenario& scenario, const SensorType& type) {
    Signal signal = scenario.signal;
    signal.sensorHeight = type.height.value_or(signal.sensorHeight);
    signal.nuisancePerDay = type.nuisancePerDay ? type.nuisancePerDay : signal.nuisancePerDay;
    signal.energy = type.energy.value_or(signal.energy);
    signal.decay = type.decay.value_or(signal.decay);
    signal.referenceDistance = type.referenceDistance.value_or(signal.referenceDistance);
    signal.noiseSigma = type.noiseSigma.value_or(signal.noiseSigma);
    signal.threshold = type.threshold ? type.threshold : signal.threshold;
    signal.fadingDb = isRated(type) ? 0 : type.fadingDb.value_or(signal.fadingDb);
    if (!isRated(type))
        return signal;
    constexpr double threshold = 8; // Deviations. With nothing in view it says yes once in 1e15 times.
    const double amplitude = std::max(threshold + probit(type.detection.value_or(1)), probabilityTolerance);
    signal.energy = std::pow(amplitude * *type.range, 2);
    signal.decay = 2;
    signal.referenceDistance = *type.range;
    signal.noiseSigma = 1;
    signal.threshold = threshold;
    return signal;
}

std::optional<double> radiusOf(const Scenario& scenario, const SensorType& type) {
    return isRated(type) ? type.range : type.radius ? type.radius : scenario.fusion.radius;
}

bool hasHeights(const Scenario& scenario) {
    return scenario.signal.eventHeight != 0 || scenario.signal.sensorHeight != 0 ||
           std::ranges::any_of(
               scenario.types,
               [](const SensorType& type) { return type.height || type.verticalViewDegrees; }) ||
           std::ranges::any_of(scenario.materials,
                               [](const Material& material) { return material.height.has_value(); });
}

ViewBand viewBandOf(const Scenario& scenario, const SensorType& type, double error) {
    ViewBand band;
    band.furthest = type.range.value_or(band.furthest);
    if (!type.verticalViewDegrees)
        return band;
    const double drop = type.height.value_or(scenario.signal.sensorHeight) - scenario.signal.eventHeight;
    // Looking up at events is the mirror image of looking down.
    const double tilt = drop < 0 ? -type.tiltDegrees : type.tiltDegrees;
    const double half = *type.verticalViewDegrees / 2 - error + lengthTolerance;
    const double steepest = tilt + half;
    const double flattest = tilt - half;
    if (half < 0 || steepest < 0 || flattest > (drop == 0 ? 0 : 90))
        return {0, -1};
    const auto distanceAt = [drop](double degrees) {
        return std::abs(drop) / std::tan(degrees * std::numbers::pi / 180);
    };
    band.nearest = steepest < 90 && drop != 0 ? distanceAt(steepest) : 0;
    band.furthest = flattest > 0 ? std::min(band.furthest, distanceAt(flattest)) : band.furthest;
    return band;
}

double falseYesOf(const Scenario& scenario, const SensorType& type) {
    const Signal signal = signalOf(scenario, type);
    const double nuisance = std::min(1.0, signal.nuisancePerDay.value_or(0) / decisionsPerDay(scenario));
    return isRated(type) ? nuisance
                         : falseYesChance(signal.threshold.value_or(0) / signal.noiseSigma, nuisance);
}

bool falseAlarmsAreAssessed(const Scenario& scenario, std::span<const Sensor> sensors) {
    const auto isKnown = [&](const SensorType& type) {
        return isRated(type) ? signalOf(scenario, type).nuisancePerDay.has_value()
                             : type.noiseSigma || !scenario.startingValues.noiseSigma;
    };
    return sensors.empty() ? std::ranges::all_of(typesOf(scenario), isKnown)
                           : std::ranges::all_of(sensors, [&](const Sensor& sensor) {
                                 return isKnown(typeOf(scenario, sensor));
                             });
}

Scenario withSignalOf(Scenario scenario, const SensorType& type) {
    scenario.signal = signalOf(scenario, type);
    if (isRated(type)) // Its range is on the plan.
        scenario.signal.sensorHeight = scenario.signal.eventHeight;
    scenario.fusion.radius = radiusOf(scenario, type);
    scenario.types.clear();
    scenario.sensors.clear();
    scenario.candidates.clear();
    return scenario;
}

bool everyoneVotes(const Scenario& scenario) {
    return std::ranges::none_of(typesOf(scenario), [&](const SensorType& type) {
        return radiusOf(scenario, type) || isDirectional(type) || type.verticalViewDegrees;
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
