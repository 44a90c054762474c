#pragma once

#include "wsn/detail/base/box.h"

namespace picket::wsn {

/// Calls `visit` with the column and the row of each unit square of `squares` that comes within `margin` of a
/// segment, and perhaps a few more. The outer squares stand for all that lies beyond them.
template <class Visit>
void forEachSquareAlong(const TileBox& squares, const Segment& line, double margin, const Visit& visit) {
    const auto xAt = [&line](double y) {
        return line.at(std::clamp((y - line.from.y) / (line.to.y - line.from.y), 0.0, 1.0)).x;
    };
    const Box box = Box::of(line);
    const int last = clampedFloor(box.high.y + margin, squares.top - 1);
    for (int row = clampedFloor(box.low.y - margin, squares.top - 1); row <= last; ++row) {
        const double bottom = row == 0 ? box.low.y : row - margin;
        const double top = row + 1 == squares.top ? box.high.y : row + 1 + margin;
        const std::array ends =
            line.from.y == line.to.y ? std::array{box.low.x, box.high.x} : std::array{xAt(bottom), xAt(top)};
        const int right = clampedFloor(std::ranges::max(ends) + margin, squares.right - 1);
        for (int column = clampedFloor(std::ranges::min(ends) - margin, squares.right - 1); column <= right;
             ++column)
            visit(column, row);
    }
}

/// Numbered segments in square buckets, to find those near a place.
class SegmentIndex {
public:
    /// Segments beyond `bounds` go to its edge.
    SegmentIndex(const Box& bounds, double side);

    /// It will be found by any box within `margin` of it.
    void insert(int id, const Segment& line, double margin);
    /// Lists, in rising order, all that touch `box` and some that do not.
    void find(const Box& box, std::vector<int>& out) const;
    /// The same for those within `margin` of a segment.
    void findAlong(const Segment& line, double margin, std::vector<int>& out) const;
    /// Whether `test` holds for one of those. It may be asked of the same one several times.
    template <class Test>
    [[nodiscard]] bool anyAlong(const Segment& line, double margin, const Test& test) const {
        bool found = false;
        if (!m_buckets.empty())
            forEachSquareAlong(m_squares, {inBuckets(line.from), inBuckets(line.to)}, margin * m_perSide,
                               [&](int column, int row) {
                                   found = found || std::ranges::any_of(
                                                        m_buckets[m_squares.indexOf(column, row)], test);
                               });
        return found;
    }

private:
    [[nodiscard]] Point inBuckets(Point point) const { return m_perSide * (point - m_low); }

    Point m_low;
    double m_perSide;
    TileBox m_squares;
    std::vector<std::vector<int>> m_buckets;
};

} // namespace picket::wsn
