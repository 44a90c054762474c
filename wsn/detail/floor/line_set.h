#pragma once

#include "wsn/detail/geometry/segment_index.h"

namespace picket::wsn {

/// Lines in metres, whatever they are made of, indexed to find those near a place.
class LineSet {
public:
    explicit LineSet(std::vector<Segment> lines);

    [[nodiscard]] const Segment& operator[](int index) const { return m_lines[index]; }
    /// In rising order, those within `reach` of a point.
    [[nodiscard]] std::vector<int> near(Point point, double reach) const;
    [[nodiscard]] std::optional<Point> nearestPoint(Point point, double reach) const;
    /// These two allow for `drawingPrecision`, so no way slips through a joint.
    [[nodiscard]] bool touches(Point point) const;
    [[nodiscard]] bool blocks(const Segment& way) const;

private:
    std::vector<Segment> m_lines;
    SegmentIndex m_index;
};

} // namespace picket::wsn
