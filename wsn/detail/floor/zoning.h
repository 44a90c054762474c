#pragma once

#include "wsn/detail/floor/region.h"

#include <functional>

/// From zones and cells to regions, and back.
namespace picket::wsn {

using KindTest = std::function<bool(const CellKind&)>;

/// A zone cannot have such a kind.
[[nodiscard]] inline bool hasLoss(const CellKind& kind) {
    return kind.lossDbPerM > 0 || kind.radioLossDbPerM > 0;
}

[[nodiscard]] Region regionOfCells(const Grid& grid, const std::function<bool(int cell)>& chosen);
/// The cells that are painted with such a kind. "." is no paint.
[[nodiscard]] Region paintedGround(const Scenario& scenario, const KindTest& test);
/// All of the grid that is of such a kind, by paint or by zone.
[[nodiscard]] Region groundOf(const Scenario& scenario, const KindTest& test);
/// The cells whose centres it holds.
[[nodiscard]] std::vector<int> cellsIn(const Grid& grid, const Region& region);
/// Whether it is more than what rounding leaves between two lines that were meant as one.
[[nodiscard]] bool hasWidth(const Region& region);

/// Gives a region the kind, and leaves its holes as they were. Zones that it hides are removed.
void layZone(std::vector<Zone>& zones, const Region& region, const std::string& kind);

} // namespace picket::wsn
