#pragma once

#include "wsn/assess.h"

/// Sensor types and their costs in words, the same for the terminal, the editor and the report.
namespace picket::app {

[[nodiscard]] std::string costInWords(double cost);
/// With the scenario's currency, if it has one.
[[nodiscard]] std::string costInWords(const wsn::Scenario& scenario, double cost);
/// A noise or a threshold, in the scenario's unit of levels if it has one.
[[nodiscard]] std::string amplitudeInWords(const wsn::Scenario& scenario, double amplitude);
/// Such as "Energy 400", or "A level of -40 dBm at 1 m".
[[nodiscard]] std::string energyInWords(const wsn::Scenario& scenario, double energy);
/// Such as "12 m, 110°, on a wall, blocked by walls".
[[nodiscard]] std::string datasheetOf(const wsn::Scenario& scenario, const wsn::SensorType& type);
/// Why a sensor's range is not, or will not stay, one that was typed. Empty if every type's holds.
[[nodiscard]] std::string rangeCaveatOf(const wsn::Scenario& scenario);
/// The total, and then a line for each type in use. Empty without a catalogue.
[[nodiscard]] std::vector<std::string> billInWords(const wsn::Scenario& scenario,
                                                   const std::vector<wsn::Sensor>& sensors);

/// Of the judged floor, the part that meets its requirement.
[[nodiscard]] double percentServed(const wsn::Assessment& assessment);
/// Rounded down, so that only the whole floor reads as 100%.
[[nodiscard]] std::string servedInWords(const wsn::Assessment& assessment);

} // namespace picket::app
