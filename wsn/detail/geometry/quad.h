#pragma once

#include "wsn/detail/base/box.h"

namespace picket::wsn {

/// A coordinate this near a grid line or a wall, in cells, lies on it. So a point strictly inside is further
/// in.
inline constexpr double onGridLine = 1e-9;

/// A convex quadrilateral, with its corners in the order of `Box::corners`. Corners may coincide, so it can
/// be a triangle, a segment or a point.
struct Quad {
    std::array<Point, 4> corners{};

    [[nodiscard]] static Quad of(const Box& box) { return {box.corners()}; }
    [[nodiscard]] static Quad of(const Segment& line) { return {{line.from, line.to, line.from, line.to}}; }

    /// Shares of the way across and up, from 0 to 1. Lines of equal share cut it into convex parts.
    [[nodiscard]] Point at(double across, double up) const {
        const Point below = corners[0] + across * (corners[1] - corners[0]);
        const Point above = corners[2] + across * (corners[3] - corners[2]);
        return below + up * (above - below);
    }
    [[nodiscard]] Point middle() const {
        return midpoint(midpoint(corners[0], corners[3]), midpoint(corners[1], corners[2]));
    }
    [[nodiscard]] double width() const {
        return std::max(distance(corners[0], corners[1]), distance(corners[2], corners[3]));
    }
    [[nodiscard]] double height() const {
        return std::max(distance(corners[0], corners[2]), distance(corners[1], corners[3]));
    }
    [[nodiscard]] Box box() const {
        return Box::of({corners[0], corners[3]}).joined(Box::of({corners[1], corners[2]}));
    }
    /// Whether it is its own box.
    [[nodiscard]] bool isUpright() const {
        return corners[0].y == corners[1].y && corners[2].y == corners[3].y && corners[0].x == corners[2].x &&
               corners[1].x == corners[3].x;
    }
    [[nodiscard]] Quad shifted(Point by) const {
        return {{corners[0] + by, corners[1] + by, corners[2] + by, corners[3] + by}};
    }
    /// Whether no earlier corner is the same.
    [[nodiscard]] bool isNewCorner(int index) const {
        return std::find(corners.begin(), corners.begin() + index, corners[index]) == corners.begin() + index;
    }
    /// The lower, upper, left and right one.
    [[nodiscard]] std::array<Segment, 4> edges() const {
        return {Segment{corners[0], corners[1]},
                {corners[2], corners[3]},
                {corners[0], corners[2]},
                {corners[1], corners[3]}};
    }
    /// Cut across its longer extent.
    [[nodiscard]] std::array<Quad, 2> halves() const;
    /// It is 0 inside.
    [[nodiscard]] double distanceTo(Point point) const;
};

} // namespace picket::wsn
