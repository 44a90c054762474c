#pragma once

#include "wsn/detail/formats/position_columns.h"
#include "wsn/scenario.h"

#include <functional>

/// The positions in a table whose rows are not sensors, read as those of a position list are.
namespace picket::wsn {

struct TablePlaces {
    std::vector<Point> positions{};   ///< Without the rows that have no GPS fix.
    std::vector<std::size_t> lines{}; ///< Of each.
    std::vector<std::string> notes{};
};

using RowVisitor = std::function<void(const TableRow&)>;
/// `visit` gets every row of data, to read its other columns.
[[nodiscard]] TablePlaces readPlaces(std::string_view text, const std::string& file, const Scenario& site,
                                     const PositionColumns& columns, const RowVisitor& visit);

} // namespace picket::wsn
