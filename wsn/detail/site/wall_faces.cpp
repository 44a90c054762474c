#include "wsn/detail/site/wall_faces.h"

#include "wsn/detail/base/cells.h"

#include "wsn/model/limits.h"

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
        visit(face,
              site.thinWalls().between(cell % site.grid().width, cell / site.grid().width,
                                       -static_cast<int>(face.outward.x), -static_cast<int>(face.outward.y)));
}

} // namespace

std::vector<WallFace> wallFacesIn(const Site& site, const Box& box) {
    const Scenario& scenario = site.scenario();
    std::vector<WallFace> faces;
    forEachCellIn(site.grid(), box, [&](int cell) {
        forEachEdge(site, cell, [&](const WallFace& face, const Material* material) {
            const std::optional<int> behind = site.grid().cellAt(face.at(0.5, -site.grid().cellSize / 2));
            if (scenario.kindOf(cell).mount &&
                (holdsSensors(material) || (behind && isSolid(scenario.kindOf(*behind)))))
                faces.push_back(face);
        });
    });
    return faces;
}

bool isOnWall(const Site& site, Point point) {
    constexpr double reach = wallReach * (1 + lengthTolerance);
    bool near = false;
    const auto touches = [point](const Box& box) { return distance(point, box.clamped(point)) <= reach; };
    forEachCellIn(site.grid(), Box::around(point, reach), [&](int cell) {
        near = near || (isSolid(site.scenario().kindOf(cell)) && touches(boxOfCell(site.grid(), cell)));
        if (!near && !site.thinWalls().empty())
            forEachEdge(site, cell, [&](const WallFace& face, const Material* material) {
                near = near || (holdsSensors(material) && touches({face.from, face.to}));
            });
    });
    return near;
}

} // namespace picket::wsn
