#pragma once

#include "wsn/detail/formats/json_reader.h"
#include "wsn/scenario.h"

/// Sensor types in JSON, as scenarios and type libraries hold them.
namespace picket::wsn {

/// `usual` is the scenario's signal. Its threshold is dropped if every type asks for an automatic one.
[[nodiscard]] std::vector<SensorType> readTypes(const JsonField& list, Signal& usual, bool needOwnEnergy);
/// Absent for "auto".
[[nodiscard]] std::optional<double> readThreshold(const JsonField& field);
/// One line of JSON.
[[nodiscard]] std::string typeEntry(const SensorType& type);

} // namespace picket::wsn
