#pragma once

#include "wsn/model/catalogue.h"

/// Changing a catalogue in a datasheet's terms, and mounting its sensors.
namespace picket::wsn {

/// The loss factor of a sensor that no wall lets through.
inline constexpr double blockedByWalls = 100;

/// All that ranges depend on, and cheap to copy. It has no grid to share a day's false alarms over, so it is
/// given the level.
[[nodiscard]] Scenario sensorModelOf(const Scenario& scenario);
/// How far over open ground one sensor alone meets the detection requirement, and still votes. Absent if it
/// meets it nowhere, or everywhere. A rated type has the range of its datasheet.
[[nodiscard]] std::optional<double> typeRange(const Scenario& scenario, const SensorType& type);
/// Sets the energy, and a radius to suit. @throws core::InputError if no energy gives that range.
void setTypeRange(const Scenario& scenario, SensorType& type, double range);

[[nodiscard]] inline bool needsAiming(const SensorType& type) {
    return isDirectional(type) || type.verticalViewDegrees.has_value();
}

/// The sensor of a scenario without a catalogue, as a type that means the same.
[[nodiscard]] SensorType plainType();
/// With a threshold that is fixed or automatic as the scenario's are, since they cannot be mixed.
[[nodiscard]] SensorType withThresholdToSuit(const Scenario& scenario, SensorType type);

/// A scenario without a catalogue first gets `plainType`, so that its sensors stay what they were. For a
/// rated type, see `addFirstRatedType`.
void addType(Scenario& scenario, const SensorType& type);
/// Each replaces the type of its name, or else is added.
void mergeTypes(Scenario& scenario, std::span<const SensorType> types);
/// Sensors and candidates follow a new name. `index` is among `typesOf`.
void replaceType(Scenario& scenario, int index, const SensorType& type);
/// How many sensors and candidates have the type.
[[nodiscard]] int usesOfType(const Scenario& scenario, int index);
/// Its sensors go with it, and its candidates may take any type.
void removeType(Scenario& scenario, int index);
void makeThresholdsAutomatic(Scenario& scenario);
/// Automatic ones become numbers that keep the limit on false alarms.
void makeThresholdsFixed(Scenario& scenario);
/// Types that see through the material or kind `name` follow its new name, or forget it if that is empty.
void renamePassed(Scenario& scenario, const std::string& name, const std::string& newName);

/// The sensor as dropped at `at`: as `landingPlace` has it, except that it takes what a candidate fixes, and
/// that a wall type goes to a wall nearby. On a wall or in a corner that faces another way than its last
/// place, it turns to look into the room.
[[nodiscard]] Sensor droppedAt(const Scenario& scenario, Sensor sensor, Point at, double tolerance,
                               bool toCentre);
/// Turns those of the sensors that have a field of view, clockwise.
void turnSensors(Scenario& scenario, std::span<const int> sensors, double degrees);
[[nodiscard]] Point pointAhead(Point from, double heading, double metres);

} // namespace picket::wsn
