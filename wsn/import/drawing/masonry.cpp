#include "wsn/import/drawing/masonry.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"
#include "wsn/import/drawn_floor.h"

#include <fmt/core.h>

#include <set>

namespace picket::wsn::drawn {
namespace {

constexpr double leastSlenderness = 3; ///< Length over width. A stouter outline is a small room.

class MasonryFinder {
public:
    explicit MasonryFinder(const Scenario& scenario) : m_faces(enclosedFaces(wallLinesOf(scenario))) {
        for (const Region& face : m_faces)
            m_bounds.push_back(face.bounds());
        for (const WallSegment& segment : drawnSegmentsOf(scenario))
            if (const std::string& material = scenario.materials[segment.material].name;
                material == "door" || material == "opening")
                for (const double side : {-touching, touching})
                    m_entered.insert(faceAt(segment.line.at(0.5) + side * segment.line.normal()));
    }

    [[nodiscard]] Region ground() const {
        std::vector<Region> solid;
        for (int face = 0; face < std::ssize(m_faces); ++face)
            if (!m_entered.contains(face) && isShapedAsWall(m_faces[face]))
                solid.push_back(m_faces[face]);
        return Region::unionOf(solid);
    }

private:
    /// -1 outdoors.
    [[nodiscard]] int faceAt(Point point) const {
        for (int face = 0; face < std::ssize(m_faces); ++face)
            if (m_bounds[face].holds(point) && m_faces[face].holds(point))
                return face;
        return -1;
    }

    /// A corridor that is drawn without doors has rooms along it. A wall's outline has one space all round.
    [[nodiscard]] bool standsFree(const Region& face) const {
        for (const Polygon& polygon : face.polygons()) {
            for (const Ring& ring : polygon.rings()) {
                const double outward = ring == polygon.outline ? -touching : touching;
                std::set<int> beyond;
                for (std::size_t i = 0; i < ring.size(); ++i) {
                    const Segment side{ring[i], ring[(i + 1) % ring.size()]};
                    beyond.insert(faceAt(side.at(0.5) + outward * side.normal()));
                }
                if (beyond.size() > 1)
                    return false;
            }
        }
        return true;
    }

    [[nodiscard]] bool isShapedAsWall(const Region& face) const {
        const double width = meanWidthOf(face);
        if (width > thickestMasonry || face.isWiderThan(2 * std::max(width, thickestWall)))
            return false;
        return width < narrowestRoom || (face.area() >= leastSlenderness * width * width && standsFree(face));
    }

    std::vector<Region> m_faces;
    std::vector<Box> m_bounds;
    std::set<int> m_entered; ///< The faces that have a door or an opening.
};

} // namespace

Region masonryBetweenLines(const Scenario& scenario, const Region& floor, std::vector<std::string>& notes) {
    Region masonry = MasonryFinder(scenario).ground().within(floor);
    if (masonry.area() > mostSolidShare * floor.area())
        return {};
    if (masonry.area() >= leastNotedArea)
        notes.push_back(fmt::format("{:.1f} m² in narrow spaces without a door were taken for masonry or "
                                    "ducts, and are off site. If any is a room, fill it with floor",
                                    masonry.area()));
    return masonry;
}

} // namespace picket::wsn::drawn
