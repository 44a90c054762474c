#pragma once

#include "wsn/detail/geometry/quad.h"

// g++ 12 reports a false overread where a small vector is copied.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <boost/container/small_vector.hpp>
#pragma GCC diagnostic pop

#include <span>

/// Convex polygons, in cells. Cells, the squares in which sensors may end up and walls' outlines are all
/// convex, so cutting by half-planes is all the clipping that the estimators need.
namespace picket::wsn {

/// The points whose `depthOf` is 0 or more.
struct HalfPlane {
    Point inward{}; ///< A unit vector.
    double offset = 0;

    [[nodiscard]] static HalfPlane through(Point point, Point inward) { return {inward, dot(inward, point)}; }
    [[nodiscard]] static HalfPlane leftOf(const Segment& line) { return through(line.from, line.normal()); }
    [[nodiscard]] double depthOf(Point point) const { return dot(inward, point) - offset; }
    [[nodiscard]] HalfPlane opposite() const { return {-inward, -offset}; }
    [[nodiscard]] HalfPlane grown(double by) const { return {inward, offset - by}; }
};

/// Corners, counter-clockwise. Empty for nothing.
using Convex = boost::container::small_vector<Point, 8>;
/// A convex region as the half-planes that all hold it.
using HalfPlanes = boost::container::small_vector<HalfPlane, 8>;

/// Cells. Anything narrower is an effect of rounding, and is dropped.
inline constexpr double sliverWidth = 10 * onGridLine;

[[nodiscard]] Convex convexOf(const Quad& quad);
[[nodiscard]] HalfPlanes halfPlanesOf(const Convex& polygon);
[[nodiscard]] std::vector<Quad> quadsOf(const Convex& polygon);
[[nodiscard]] double areaOf(const Convex& polygon);
[[nodiscard]] Point centroidOf(const Convex& polygon);
[[nodiscard]] Box boxOf(const Convex& polygon);
[[nodiscard]] bool isNarrowerThan(const Convex& polygon, double width);

[[nodiscard]] Convex clipped(const Convex& polygon, const HalfPlane& keep);
[[nodiscard]] Convex clipped(Convex polygon, const HalfPlanes& keep);
/// Takes a region out of some polygons, and drops what that leaves narrower than `leastWidth`.
void subtract(std::vector<Convex>& polygons, const HalfPlanes& region, double leastWidth = sliverWidth);
/// Cuts those that a segment touches along its whole line, and leaves a gap of rounding size. So each lies
/// strictly on one side of every wall that it touches, which is what lets a bound on a beam become exact.
void cutAlong(std::vector<Convex>& polygons, const Segment& line);

/// Within `radius` of a segment. Its round ends are inscribed, so it holds no point that is further off.
[[nodiscard]] HalfPlanes capsuleRound(const Segment& line, double radius);
/// The rectangle that holds every point within `radius` of a segment.
[[nodiscard]] HalfPlanes rectangleRound(const Segment& line, double radius);

} // namespace picket::wsn
