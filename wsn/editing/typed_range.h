#pragma once

#include "wsn/scenario.h"

/// A scenario stores a sensor's energy, from which its range follows. Where a user gave the range instead,
/// these keep it as it was typed.
namespace picket::wsn {

/// `sensorRange` for a type. Unlike `typeRange`, the group radius does not cut it.
[[nodiscard]] std::optional<double> signalRange(const Scenario& scenario, const SensorType& type);
/// The same if it is a round figure, which shows that it was typed. Absent if it follows from a given energy,
/// and for a rated type, which has no energy to adjust.
[[nodiscard]] std::optional<double> typedRange(const Scenario& scenario, const SensorType& type);

/// `setTypeRange` for a scenario without a catalogue. If all its sensors vote, they still do.
void setSensorRange(Scenario& scenario, double range);
/// Changes only the energy, so that the type has that range. Does nothing if no energy gives it.
void holdRange(const Scenario& scenario, SensorType& type, double range);
/// Gives `after` the typed ranges of `before`, except where the edit between them set the energy itself.
void holdTypedRanges(const Scenario& before, Scenario& after);

} // namespace picket::wsn
