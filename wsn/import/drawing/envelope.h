#pragma once

#include "wsn/import/drawing/stroke.h"

namespace picket::wsn::drawn {

/// The ground that walls keep from the outdoors.
struct Envelope {
    Region ground{};
    Strokes mouths{};               ///< Lines across the ends of corridors, and other gaps between corners.
    std::vector<Region> passages{}; ///< The parts of the ground that only those close.
};
/// `gaps` are the doorways in the walls.
[[nodiscard]] Envelope envelopeOf(const Strokes& walls, const Strokes& gaps);

} // namespace picket::wsn::drawn
