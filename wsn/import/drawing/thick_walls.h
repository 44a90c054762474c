#pragma once

#include "wsn/import/drawing/sheet.h"

namespace picket::wsn::drawn {

/// The ground within walls whose faces are too far apart for `centreLines`. `lines` are those of all walls.
[[nodiscard]] Region thickWallsOf(const Sheet& sheet, const Strokes& lines);
/// Takes the lines of that ground out of `lines`, and returns a wall for each of its faces.
[[nodiscard]] Strokes takeFaces(const Region& thick, Strokes& lines);
/// The gaps between the ends of such walls, each as thick as its jambs.
[[nodiscard]] Strokes gapsBetween(const Strokes& faces);

} // namespace picket::wsn::drawn
