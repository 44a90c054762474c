#pragma once

#include "wsn/import/picture/mask.h"

namespace picket::wsn::picture {

/// The middle of a drawn line, in pixels.
struct Stroke {
    std::vector<Point> points{};
    double width = 1;
    bool freeStart = false; ///< Whether it ends there without meeting another.
    bool freeEnd = false;
    std::string material{}; ///< Once it is known to be a wall.
};

/// The centre lines of a mask, from junction to junction, with as few corners as keep their shape.
[[nodiscard]] std::vector<Stroke> strokesOf(const Mask& mask);

/// Where a wall's line carries on across a gap to another wall.
struct Gaps {
    std::vector<Stroke> windows{};  ///< Thin lines are drawn all along these.
    std::vector<Stroke> doorways{}; ///< These are left open.
};
/// Also lengthens each free end to the end of its wall, which thinning has eaten back.
[[nodiscard]] Gaps bridgeGaps(std::vector<Stroke>& strokes, Mask walls, const Mask& lines, double pixel);
/// Adds the windows that leave the line of their wall: double lines, at any angle, from one free end to
/// another.
void addBays(Gaps& gaps, const std::vector<Stroke>& strokes, const Mask& walls, const Mask& lines,
             double pixel);

} // namespace picket::wsn::picture
