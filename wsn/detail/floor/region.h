#pragma once

#include "wsn/detail/base/box.h"

#include <memory>
#include <span>

struct GEOSGeom_t;

namespace picket::wsn {

/// The last corner is joined to the first.
using Ring = std::vector<Point>;

struct Polygon {
    Ring outline{};
    std::vector<Ring> holes{};

    [[nodiscard]] std::vector<Ring> rings() const {
        std::vector<Ring> all{outline};
        all.insert(all.end(), holes.begin(), holes.end());
        return all;
    }
};

/// Ground of any shape, in metres. It is for preparing a site, and too slow for an inner loop. Corners are
/// rounded to a hundredth of a millimetre, which makes every operation robust. Copies share their data.
class Region {
public:
    Region();
    /// What a ring winds round an odd number of times, as for a zone.
    explicit Region(const Ring& ring);
    explicit Region(const Polygon& polygon);
    explicit Region(const Box& box);

    [[nodiscard]] static Region unionOf(std::span<const Region> regions);
    /// All within `reach` of the lines.
    [[nodiscard]] static Region around(std::span<const Segment> lines, double reach);
    /// The areas that the lines enclose. They may cross, and loose ends are ignored.
    [[nodiscard]] static std::vector<Region> facesOf(std::span<const Segment> lines);
    [[nodiscard]] static Region hullOf(std::span<const Segment> lines);

    /// With its holes, and all that is in them.
    [[nodiscard]] Region filled() const;
    [[nodiscard]] Region joined(const Region& other) const;
    [[nodiscard]] Region within(const Region& other) const;
    [[nodiscard]] Region without(const Region& other) const;
    /// A negative distance shrinks it. New corners are round.
    [[nodiscard]] Region grown(double by) const;
    /// The same with sharp corners, so that shrinking and growing again restores a room's.
    [[nodiscard]] Region mitred(double by) const;

    [[nodiscard]] bool empty() const;
    [[nodiscard]] double area() const;
    [[nodiscard]] double perimeter() const;
    /// Whether a disc of that diameter fits in somewhere.
    [[nodiscard]] bool isWiderThan(double width) const;
    /// Its outline counts.
    [[nodiscard]] bool holds(Point point) const;
    /// The same for many points, much faster.
    [[nodiscard]] std::vector<bool> holdsEach(std::span<const Point> points) const;
    /// These two need it not to be empty.
    [[nodiscard]] Box bounds() const;
    [[nodiscard]] Point innerPoint() const;

    /// Those that are connected by more than a point.
    [[nodiscard]] std::vector<Region> parts() const;
    /// One for each part, with every ring anticlockwise, and without the corners that lie on a straight side.
    [[nodiscard]] std::vector<Polygon> polygons() const;

private:
    /// Takes over the result of a call to GEOS. @throws core::InputError if that failed.
    explicit Region(GEOSGeom_t* geometry);
    /// Without the lines and points that are left where two regions only touch.
    [[nodiscard]] Region areasOnly() const;

    std::shared_ptr<GEOSGeom_t> m_geometry;
};

} // namespace picket::wsn
