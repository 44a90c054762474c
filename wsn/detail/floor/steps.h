#pragma once

#include "wsn/detail/floor/region.h"

/// Paint that follows a wall does so in steps, and so overhangs it here and falls short of it there.
namespace picket::wsn {

/// Ground that no wall and no edge of the paint divides.
struct FittedPart {
    Region ground{};
    std::uint8_t painted = 0; ///< An index into the scenario's kinds.
    std::uint8_t meant = 0;   ///< Another, if it is an overhang: the kind on its own side of the wall.
    bool isolated = false;    ///< No cell's centre is in it or in sight of it, so the paint says nothing.
};

/// The parts make up the grid. An overhang holds no cell's centre. If the paint was done on coarser cells, of
/// one of the sizes in `coarserCells`, it holds none of theirs.
[[nodiscard]] std::vector<FittedPart> fittedToWalls(const Scenario& painted,
                                                    const std::vector<Segment>& walls,
                                                    const std::vector<double>& coarserCells = {});

/// The floor that cells show, up to the walls where it follows them, and with straight edges elsewhere.
[[nodiscard]] Region floorUpToWalls(const Grid& grid, const std::vector<bool>& floor,
                                    const std::vector<Segment>& walls);

} // namespace picket::wsn
