#pragma once

#include "wsn/import/sheet/bodies.h"

namespace picket::wsn::sheet {

struct FoundWalls {
    drawn::Strokes walls{}; ///< Centre lines, with any thickness.
    drawn::Strokes windows{};
    drawn::Strokes doorways{};
    std::vector<std::string> styles{}; ///< Those that draw walls, the chief one first.
};

/// The style that draws the most wall is believed. Another is, if most of what it draws is joined to those
/// walls. `drawing` is the span of all that is on the page.
[[nodiscard]] FoundWalls wallsAmong(const std::vector<Family>& families, double drawing);

} // namespace picket::wsn::sheet
