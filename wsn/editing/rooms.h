#pragma once

#include "wsn/scenario.h"

namespace picket::wsn {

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
    Grid m_grid;
    std::vector<RoomLabel> m_labels;
    std::vector<int> m_labelByCell; ///< Empty without labels.
};

} // namespace picket::wsn
