#pragma once

#include "wsn/scenario.h"

#include <memory>

namespace picket::wsn {

class LineSet;

/// Which label names each cell. A name spreads as far as a drawn wall of any material, a solid cell, a
/// doorway between solid cells, or a cell of another kind. Labels in one room share it out by distance.
class Rooms {
public:
    explicit Rooms(const Scenario& scenario);

    /// An index into `scenario.rooms`; absent where no label reaches.
    [[nodiscard]] std::optional<std::size_t> labelAt(Point point) const;
    /// Empty where no label reaches.
    [[nodiscard]] std::string nameAt(Point point) const;

private:
    /// The cell that stands for a point: its own, unless a drawn wall parts it from that one's centre.
    [[nodiscard]] std::optional<int> cellOnSideOf(Point point) const;

    Grid m_grid;
    std::vector<RoomLabel> m_labels;
    std::shared_ptr<const LineSet> m_walls; ///< Null with snapped walls.
    std::vector<int> m_labelByCell;         ///< Empty without labels.
};

} // namespace picket::wsn
