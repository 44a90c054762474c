#pragma once

#include "wsn/scenario.h"

#include <span>

/// Questions about sensor types.
namespace picket::wsn {

/// The scenario's types, or else one without a name that stands for its `signal`.
[[nodiscard]] std::span<const SensorType> typesOf(const Scenario& scenario);
/// The index among those; absent for a name that is not known.
[[nodiscard]] std::optional<int> findType(const Scenario& scenario, const std::string& name);
/// @throws core::InputError for a name that is not known.
[[nodiscard]] const SensorType& typeOf(const Scenario& scenario, const Sensor& sensor);

/// With the scenario's values in place of those that the type leaves out.
[[nodiscard]] Signal signalOf(const Scenario& scenario, const SensorType& type);
[[nodiscard]] std::optional<double> radiusOf(const Scenario& scenario, const SensorType& type);
/// The scenario with that type's signal and radius as its own, and no catalogue or sensors. So `sensorRange`
/// and its kin speak of the type.
[[nodiscard]] Scenario withSignalOf(Scenario scenario, const SensorType& type);

[[nodiscard]] inline bool isDirectional(const SensorType& type) {
    return type.fieldOfViewDegrees < 360;
}
/// Whether every sensor votes on every cell.
[[nodiscard]] bool everyoneVotes(const Scenario& scenario);
[[nodiscard]] bool hasFixedThresholds(const Scenario& scenario);

/// Degrees clockwise from north, from 0 up to 360.
[[nodiscard]] double bearing(Point from, Point to);
[[nodiscard]] double normalisedHeading(double degrees);

struct BillLine {
    std::string type{};
    int count = 0;
    double unitCost = 0;

    [[nodiscard]] double cost() const { return count * unitCost; }
};
/// One line for each type that is used, in the catalogue's order.
[[nodiscard]] std::vector<BillLine> billOfMaterials(const Scenario& scenario,
                                                    std::span<const Sensor> sensors);

} // namespace picket::wsn
