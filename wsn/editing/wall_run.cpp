#include "wsn/editing/wall_run.h"

#include "wsn/model/limits.h"

#include <deque>

namespace picket::wsn {
namespace {

/// The cosine of 40°. Curves are drawn with gentler bends, and a room's corners are 45° at least.
constexpr double gentleBend = 0.766;

double metresTo(std::span<const Point> line, LinePlace place) {
    double metres = place.share * distance(line[place.end - 1], line[place.end]);
    for (std::size_t end = 1; end < place.end; ++end)
        metres += distance(line[end - 1], line[end]);
    return metres;
}

double wholeLength(std::span<const Point> line) {
    return metresTo(line, {line.size() - 1, 1});
}

LinePlace placeAfter(std::span<const Point> line, double metres) {
    for (std::size_t end = 1; end < line.size(); ++end) {
        const double length = distance(line[end - 1], line[end]);
        if (metres < length)
            return {end, std::max(0.0, metres / length)};
        metres -= length;
    }
    return {line.size() - 1, 1};
}

} // namespace

LinePlace placeOn(std::span<const Point> line, Point at) {
    LinePlace best;
    double nearest = std::numeric_limits<double>::infinity();
    for (std::size_t end = 1; end < line.size(); ++end) {
        if (const Segment segment{line[end - 1], line[end]}; segment.distanceTo(at) < nearest) {
            nearest = segment.distanceTo(at);
            best = {end, std::clamp(segment.shareOf(at), 0.0, 1.0)};
        }
    }
    return best;
}

Point pointAt(std::span<const Point> line, LinePlace place) {
    return Segment{line[place.end - 1], line[place.end]}.at(place.share);
}

Point middleOf(std::span<const Point> line) {
    return pointAt(line, placeAfter(line, wholeLength(line) / 2));
}

WallRun::WallRun(const WallLine& wall, std::vector<std::size_t> corners) : m_corners(std::move(corners)) {
    for (const std::size_t corner : m_corners)
        m_points.push_back(wall.points[corner]);
}

WallRun WallRun::through(const WallLine& wall, std::size_t end, const Passes& passes) {
    const std::size_t last = wall.points.size() - 1;
    const bool ring = wall.points.front() == wall.points.back();
    std::deque<std::size_t> ends{end};
    const auto goesOn = [&](std::size_t before, std::size_t after) {
        return ends.size() < last && (ring || before < after) &&
               passes(segmentOf(wall, before), segmentOf(wall, after));
    };
    for (std::size_t known = 0; known < ends.size();) {
        known = ends.size();
        if (const std::size_t next = ends.back() % last + 1; goesOn(ends.back(), next))
            ends.push_back(next);
        if (const std::size_t previous = (ends.front() + last - 2) % last + 1; goesOn(previous, ends.front()))
            ends.push_front(previous);
    }
    ends.push_front(ends.front() - 1);
    return {wall, {ends.begin(), ends.end()}};
}

WallRun WallRun::around(const WallLine& wall, std::size_t end, std::span<const Point> corners) {
    return through(wall, end, [corners](const Segment& before, const Segment& after) {
        const auto isJoint = [&after](Point corner) { return distance(corner, after.from) <= weldDistance; };
        return dot(before.normal(), after.normal()) >= gentleBend || std::ranges::any_of(corners, isJoint);
    });
}

WallRun WallRun::whole(const WallLine& wall, std::size_t end) {
    return through(wall, end, [](const Segment&, const Segment&) { return true; });
}

WallRun WallRun::on(const WallLine& moved) const {
    return {moved, m_corners};
}

std::vector<Point> WallRun::between(LinePlace from, LinePlace to) const {
    const bool backwards = from.end > to.end;
    if (backwards)
        std::swap(from, to);
    std::vector<Point> part{pointAt(m_points, from)};
    const Point last = pointAt(m_points, to);
    for (std::size_t corner = from.end; corner < to.end; ++corner)
        if (std::min(distance(m_points[corner], part.back()), distance(m_points[corner], last)) > samePlace)
            part.push_back(m_points[corner]);
    part.push_back(last);
    if (backwards)
        std::ranges::reverse(part);
    return part;
}

std::vector<Point> WallRun::stretch(LinePlace middle, double metres) const {
    if (m_points.size() == 2)
        return Segment{m_points[0], m_points[1]}.stretch(middle.share, metres);
    const double length = wholeLength(m_points);
    const double start = std::max(0.0, std::min(metresTo(m_points, middle) - metres / 2, length - metres));
    return between(placeAfter(m_points, start), placeAfter(m_points, start + metres));
}

} // namespace picket::wsn
