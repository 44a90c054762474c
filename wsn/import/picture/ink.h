#pragma once

#include "wsn/import/picture/mask.h"

namespace picket::wsn::picture {

/// What is drawn on a plan, apart from its paper.
struct Ink {
    Mask lines{};  ///< Blank for a photograph.
    Mask blocks{}; ///< Dark areas too wide to be walls. Their rims are among the lines.
    Mask tinted{}; ///< Coloured floor.
};
/// `pixel` is in metres, here and below.
[[nodiscard]] Ink inkOf(const Mask& grey, double pixel);

/// Whether light lines are drawn on a dark ground.
[[nodiscard]] bool isNegative(const std::vector<std::uint8_t>& grey);

/// Rubs out the border of a drawing sheet with its title block, and says whether there was one.
bool eraseSheetFrame(Mask& lines);

/// Fills the closed spaces that are no wider than a wall.
[[nodiscard]] Mask withCavitiesFilled(Mask lines, double pixel);

struct WallInk {
    Mask mask{};
    double thinnest = 0; ///< Metres. 0 if every line counts.
    bool solid = false;  ///< Whether walls are filled in on the plan, so that no thin line can be one.
};
/// The lines that are walls. Without `thinnest`, the drawing's style decides.
[[nodiscard]] WallInk wallInkOf(const Mask& lines, double pixel, std::optional<double> thinnest);

} // namespace picket::wsn::picture
