#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Tables of what a sensor measured.
namespace picket::wsn {

struct Readings {
    std::string file{};
    std::vector<double> distances{}; ///< Metres from the event, one for each value. Empty for quiet readings.
    std::vector<double> values{};
    bool decibels = false; ///< Whether a value is 20 log₁₀ of an amplitude, and not the amplitude itself.
    std::string unit{};    ///< Such as "dBm" or "mV"; empty if the table names none.
    std::vector<std::string> notes{}; ///< What was assumed or converted.
};

/// Both take UTF-8 text in any form that a position list may have.
/// @throws core::InputError naming the line.
[[nodiscard]] Readings parseReadings(std::string_view text, const std::string& file);
[[nodiscard]] Readings parseQuietReadings(std::string_view text, const std::string& file);

} // namespace picket::wsn
