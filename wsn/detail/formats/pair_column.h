#pragma once

#include "wsn/detail/formats/position_columns.h"

#include <span>

/// Position lists with both coordinates in one column.
namespace picket::wsn {

/// Whether `header` names such a column and the first of `rows` has a pair in it. If so, sets its order and
/// unit in `columns`, with a note.
[[nodiscard]] bool findPairColumn(const TableRow& header, std::span<const TableRow> rows,
                                  PositionColumns& columns);

} // namespace picket::wsn
