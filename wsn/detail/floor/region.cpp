#include "wsn/detail/floor/region.h"

#include "core/input_error.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

namespace picket::wsn {
namespace {

constexpr double stepsPerMetre = 1e5; ///< Well within `drawingPrecision`, even after several operations.
constexpr double roundingStep = 1 / stepsPerMetre;
constexpr int chordsPerQuarter = 8; ///< A round corner is then within 0.5% of its radius.
constexpr double longestMitre = 5;  ///< Times the distance. Corners sharper than 23° are cut off.

GEOSContextHandle_t geos() {
    thread_local const std::unique_ptr<GEOSContextHandle_HS, decltype(&GEOS_finish_r)> context(
        GEOS_init_r(), &GEOS_finish_r);
    return context.get();
}

GEOSCoordSequence* sequenceOf(std::span<const Point> points) {
    GEOSCoordSequence* sequence = GEOSCoordSeq_create_r(geos(), points.size(), 2);
    for (unsigned i = 0; i < points.size(); ++i)
        GEOSCoordSeq_setXY_r(geos(), sequence, i, points[i].x, points[i].y);
    return sequence;
}

GEOSGeometry* collectionOf(int type, std::vector<GEOSGeometry*> members) {
    return GEOSGeom_createCollection_r(geos(), type, members.data(), members.size());
}

GEOSGeometry* lineworkOf(std::span<const Segment> lines) {
    std::vector<GEOSGeometry*> members;
    members.reserve(lines.size());
    for (const Segment& line : lines)
        members.push_back(GEOSGeom_createLineString_r(geos(), sequenceOf(std::array{line.from, line.to})));
    return collectionOf(GEOS_MULTILINESTRING, std::move(members));
}

GEOSGeometry* polygonOf(Ring ring) {
    if (ring.size() < 3)
        return GEOSGeom_createEmptyPolygon_r(geos());
    ring.push_back(ring.front());
    return GEOSGeom_createPolygon_r(geos(), GEOSGeom_createLinearRing_r(geos(), sequenceOf(ring)), nullptr,
                                    0);
}

void findPolygons(const GEOSGeometry* geometry, std::vector<const GEOSGeometry*>& found) {
    const int type = GEOSGeomTypeId_r(geos(), geometry);
    if (type == GEOS_POLYGON && GEOSisEmpty_r(geos(), geometry) == 0)
        found.push_back(geometry);
    if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
        for (int i = 0; i < GEOSGetNumGeometries_r(geos(), geometry); ++i)
            findPolygons(GEOSGetGeometryN_r(geos(), geometry, i), found);
}

std::vector<const GEOSGeometry*> polygonsIn(const GEOSGeometry* geometry) {
    std::vector<const GEOSGeometry*> found;
    findPolygons(geometry, found);
    return found;
}

std::vector<GEOSGeometry*> copiesOf(const std::vector<const GEOSGeometry*>& geometries) {
    std::vector<GEOSGeometry*> copies;
    copies.reserve(geometries.size());
    for (const GEOSGeometry* geometry : geometries)
        copies.push_back(GEOSGeom_clone_r(geos(), geometry));
    return copies;
}

/// It starts in the west, so that equal rings are equal lists.
Ring withoutStraightCorners(Ring ring) {
    std::ranges::rotate(ring,
                        std::ranges::min_element(ring, {}, [](Point at) { return std::pair(at.x, at.y); }));
    Ring kept{ring.front()};
    std::size_t last = 0;
    for (std::size_t i = 1; i < ring.size(); ++i) {
        const Segment side{ring[last], ring[(i + 1) % ring.size()]};
        const auto isOff = [&side](Point corner) { return side.distanceTo(corner) > 2 * roundingStep; };
        if (std::ranges::any_of(std::span(ring).subspan(last + 1, i - last), isOff)) {
            kept.push_back(ring[i]);
            last = i;
        }
    }
    if (kept.size() > 3 && Segment{kept.back(), kept[1]}.distanceTo(kept.front()) <= 2 * roundingStep)
        kept.erase(kept.begin());
    return kept;
}

Ring ringOf(const GEOSGeometry* line) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(geos(), line);
    unsigned size = 0;
    GEOSCoordSeq_getSize_r(geos(), sequence, &size);
    Ring ring(size - 1);
    for (unsigned i = 0; i < ring.size(); ++i) {
        Point at;
        GEOSCoordSeq_getXY_r(geos(), sequence, i, &at.x, &at.y);
        ring[i] = {std::round(at.x * stepsPerMetre) / stepsPerMetre + 0.0, // Adding 0 turns -0 into 0.
                   std::round(at.y * stepsPerMetre) / stepsPerMetre + 0.0};
    }
    char anticlockwise = 0;
    GEOSCoordSeq_isCCW_r(geos(), sequence, &anticlockwise);
    if (anticlockwise == 0)
        std::ranges::reverse(ring);
    return withoutStraightCorners(std::move(ring));
}

} // namespace

Region::Region(GEOSGeom_t* geometry) {
    if (geometry == nullptr)
        throw core::InputError({.problem = "the walls and zones could not be divided into areas",
                                .remedy = "Remove lines that are drawn many times over, or simplify them"});
    m_geometry.reset(geometry, [](GEOSGeometry* owned) { GEOSGeom_destroy_r(geos(), owned); });
}

Region::Region() : Region(polygonOf(Ring())) {}

Region::Region(const Ring& ring) : Region(polygonOf(ring)) {
    if (GEOSisValid_r(geos(), m_geometry.get()) != 1)
        *this = Region(GEOSMakeValid_r(geos(), m_geometry.get())).areasOnly();
}

Region::Region(const Polygon& polygon) : Region(polygon.outline) {
    const std::vector<Region> holes(polygon.holes.begin(), polygon.holes.end());
    *this = without(unionOf(holes));
}

Region::Region(const Box& box)
    : Region(polygonOf({box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}})) {}

Region Region::areasOnly() const {
    const int type = GEOSGeomTypeId_r(geos(), m_geometry.get());
    if (type == GEOS_POLYGON || type == GEOS_MULTIPOLYGON)
        return *this;
    return Region(collectionOf(GEOS_MULTIPOLYGON, copiesOf(polygonsIn(m_geometry.get()))));
}

Region Region::unionOf(std::span<const Region> regions) {
    std::vector<const GEOSGeometry*> polygons;
    for (const Region& region : regions)
        findPolygons(region.m_geometry.get(), polygons);
    const Region all(collectionOf(GEOS_GEOMETRYCOLLECTION, copiesOf(polygons)));
    return Region(GEOSUnaryUnionPrec_r(geos(), all.m_geometry.get(), roundingStep)).areasOnly();
}

Region Region::around(std::span<const Segment> lines, double reach) {
    constexpr std::size_t longestRun = 64; // Corners. One strip for a run saves uniting a round end for each.
    std::vector<Region> strips;
    for (std::size_t i = 0; i < lines.size();) {
        std::vector<Point> run{lines[i].from};
        while (i < lines.size() && lines[i].from == run.back() && run.size() < longestRun)
            run.push_back(lines[i++].to);
        strips.push_back(Region(GEOSGeom_createLineString_r(geos(), sequenceOf(run))).grown(reach));
    }
    return unionOf(strips);
}

std::vector<Region> Region::facesOf(std::span<const Segment> lines) {
    const Region drawn(lineworkOf(lines));
    const Region none(lineworkOf({}));
    const Region noded(GEOSUnionPrec_r(geos(), drawn.m_geometry.get(), none.m_geometry.get(), roundingStep));
    const GEOSGeometry* edges = noded.m_geometry.get();
    return Region(GEOSPolygonize_r(geos(), &edges, 1)).parts();
}

Region Region::hullOf(std::span<const Segment> lines) {
    return Region(GEOSConvexHull_r(geos(), Region(lineworkOf(lines)).m_geometry.get())).areasOnly();
}

Region Region::filled() const {
    std::vector<Region> outlines;
    for (const GEOSGeometry* part : polygonsIn(m_geometry.get()))
        outlines.push_back(Region(GEOSGeom_createPolygon_r(
            geos(), GEOSGeom_clone_r(geos(), GEOSGetExteriorRing_r(geos(), part)), nullptr, 0)));
    return unionOf(outlines);
}

Region Region::joined(const Region& other) const {
    return Region(GEOSUnionPrec_r(geos(), m_geometry.get(), other.m_geometry.get(), roundingStep))
        .areasOnly();
}

Region Region::within(const Region& other) const {
    return Region(GEOSIntersectionPrec_r(geos(), m_geometry.get(), other.m_geometry.get(), roundingStep))
        .areasOnly();
}

Region Region::without(const Region& other) const {
    return Region(GEOSDifferencePrec_r(geos(), m_geometry.get(), other.m_geometry.get(), roundingStep))
        .areasOnly();
}

Region Region::grown(double by) const {
    return Region(GEOSBuffer_r(geos(), m_geometry.get(), by, chordsPerQuarter));
}

Region Region::mitred(double by) const {
    return Region(GEOSBufferWithStyle_r(geos(), m_geometry.get(), by, chordsPerQuarter, GEOSBUF_CAP_SQUARE,
                                        GEOSBUF_JOIN_MITRE, longestMitre));
}

bool Region::empty() const {
    return GEOSisEmpty_r(geos(), m_geometry.get()) != 0;
}

double Region::area() const {
    double area = 0;
    GEOSArea_r(geos(), m_geometry.get(), &area);
    return area;
}

double Region::perimeter() const {
    double length = 0;
    GEOSLength_r(geos(), m_geometry.get(), &length);
    return length;
}

bool Region::isWiderThan(double width) const {
    return !empty() && !grown(-width / 2).empty();
}

bool Region::holds(Point point) const {
    if (empty() || !bounds().holds(point))
        return false;
    const Region spot(GEOSGeom_createPointFromXY_r(geos(), point.x, point.y));
    return GEOSIntersects_r(geos(), m_geometry.get(), spot.m_geometry.get()) == 1;
}

std::vector<bool> Region::holdsEach(std::span<const Point> points) const {
    const auto destroy = [](const GEOSPreparedGeometry* owned) { GEOSPreparedGeom_destroy_r(geos(), owned); };
    const std::unique_ptr<const GEOSPreparedGeometry, decltype(destroy)> indexed(
        GEOSPrepare_r(geos(), m_geometry.get()));
    std::vector<bool> held;
    held.reserve(points.size());
    for (const Point point : points) {
        const Region spot(GEOSGeom_createPointFromXY_r(geos(), point.x, point.y));
        held.push_back(GEOSPreparedIntersects_r(geos(), indexed.get(), spot.m_geometry.get()) == 1);
    }
    return held;
}

Box Region::bounds() const {
    Box box;
    GEOSGeom_getXMin_r(geos(), m_geometry.get(), &box.low.x);
    GEOSGeom_getYMin_r(geos(), m_geometry.get(), &box.low.y);
    GEOSGeom_getXMax_r(geos(), m_geometry.get(), &box.high.x);
    GEOSGeom_getYMax_r(geos(), m_geometry.get(), &box.high.y);
    return box;
}

Point Region::innerPoint() const {
    return Region(GEOSPointOnSurface_r(geos(), m_geometry.get())).bounds().low;
}

std::vector<Region> Region::parts() const {
    std::vector<Region> parts;
    for (const GEOSGeometry* polygon : polygonsIn(m_geometry.get()))
        parts.push_back(Region(GEOSGeom_clone_r(geos(), polygon)));
    return parts;
}

std::vector<Polygon> Region::polygons() const {
    std::vector<Polygon> polygons;
    for (const GEOSGeometry* part : polygonsIn(m_geometry.get())) {
        Polygon polygon{ringOf(GEOSGetExteriorRing_r(geos(), part))};
        for (int i = 0; i < GEOSGetNumInteriorRings_r(geos(), part); ++i)
            polygon.holes.push_back(ringOf(GEOSGetInteriorRingN_r(geos(), part, i)));
        std::erase_if(polygon.holes, [](const Ring& hole) { return hole.size() < 3; });
        if (polygon.outline.size() >= 3)
            polygons.push_back(std::move(polygon));
    }
    return polygons;
}

} // namespace picket::wsn
