#pragma once

#include "wsn/model/plane.h"

namespace picket::wsn {

/// A straight piece of wall where it acts, in metres.
struct WallSegment {
    Segment line{};
    int material = 0; ///< Its index in the scenario.
    double thickness = 0;
    int wall = 0; ///< The index of the wall that it was drawn as.
};

/// What is left of the drawn lines once later ones have replaced the parts that they lie on, and loose ends
/// have met the walls beside them. Openings are among them.
[[nodiscard]] std::vector<WallSegment> drawnSegmentsOf(const Scenario& scenario);

/// The indices of the walls without loss that replace no part of another, and so open nothing.
[[nodiscard]] std::vector<int> idleOpeningsOf(const Scenario& scenario);

/// Metres. Files give lengths to a tenth of a millimetre at best, so two lines this close were meant as one.
inline constexpr double drawingPrecision = 2e-4;

} // namespace picket::wsn
