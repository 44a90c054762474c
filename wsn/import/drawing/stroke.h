#pragma once

#include "wsn/detail/floor/region.h"

#include <map>
#include <string_view>

namespace picket::wsn::drawn {

/// Tenths of a millimetre keep the file short.
[[nodiscard]] inline Point tidy(Point at) {
    return {std::round(at.x * 1e4) / 1e4, std::round(at.y * 1e4) / 1e4};
}

/// A straight piece of a drawing, of some length, in metres.
struct Stroke {
    Point from{}, to{};
    std::string_view material{};
    double thickness = 0;

    [[nodiscard]] bool isSolid() const { return thickness > 0; }
    [[nodiscard]] double length() const { return distance(from, to); }
    /// How far along the stroke's line a point is, and how far to the left of it.
    [[nodiscard]] Point local(Point point) const;
    /// The inverse of `local`.
    [[nodiscard]] Point at(double along, double left = 0) const;
    [[nodiscard]] Point nearest(Point point) const { return at(std::clamp(local(point).x, 0.0, length())); }
    [[nodiscard]] bool isParallelTo(const Stroke& other) const;
};
using Strokes = std::vector<Stroke>;

/// Finds the strokes near a place without looking at them all.
class StrokeIndex {
public:
    explicit StrokeIndex(const Strokes& strokes);
    /// In rising order, all that come within `reach` of the line from `a` to `b`, and a few more.
    [[nodiscard]] std::vector<int> near(Point a, Point b, double reach) const;

private:
    using Bucket = std::pair<std::int64_t, std::int64_t>;
    [[nodiscard]] std::vector<Bucket> bucketsAlong(Point a, Point b, double reach) const;

    double m_side = 1;
    std::map<Bucket, std::vector<int>> m_buckets;
};

} // namespace picket::wsn::drawn
