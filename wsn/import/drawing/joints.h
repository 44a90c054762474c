#pragma once

#include "wsn/import/drawing/stroke.h"

namespace picket::wsn::drawn {

/// Carries loose ends on to the walls that they nearly meet.
[[nodiscard]] Strokes joined(Strokes walls);

/// Bridges each slit between two solid walls in one line. Where walls of unequal thickness cross them, their
/// middles stop a little apart, and rays would pass through what is solid in the drawing.
[[nodiscard]] Strokes withoutSlits(Strokes walls);

/// Makes each gap a "door" if any of `doors` is drawn at it, or else an "opening". Lines of "glass" may be a
/// door's or a window's, and are a window's unless one stands open. A gap's thickness is that of its jambs.
[[nodiscard]] Strokes withDoors(Strokes gaps, const Strokes& doors);
/// A stroke across each gap in the walls, as `withDoors` leaves it.
[[nodiscard]] Strokes doorways(const Strokes& walls, const Strokes& doors);

/// The lines of `doors` that run from wall to wall, as they do where a window reaches from corner to corner.
[[nodiscard]] Strokes sills(const Strokes& walls, const Strokes& doors);

} // namespace picket::wsn::drawn
