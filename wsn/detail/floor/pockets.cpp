#include "wsn/detail/floor/pockets.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/detail/geometry/wall_segments.h"

#include <map>

namespace picket::wsn {
namespace {

constexpr double hairline = drawingPrecision / 4; ///< Half the width that stands for a wall without any.
constexpr double smallestNook = 0.02; ///< Square metres. Less is a crevice at a joint, in sight of its room.
constexpr double intoWall = 0.02;     ///< Metres. The model's round ends of walls have fewer sides than ours.
constexpr double largestShare = 0.25; ///< Of the ground.

struct Bodies {
    Region all, thick;
};

Bodies bodiesOfWalls(const Scenario& scenario) {
    std::map<double, std::vector<Segment>> byThickness;
    for (const WallSegment& segment : drawnSegmentsOf(scenario))
        if (scenario.materials[segment.material].lossDb > 0)
            byThickness[segment.thickness].push_back(segment.line);
    std::vector<Region> thin;
    std::vector<Region> thick;
    for (const auto& [thickness, lines] : byThickness)
        (thickness > 0 ? thick : thin).push_back(Region::around(lines, std::max(hairline, thickness / 2)));
    const Region solid = Region::unionOf(thick);
    return {solid.joined(Region::unionOf(thin)), solid};
}

} // namespace

Region pocketsIn(const Region& ground, const Scenario& scenario) {
    if (scenario.walls.empty())
        return {};
    const Bodies walls = bodiesOfWalls(scenario);
    std::vector<Region> pockets;
    for (const Region& space : ground.without(walls.all).parts()) {
        if (space.area() < smallestRoom || !space.isWiderThan(narrowestFloor)) {
            pockets.push_back(space);
            continue;
        }
        // A little more than was taken, so that rounding leaves no thread along the walls.
        const Region roomy = space.mitred(-narrowestFloor / 2).mitred(narrowestFloor / 2 + hairline);
        for (const Region& nook : space.without(roomy).parts())
            if (nook.area() >= smallestNook && nook.isWiderThan(drawingPrecision))
                pockets.push_back(nook);
    }
    const Region all = Region::unionOf(pockets);
    if (all.area() > largestShare * ground.area())
        return {};
    return all.mitred(2 * hairline).joined(all.mitred(intoWall).within(walls.thick));
}

} // namespace picket::wsn
