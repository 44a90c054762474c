#include "wsn/detail/floor/faces.h"

#include "wsn/detail/floor/line_set.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

/// Short lines from each end across those that it nearly meets. They overshoot, so that rounding leaves no
/// gap.
std::vector<Segment> weldsAmong(const std::vector<Segment>& lines) {
    const LineSet all(lines);
    std::vector<Segment> welds;
    for (const Segment& line : lines) {
        for (const Point end : {line.from, line.to}) {
            for (const int i : all.near(end, weldDistance * (1 + lengthTolerance))) {
                const Segment& other = lines[i];
                if (&other == &line || end == other.from || end == other.to)
                    continue;
                const Point foot = other.nearest(end);
                const Point across = drawingPrecision * other.normal();
                if (foot != end)
                    welds.push_back({end, foot});
                if (foot != other.from && foot != other.to)
                    welds.insert(welds.end(), {{foot, foot + across}, {foot, foot - across}});
            }
        }
    }
    return welds;
}

} // namespace

std::vector<Segment> wallLinesOf(const Scenario& scenario) {
    std::vector<Segment> lines;
    for (const WallSegment& segment : drawnSegmentsOf(scenario))
        lines.push_back(segment.line);
    return lines;
}

std::vector<Region> enclosedFaces(std::vector<Segment> lines) {
    if (lines.empty())
        return {};
    const std::vector<Segment> welds = weldsAmong(lines);
    lines.insert(lines.end(), welds.begin(), welds.end());
    return Region::facesOf(lines);
}

std::vector<Region> facesOfGrid(const Grid& grid, std::vector<Segment> lines) {
    const Box box = boxOf(grid);
    const auto [southWest, southEast, northWest, northEast] = box.corners();
    lines.insert(
        lines.end(),
        {{southWest, southEast}, {southEast, northEast}, {northEast, northWest}, {northWest, southWest}});
    std::vector<Region> faces = enclosedFaces(std::move(lines));
    std::erase_if(faces, [&box](const Region& face) { return !box.holds(face.innerPoint()); });
    return faces;
}

} // namespace picket::wsn
