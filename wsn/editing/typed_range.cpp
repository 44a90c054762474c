#include "wsn/editing/typed_range.h"

#include "wsn/editing/type_editing.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

constexpr double typedStepsPerMetre = 1e4; ///< Tenths of a millimetre, in which whole inches are exact too.
/// Relative. Range to energy and back loses far less, and a measured energy comes this near a step only a
/// few times in a million.
constexpr double typedRangeTolerance = 1e-12;

bool sameInputsToRanges(const Scenario& a, const Scenario& b) {
    return a.signal == b.signal && a.requirements == b.requirements && a.types == b.types &&
           a.grid == b.grid && a.kinds == b.kinds && a.cells == b.cells && a.zones == b.zones;
}

/// `edited` is what has become of `type`. Both scenarios are sensor models.
void holdIfTyped(const Scenario& before, const SensorType& type, const Scenario& after, SensorType& edited) {
    const std::optional<double> range = typedRange(before, type);
    if (range && !isRated(edited) && signalOf(before, type).energy == signalOf(after, edited).energy)
        holdRange(after, edited, *range);
}

} // namespace

std::optional<double> signalRange(const Scenario& scenario, const SensorType& type) {
    return isRated(type) ? type.range : sensorRange(withSignalOf(sensorModelOf(scenario), type));
}

std::optional<double> typedRange(const Scenario& scenario, const SensorType& type) {
    const std::optional<double> range = signalRange(scenario, type);
    if (!range || isRated(type))
        return std::nullopt;
    const double rounded = std::round(*range * typedStepsPerMetre) / typedStepsPerMetre;
    return std::abs(rounded - *range) <= typedRangeTolerance * *range ? std::optional(rounded) : std::nullopt;
}

void setSensorRange(Scenario& scenario, double range) {
    SensorType sensor;
    setTypeRange(scenario, sensor, range);
    scenario.signal.energy = signalOf(scenario, sensor).energy;
    if (scenario.fusion.radius)
        scenario.fusion.radius = sensor.radius;
}

void holdRange(const Scenario& scenario, SensorType& type, double range) {
    if (typedRange(scenario, type) == range || range < signalOf(scenario, type).referenceDistance)
        return;
    const std::optional<double> energy = energyForRange(withSignalOf(sensorModelOf(scenario), type), range);
    if (energy && rangeOf("energy").holds(*energy))
        type.energy = energy;
}

void holdTypedRanges(const Scenario& before, Scenario& after) {
    if (sameInputsToRanges(before, after)) // Spares a drag the counting of watched cells.
        return;
    const Scenario oldModel = sensorModelOf(before);
    const Scenario newModel = sensorModelOf(after);
    if (before.types.empty() && after.types.empty()) {
        SensorType sensor;
        holdIfTyped(oldModel, {}, newModel, sensor);
        after.signal.energy = signalOf(newModel, sensor).energy;
    }
    for (SensorType& type : after.types)
        if (const std::optional<int> known = findType(oldModel, type.name))
            holdIfTyped(oldModel, typesOf(oldModel)[*known], newModel, type);
}

} // namespace picket::wsn
