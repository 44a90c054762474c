#include "wsn/detail/site/wall_faces.h"

#include "wsn/detail/base/cells.h"
#include "wsn/detail/site/ground_map.h"

namespace picket::wsn {
namespace {

bool isSolid(const CellKind& kind) {
    return !kind.mount && kind.lossDbPerM > 0;
}

bool holdsSensors(const Material* material) {
    return material != nullptr && material->lossDb > 0 && material->mount;
}

/// Calls `visit` with each edge of a cell, and the thin wall on it, which may be null.
template <class Visit>
void forEachEdge(const Site& site, int cell, const Visit& visit) {
    const auto [southWest, southEast, northWest, northEast] = boxOfCell(site.grid(), cell).corners();
    for (const WallFace& face : {WallFace{southWest, southEast, {0, 1}},
                                 {northWest, northEast, {0, -1}},
                                 {southWest, northWest, {1, 0}},
                                 {southEast, northEast, {-1, 0}}})
        visit(face, site.obstacles().edges().between(cell % site.grid().width, cell / site.grid().width,
                                                     -static_cast<int>(face.outward.x),
                                                     -static_cast<int>(face.outward.y)));
}

void addFacesOf(const Site& site, const SiteWall& wall, const Box& box, std::vector<WallFace>& faces) {
    const Convex inside =
        clipped(Convex{wall.line.from, wall.line.to},
                halfPlanesOf(convexOf(Quad::of(
                    Box{site.toCells(box.low), site.toCells(box.high)}.grown(1 + wall.halfThickness)))));
    if (inside.empty())
        return;
    const auto [first, last] =
        std::ranges::minmax(inside, {}, [&wall](Point at) { return wall.line.shareOf(at); });
    const Segment stretch{first, last};
    const int steps = static_cast<int>(std::ceil(stretch.length()));
    for (const Point outward : {wall.normal, -wall.normal}) {
        for (int step = 0; step < steps; ++step) {
            const auto at = [&](double along) {
                return site.toMetres(stretch.at(along / steps) + wall.halfThickness * outward);
            };
            WallFace face{at(step), at(step + 1), outward};
            face.top = wall.material->height.value_or(face.top);
            const auto isFree = [&](double along) {
                return site.mayMountAt(face.at(along, wallTypeGap), face.top);
            };
            if (std::ranges::any_of(std::array{0.5, 0.1, 0.9}, isFree))
                faces.push_back(face);
        }
    }
}

} // namespace

std::vector<WallFace> wallFacesIn(const Site& site, const Box& box) {
    const Scenario& scenario = site.scenario();
    std::vector<WallFace> faces;
    forEachCellIn(site.grid(), box, [&](int cell) {
        forEachEdge(site, cell, [&](const WallFace& face, const Material* material) {
            const std::optional<int> behind = site.grid().cellAt(face.at(0.5, -site.grid().cellSize / 2));
            if ((holdsSensors(material) || (behind && isSolid(scenario.kindOf(*behind)))) &&
                site.ground().anyMountable(cell))
                faces.push_back(face);
        });
    });
    if (site.isDrawn())
        for (const SiteWall* wall : site.obstacles().wallsIn({site.toCells(box.low), site.toCells(box.high)}))
            if (holdsSensors(wall->material))
                addFacesOf(site, *wall, box, faces);
    return faces;
}

double wallReachOf(const Scenario& scenario) {
    return scenario.geometry == Geometry::Drawn ? std::max(scenario.tolerance.position, leastWallReach)
                                                : wallReach;
}

bool isOnWall(const Site& site, Point point, double height) {
    const double reach = wallReachOf(site.scenario()) * (1 + lengthTolerance) / site.grid().cellSize;
    const Point at = site.toCells(point);
    constexpr double justShort = 0.99; // Of the way to the wall, so that only other walls can be in between.
    const auto isInReach = [&](Point foot, double within) {
        return distance(at, foot) <= within &&
               !(site.isDrawn() &&
                 site.obstacles().crossesWall({at, Segment{at, foot}.at(justShort)}, height));
    };
    bool near = false;
    forEachCellIn(site.grid(), Box::around(point, reach * site.grid().cellSize), [&](int cell) {
        near = near || (isSolid(site.scenario().kindOf(cell)) &&
                        isInReach(unitBoxOf(site.grid(), cell).clamped(at), reach));
    });
    thread_local std::vector<const SiteWall*> walls;
    site.obstacles().wallsIn(Box::around(at, reach), walls);
    return near || std::ranges::any_of(walls, [&](const SiteWall* wall) {
               return holdsSensors(wall->material) && wall->reaches(height) &&
                      isInReach(wall->line.nearest(at), reach + wall->halfThickness);
           });
}

} // namespace picket::wsn
