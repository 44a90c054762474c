#pragma once

#include "wsn/import/drawing/stroke.h"

namespace picket::wsn::drawn {

/// Lines that run side by side within a wall's thickness become one, down their middle. It stops short of
/// corners and junctions, which `joined` mends.
[[nodiscard]] Strokes centreLines(Strokes strokes);

} // namespace picket::wsn::drawn
