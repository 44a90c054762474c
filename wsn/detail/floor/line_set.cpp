#include "wsn/detail/floor/line_set.h"

#include "wsn/detail/geometry/wall_segments.h"

namespace picket::wsn {
namespace {

SegmentIndex indexOf(const std::vector<Segment>& lines) {
    Box bounds = Box::around(lines.empty() ? Point{} : lines.front().from, 1);
    for (const Segment& line : lines)
        bounds = bounds.joined(Box::of(line));
    SegmentIndex index(bounds, distance(bounds.low, bounds.high) / std::sqrt(lines.size() + 1));
    for (int i = 0; i < std::ssize(lines); ++i)
        index.insert(i, lines[i], drawingPrecision);
    return index;
}

} // namespace

LineSet::LineSet(std::vector<Segment> lines) : m_lines(std::move(lines)), m_index(indexOf(m_lines)) {}

std::vector<int> LineSet::near(Point point, double reach) const {
    std::vector<int> found;
    m_index.find(Box::around(point, reach), found);
    std::erase_if(found, [&](int i) { return m_lines[i].distanceTo(point) > reach; });
    return found;
}

std::optional<Point> LineSet::nearestPoint(Point point, double reach) const {
    const std::vector<int> found = near(point, reach);
    if (found.empty())
        return std::nullopt;
    return m_lines[std::ranges::min(found, {}, [&](int i) { return m_lines[i].distanceTo(point); })].nearest(
        point);
}

bool LineSet::touches(Point point) const {
    return !near(point, drawingPrecision).empty();
}

bool LineSet::blocks(const Segment& way) const {
    std::vector<int> found;
    m_index.findAlong(way, drawingPrecision, found);
    return std::ranges::any_of(found, [&](int i) {
        const Segment& line = m_lines[i];
        return line.crosses(way) ||
               std::min(way.distanceTo(line.from), way.distanceTo(line.to)) <= drawingPrecision;
    });
}

} // namespace picket::wsn
