#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

/// Numbers, units and flags as people and spreadsheets write them.
namespace picket::wsn {

[[nodiscard]] inline bool among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, word) != words.end();
}

/// Absent if `unit` is no known length. No unit at all means metres.
[[nodiscard]] std::optional<double> metresPer(std::string_view unit);
[[nodiscard]] bool isDegrees(std::string_view unit);
[[nodiscard]] std::optional<bool> parseFlag(std::string_view text);

/// A number as people write it.
struct WrittenNumber {
    double value = 0;
    char decimalMark = 0;   ///< 0 for a whole number.
    bool ambiguous = false; ///< Like 1,234, whose mark may be one for thousands.
    std::string unit{};
};
[[nodiscard]] std::optional<WrittenNumber> parseWritten(std::string_view text);

} // namespace picket::wsn
