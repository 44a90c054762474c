#pragma once

#include "wsn/editing/datasheet.h"

/// Rated types in words.
namespace picket::app {

/// Such as "a person walking: 1 m high, 0.4 m from walls".
[[nodiscard]] std::string targetInWords(const wsn::Target& target, wsn::Units units);
/// Sentences on the distances at which a rated type has events in view, and on its blind spot.
[[nodiscard]] std::string viewInWords(const wsn::Scenario& scenario, const wsn::SensorType& type);
inline constexpr const char* keptFiguresLead = "Starting values, not from its datasheet: ";
/// A sentence on which of the figures that datasheets seldom give are still the `usual` ones. Empty if none
/// is.
[[nodiscard]] std::string keptFiguresInWords(const wsn::SensorType& usual, const wsn::SensorType& type);
/// Sentences on what else changed when types were added or edited. Empty if nothing did.
[[nodiscard]] std::string sideEffectsInWords(const wsn::Scenario& before, const wsn::Scenario& after);

} // namespace picket::app
