#pragma once

#include "wsn/import/drawing/stroke.h"

/// Many strokes at once, and the regions among them.
namespace picket::wsn::drawn {

void append(Strokes& strokes, const Strokes& more);
[[nodiscard]] double lengthOf(const Strokes& strokes);
/// There must be one.
[[nodiscard]] Box boundsOf(const Strokes& strokes);
[[nodiscard]] std::vector<Segment> segmentsOf(const Strokes& strokes);
/// Each has the region on its left.
[[nodiscard]] Strokes edgesOf(const Region& region);
/// The share of their length that is in walls with two faces.
[[nodiscard]] double solidShareOf(const Strokes& middles);
/// Of the rectangle that has the same area and perimeter, or of the square if there is none.
[[nodiscard]] double meanWidthOf(const Region& ground);

struct Split {
    Strokes inside{}, outside{};
};
/// Cuts the strokes where they cross the region's edge.
[[nodiscard]] Split splitBy(const Strokes& strokes, const Region& region);

/// Says how near things are to a set of strokes, which must outlive it.
class Nearness {
public:
    explicit Nearness(const Strokes& strokes) : m_strokes(strokes), m_index(strokes) {}
    /// Null if none is within `reach`.
    [[nodiscard]] const Stroke* nearest(Point point, double reach) const;
    /// The parts of `others` that are further than `reach` from all, to within a step of about that length.
    [[nodiscard]] double lengthBeyond(const Strokes& others, double reach) const;

private:
    const Strokes& m_strokes;
    StrokeIndex m_index;
};

} // namespace picket::wsn::drawn
