#include "wsn/detail/geometry/convex.h"

#include <numbers>
#include <utility>

namespace picket::wsn {
namespace {

/// In each round end of a capsule. They stay within 0.9% of its radius.
constexpr int chordsPerEnd = 12;
/// Cells. Well above the gap that a cut leaves, so that a polygon still touches the wall that it was cut at.
constexpr double touchingGap = 1e-6;

Segment edgeAt(const Convex& polygon, std::size_t start) {
    return {polygon[start], polygon[(start + 1) % polygon.size()]};
}

/// Whether the segment's line passes through or beside the polygon, at a place that the segment reaches.
bool touches(const Convex& polygon, const Segment& line) {
    return !clipped(polygon, rectangleRound(line, touchingGap)).empty();
}

} // namespace

Convex convexOf(const Quad& quad) {
    Convex polygon;
    for (const int corner : {0, 1, 3, 2})
        if (quad.isNewCorner(corner))
            polygon.push_back(quad.corners[corner]);
    return polygon;
}

HalfPlanes halfPlanesOf(const Convex& polygon) {
    HalfPlanes planes;
    for (std::size_t i = 0; i < polygon.size(); ++i)
        if (const Segment edge = edgeAt(polygon, i);
            edge.length() > touchingGap) // A shorter one has no direction.
            planes.push_back(HalfPlane::leftOf(edge));
    return planes;
}

std::vector<Quad> quadsOf(const Convex& polygon) {
    std::vector<Quad> quads;
    for (std::size_t i = 1; i + 1 < polygon.size(); i += 2)
        quads.push_back(
            {{polygon[0], polygon[i], polygon[std::min(i + 2, polygon.size() - 1)], polygon[i + 1]}});
    return quads;
}

double areaOf(const Convex& polygon) {
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i)
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    return twice / 2;
}

Point centroidOf(const Convex& polygon) {
    Point moment;
    double twice = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        const Point a = polygon[i - 1] - polygon[0];
        const Point b = polygon[i] - polygon[0];
        const double weight = std::abs(cross(a, b));
        moment = moment + weight * (a + b);
        twice += weight;
    }
    return twice > 0 ? polygon[0] + 1 / (3 * twice) * moment : polygon[0];
}

Box boxOf(const Convex& polygon) {
    Box box{polygon[0], polygon[0]};
    for (const Point corner : polygon)
        box = box.joined({corner, corner});
    return box;
}

bool isNarrowerThan(const Convex& polygon, double width) {
    if (polygon.size() < 3)
        return true;
    const auto [low, high] = boxOf(polygon);
    return areaOf(polygon) <= width * distance(low, high) / 2;
}

Convex clipped(const Convex& polygon, const HalfPlane& keep) {
    Convex kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const auto [from, to] = edgeAt(polygon, i);
        const double before = keep.depthOf(from);
        const double after = keep.depthOf(to);
        if (before >= 0)
            kept.push_back(from);
        if (before * after < 0)
            kept.push_back(from + before / (before - after) * (to - from));
    }
    return kept;
}

Convex clipped(Convex polygon, const HalfPlanes& keep) {
    for (auto plane = keep.begin(); plane != keep.end() && !polygon.empty(); ++plane)
        polygon = clipped(polygon, *plane);
    return polygon;
}

void subtract(std::vector<Convex>& polygons, const HalfPlanes& region, double leastWidth) {
    const std::size_t count = polygons.size();
    for (std::size_t i = 0; i < count; ++i) {
        if (isNarrowerThan(clipped(polygons[i], region), onGridLine / 2))
            continue;
        Convex rest = std::exchange(polygons[i], {});
        for (const HalfPlane& plane : region) {
            if (Convex outside = clipped(rest, plane.opposite()); !isNarrowerThan(outside, leastWidth))
                polygons.push_back(std::move(outside));
            rest = clipped(rest, plane);
        }
    }
    std::erase_if(polygons, [](const Convex& polygon) { return polygon.empty(); });
}

void cutAlong(std::vector<Convex>& polygons, const Segment& line) {
    const HalfPlane left = HalfPlane::leftOf(line);
    const std::size_t count = polygons.size();
    for (std::size_t i = 0; i < count; ++i) {
        if (!touches(polygons[i], line))
            continue;
        const Convex whole = std::exchange(polygons[i], {});
        for (const HalfPlane& side : {left, left.opposite()})
            if (Convex part = clipped(whole, side.grown(-onGridLine)); !isNarrowerThan(part, sliverWidth))
                polygons.push_back(std::move(part));
    }
    std::erase_if(polygons, [](const Convex& polygon) { return polygon.empty(); });
}

HalfPlanes capsuleRound(const Segment& line, double radius) {
    const HalfPlane left = HalfPlane::leftOf(line);
    const Point along = unitVector(line.to - line.from);
    // The long sides come first, so that subtracting it leaves the floor beside a wall in one part.
    HalfPlanes planes{left.grown(radius), left.opposite().grown(radius)};
    constexpr double step = std::numbers::pi / chordsPerEnd;
    const double toChord = radius * std::cos(step / 2);
    for (int chord = 0; chord < chordsPerEnd; ++chord) {
        const Point inward =
            std::cos((chord + 0.5) * step) * left.inward + std::sin((chord + 0.5) * step) * along;
        planes.push_back(HalfPlane::through(line.from, inward).grown(toChord));
        planes.push_back(HalfPlane::through(line.to, -inward).grown(toChord));
    }
    return planes;
}

HalfPlanes rectangleRound(const Segment& line, double radius) {
    const HalfPlane left = HalfPlane::leftOf(line);
    const Point along = unitVector(line.to - line.from);
    return {left.grown(radius), left.opposite().grown(radius),
            HalfPlane::through(line.from, along).grown(radius),
            HalfPlane::through(line.to, -along).grown(radius)};
}

} // namespace picket::wsn
