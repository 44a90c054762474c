#pragma once

#include "wsn/scenario.h"

#include <algorithm>

/// Points as vectors, and straight pieces of line.
namespace picket::wsn {

[[nodiscard]] constexpr Point operator+(Point a, Point b) {
    return {a.x + b.x, a.y + b.y};
}
[[nodiscard]] constexpr Point operator-(Point a, Point b) {
    return {a.x - b.x, a.y - b.y};
}
[[nodiscard]] constexpr Point operator-(Point a) {
    return {-a.x, -a.y};
}
[[nodiscard]] constexpr Point operator*(double factor, Point a) {
    return {factor * a.x, factor * a.y};
}
[[nodiscard]] constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
/// Positive if `b` points to the left of `a`.
[[nodiscard]] constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
[[nodiscard]] constexpr Point turnedLeft(Point a) {
    return {-a.y, a.x};
}
[[nodiscard]] constexpr Point midpoint(Point a, Point b) {
    return {(a.x + b.x) / 2, (a.y + b.y) / 2};
}
/// A zero vector stays as it is.
[[nodiscard]] inline Point unitVector(Point a) {
    const double length = distance({}, a);
    return length > 0 ? Point{a.x / length, a.y / length} : a;
}

/// Places on it are shares of its length, from 0 to 1.
struct Segment {
    Point from{}, to{};

    [[nodiscard]] double length() const { return distance(from, to); }
    [[nodiscard]] Point at(double share) const {
        return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
    }
    /// Of the foot of the perpendicular, which may lie past either end.
    [[nodiscard]] double shareOf(Point p) const {
        const double squared = dot(to - from, to - from);
        return squared > 0 ? dot(p - from, to - from) / squared : 0;
    }
    [[nodiscard]] Point nearest(Point p) const { return at(std::clamp(shareOf(p), 0.0, 1.0)); }
    [[nodiscard]] double distanceTo(Point p) const { return distance(p, nearest(p)); }
    /// The unit vector to its left.
    [[nodiscard]] Point normal() const { return turnedLeft(unitVector(to - from)); }
    /// Whether the ends of `other` lie on opposite sides of this one's line.
    [[nodiscard]] bool parts(const Segment& other) const {
        return cross(to - from, other.from - from) * cross(to - from, other.to - from) < 0;
    }
    [[nodiscard]] bool crosses(const Segment& other) const { return parts(other) && other.parts(*this); }
    /// The ends of a part of it, as near to being centred on `share` as fits.
    [[nodiscard]] std::vector<Point> stretch(double share, double metres) const {
        const double half = metres < length() ? metres / length() / 2 : 0.5;
        const double middle = std::clamp(share, half, 1 - half);
        return {at(middle - half), at(middle + half)};
    }
};

/// The one that ends at corner `end`.
[[nodiscard]] inline Segment segmentOf(const WallLine& wall, std::size_t end) {
    return {wall.points[end - 1], wall.points[end]};
}

/// The one that starts at corner `start`.
[[nodiscard]] inline Segment edgeOf(const Zone& zone, std::size_t start) {
    return {zone.points[start], zone.points[(start + 1) % zone.points.size()]};
}

} // namespace picket::wsn
