#pragma once

#include "wsn/detail/base/box.h"

namespace picket::wsn {

/// A straight piece of a drawn wall. Places on it are shares of its length, from 0 to 1.
struct WallSegment {
    Point from{}, to{};

    [[nodiscard]] double length() const { return distance(from, to); }
    [[nodiscard]] Point at(double share) const {
        return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
    }
    /// Of the foot of the perpendicular, which may lie past either end.
    [[nodiscard]] double shareOf(Point p) const {
        const Point step{to.x - from.x, to.y - from.y};
        const double squared = step.x * step.x + step.y * step.y;
        return squared > 0 ? ((p.x - from.x) * step.x + (p.y - from.y) * step.y) / squared : 0;
    }
    [[nodiscard]] Point nearest(Point p) const { return at(std::clamp(shareOf(p), 0.0, 1.0)); }
    [[nodiscard]] double distanceTo(Point p) const { return distance(p, nearest(p)); }
    [[nodiscard]] Box box() const { return Box{from, from}.joined({to, to}); }
    /// Whether the ends of `other` lie on opposite sides of this one's line.
    [[nodiscard]] bool parts(const WallSegment& other) const {
        const auto side = [this](Point p) {
            return (to.x - from.x) * (p.y - from.y) - (to.y - from.y) * (p.x - from.x);
        };
        return side(other.from) * side(other.to) < 0;
    }
    /// The ends of a part of it, as near to being centred on `share` as fits.
    [[nodiscard]] std::vector<Point> stretch(double share, double metres) const {
        const double half = metres < length() ? metres / length() / 2 : 0.5;
        const double middle = std::clamp(share, half, 1 - half);
        return {at(middle - half), at(middle + half)};
    }
};

/// The one that ends at corner `end`.
[[nodiscard]] inline WallSegment segmentOf(const WallLine& wall, std::size_t end) {
    return {wall.points[end - 1], wall.points[end]};
}

} // namespace picket::wsn
