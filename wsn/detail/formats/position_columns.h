#pragma once

#include "wsn/detail/formats/table.h"

#include <array>
#include <optional>

/// Works out what the columns of a position list mean.
namespace picket::wsn {

struct PositionColumns {
    char separator = ',';
    std::size_t firstLine = 0;        ///< Rows before this line are titles or the header.
    std::size_t width = 0;            ///< The fields that a row may have.
    std::array<int, 2> axes{-1, -1};  ///< East and north.
    std::array<std::string, 2> units; ///< As written in the header; empty if not.
    bool degrees = false;
    int id = -1, pinned = -1, enabled = -1, unit = -1, type = -1, heading = -1;
    int pair = -1; ///< Holds both coordinates. Then `axes` are two more columns, which it is split into.
    int zone = -1, hemisphere = -1;
    bool hasHeights = false;
    bool hasTilts = false; ///< As in a placement that Picket wrote, where both only repeat the types.
    std::vector<std::string> notes;
};
[[nodiscard]] PositionColumns findColumns(std::string_view text, const std::string& file);

} // namespace picket::wsn
