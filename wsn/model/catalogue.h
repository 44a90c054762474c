#pragma once

#include "wsn/scenario.h"

#include <limits>
#include <span>

/// Questions about sensor types.
namespace picket::wsn {

/// The scenario's types, or else one without a name that stands for its `signal`.
[[nodiscard]] std::span<const SensorType> typesOf(const Scenario& scenario);
/// The index among those; absent for a name that is not known.
[[nodiscard]] std::optional<int> findType(const Scenario& scenario, const std::string& name);
/// @throws core::InputError for a name that is not known.
[[nodiscard]] const SensorType& typeOf(const Scenario& scenario, const Sensor& sensor);

[[nodiscard]] inline bool isRated(const SensorType& type) {
    return type.range.has_value();
}
[[nodiscard]] bool anyRated(const Scenario& scenario);
/// What a rated type's reading of 0 or 1 is compared with.
inline constexpr double ratedThreshold = 0.5;
/// With the scenario's values in place of those that the type leaves out. A rated type gets a signal that
/// stands in for it: one that is level as far as its range, and passes the threshold with its rated chance.
[[nodiscard]] Signal signalOf(const Scenario& scenario, const SensorType& type);
[[nodiscard]] std::optional<double> radiusOf(const Scenario& scenario, const SensorType& type);
/// The scenario with that type's signal and radius as its own, and no catalogue or sensors. So `sensorRange`
/// and its kin speak of the type.
[[nodiscard]] Scenario withSignalOf(Scenario scenario, const SensorType& type);

[[nodiscard]] inline bool isDirectional(const SensorType& type) {
    return type.fieldOfViewDegrees < 360;
}
/// Whether anything stands above the ground, or looks up or down.
[[nodiscard]] bool hasHeights(const Scenario& scenario);
/// The plan distances in metres between which a type has events in its vertical view, when that is `error`
/// degrees narrower on each side. Nearer lies the blind spot. A rated type's range ends it too.
struct ViewBand {
    double nearest = 0;
    double furthest = std::numeric_limits<double>::infinity(); ///< Below `nearest` if it sees nothing.
};
[[nodiscard]] ViewBand viewBandOf(const Scenario& scenario, const SensorType& type, double error = 0);
/// The chance that a sensor with a fixed threshold says yes in one quiet decision.
[[nodiscard]] double falseYesOf(const Scenario& scenario, const SensorType& type);
/// Whether these sensors' false alarms rest on what the user gave or measured: a nuisance rate for a rated
/// type, and a noise level for any other.
[[nodiscard]] bool falseAlarmsAreAssessed(const Scenario& scenario, std::span<const Sensor> sensors);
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
