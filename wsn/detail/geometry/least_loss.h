#pragma once

#include "wsn/detail/geometry/obstacles.h"

#include <limits>

namespace picket::wsn {

/// Bounds from below the signal's loss over a beam, for the beams within one part of a site.
class LeastLoss {
public:
    /// It looks at the lossy blocks in `box`. Of more than `most`, it keeps those that cast the widest
    /// shadows from the box's middle; leaving out the rest only lowers the bound.
    LeastLoss(const Obstacles& obstacles, const Exposure& exposure, const Box& box,
              std::size_t most = std::numeric_limits<std::size_t>::max());

    /// In decibels, at most the loss of any ray from `places` to `event`, which is on no grid line or wall.
    [[nodiscard]] double between(const Quad& places, Point event) const;

private:
    [[nodiscard]] double inBlocks(const Box& places, Point event) const;
    [[nodiscard]] double inWalls(const Quad& places, Point event) const;

    const Obstacles& m_obstacles;
    const Exposure& m_exposure;
    double m_cellSize;
    /// Radians. A mark may lie on a snapped wall, so there a ray just beside the beam must count too.
    double m_margin;
    std::vector<LossyBlock> m_blocks;
};

} // namespace picket::wsn
