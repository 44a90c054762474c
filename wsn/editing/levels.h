#pragma once

#include <cmath>
#include <optional>

/// Amplitudes and energies as levels in decibels, for a scenario that has a `levelUnit`.
namespace picket::wsn {

/// How many decibels a factor of ten makes.
enum class Decibels { OfEnergy = 10, OfAmplitude = 20 };

/// Absent unless the value is above 0.
[[nodiscard]] inline std::optional<double> toLevel(std::optional<double> value, Decibels scale) {
    return value && *value > 0 ? std::optional(static_cast<int>(scale) * std::log10(*value)) : std::nullopt;
}

[[nodiscard]] inline std::optional<double> fromLevel(std::optional<double> level, Decibels scale) {
    return level ? std::optional(std::pow(10.0, *level / static_cast<int>(scale))) : std::nullopt;
}

} // namespace picket::wsn
