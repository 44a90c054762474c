#pragma once

#include "wsn/detail/formats/table.h"
#include "wsn/model/limits.h"

/// Works out what the columns of a table of readings mean.
namespace picket::wsn {

// An energy is an amplitude squared, and may be up to 1e30.
inline constexpr Range amplitudeRange{-1e15, 1e15};
inline constexpr Range decibelRange{-300, 300};

enum class ReadingTable { ByDistance, Quiet };

struct ReadingColumns {
    char separator = ',';
    std::size_t firstLine = 0; ///< Rows before this line are titles or the header.
    std::size_t width = 0;     ///< The fields that a row may have.
    int distance = -1, value = -1, unit = -1;
    std::string distanceUnit{}, valueUnit{}; ///< Empty if the header names none.
    std::vector<std::string> notes{};

    [[nodiscard]] std::vector<int> numbers() const {
        return distance < 0 ? std::vector{value} : std::vector{distance, value};
    }
};
[[nodiscard]] ReadingColumns findReadingColumns(std::string_view text, const std::string& file,
                                                ReadingTable kind);

/// The unit of readings that `text` mentions, in its usual spelling; empty if none.
[[nodiscard]] std::string readingUnitIn(std::string_view text);

} // namespace picket::wsn
