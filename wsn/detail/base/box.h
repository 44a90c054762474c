#pragma once

#include "wsn/model/plane.h"

#include <algorithm>
#include <array>

namespace picket::wsn {

/// A coordinate rounded down to an index from 0 to `high`.
[[nodiscard]] inline int clampedFloor(double value, int high) {
    return static_cast<int>(std::clamp(value, 0.0, static_cast<double>(high)));
}

/// A rectangle in site metres, or in cells where that is said.
struct Box {
    Point low{}, high{};

    [[nodiscard]] static Box around(Point centre, double reach) { return Box{centre, centre}.grown(reach); }
    [[nodiscard]] static Box of(const Segment& segment) {
        return Box{segment.from, segment.from}.joined({segment.to, segment.to});
    }
    [[nodiscard]] Box grown(double by) const {
        return {{low.x - by, low.y - by}, {high.x + by, high.y + by}};
    }
    [[nodiscard]] bool holds(Point p) const {
        return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
    }
    [[nodiscard]] Box shifted(Point by) const {
        return {{low.x + by.x, low.y + by.y}, {high.x + by.x, high.y + by.y}};
    }
    /// The smallest box that holds both.
    [[nodiscard]] Box joined(const Box& other) const {
        return {{std::min(low.x, other.low.x), std::min(low.y, other.low.y)},
                {std::max(high.x, other.high.x), std::max(high.y, other.high.y)}};
    }
    [[nodiscard]] Point middle() const { return {(low.x + high.x) / 2, (low.y + high.y) / 2}; }
    [[nodiscard]] std::array<Point, 4> corners() const {
        return {low, Point{high.x, low.y}, Point{low.x, high.y}, high};
    }
    /// Boxes that only touch do not overlap.
    [[nodiscard]] bool overlaps(const Box& other) const {
        return std::max(std::max(low.x - other.high.x, other.low.x - high.x),
                        std::max(low.y - other.high.y, other.low.y - high.y)) < 0;
    }
    [[nodiscard]] Point clamped(Point p) const {
        return {std::max(low.x, std::min(p.x, high.x)), std::max(low.y, std::min(p.y, high.y))};
    }
};

/// Columns and rows of tiles; the upper ends are excluded.
struct TileBox {
    int left = 0, bottom = 0, right = 0, top = 0;

    bool operator==(const TileBox&) const = default;

    [[nodiscard]] int columns() const { return std::max(0, right - left); }
    [[nodiscard]] int count() const { return columns() * std::max(0, top - bottom); }
    [[nodiscard]] TileBox within(const TileBox& other) const {
        return {std::max(left, other.left), std::max(bottom, other.bottom), std::min(right, other.right),
                std::min(top, other.top)};
    }
    [[nodiscard]] TileBox joined(const TileBox& other) const {
        return {std::min(left, other.left), std::min(bottom, other.bottom), std::max(right, other.right),
                std::max(top, other.top)};
    }
    [[nodiscard]] bool holds(int column, int row) const {
        return std::min({column - left, right - 1 - column, row - bottom, top - 1 - row}) >= 0;
    }
    /// Tiles are numbered by rows within a box.
    [[nodiscard]] int indexOf(int column, int row) const {
        return (row - bottom) * columns() + column - left;
    }
    [[nodiscard]] int columnOf(int index) const { return left + index % columns(); }
    [[nodiscard]] int rowOf(int index) const { return bottom + index / columns(); }
    /// The number in `outer` of this box's tile `index`.
    [[nodiscard]] int indexIn(const TileBox& outer, int index) const {
        return outer.indexOf(columnOf(index), rowOf(index));
    }
};

} // namespace picket::wsn
