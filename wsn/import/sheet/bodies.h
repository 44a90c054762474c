#pragma once

#include "wsn/import/sheet/marks.h"

namespace picket::wsn::sheet {

/// A connected patch of paint, or of the gap between two lines, that is as slender as a wall.
struct Body {
    Region region{};
    Box box{};
    double length = 0, width = 0;
};

/// Those that can be reached from `start` by steps no longer than `reach`.
[[nodiscard]] std::vector<const Body*> chainedTo(const Region& start, const std::vector<const Body*>& bodies,
                                                 double reach);
/// For each body, how much of it lies in the region.
[[nodiscard]] std::vector<double> areasWithin(const std::vector<Body>& bodies, const Region& region);

/// What the marks of one style offer as walls.
struct Family {
    std::string style{};
    bool isSolid = false; ///< Filled, hatched or drawn with a heavy pen. Otherwise it has outlines.
    double lightness = 0, pen = 0;
    std::vector<Body> bodies{};
    drawn::Strokes lines{}; ///< Of a light pen.

    /// Of its bodies.
    [[nodiscard]] double length() const;
};

/// One for each style that could draw a wall. No body is thinner than `thinnest`.
[[nodiscard]] std::vector<Family> familiesOf(const std::vector<Mark>& marks, const Box& page,
                                             double thinnest);

} // namespace picket::wsn::sheet
