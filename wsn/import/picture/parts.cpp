#include "wsn/import/picture/parts.h"

#include "wsn/import/picture/rooms.h"

namespace picket::wsn::picture {
namespace {

constexpr double partsApart = 0.8;     // Metres. Walls that are nearer are of one building.
constexpr double smallestBuilding = 6; // Square metres within its walls. A letter's loop holds less.
constexpr double logoShare = 0.25;     // Of the largest building's extent. A longer line may be a loose wall.
constexpr double logoReach = 2;        // Metres. A porch's posts stand nearer to their building.

bool overlap(const Component& a, const Component& b, int reach) {
    return a.left <= b.right + reach && b.left <= a.right + reach && a.top <= b.bottom + reach &&
           b.top <= a.bottom + reach;
}

/// The walls with all that they enclose.
Mask withRoomsFilled(const Mask& walls) {
    Mask solid(walls.width, walls.height, 1);
    for (const Component& space : piecesOf(inverseOf(walls), Touch::Sides))
        if (space.left == 0 || space.top == 0 || space.right == walls.width - 1 ||
            space.bottom == walls.height - 1)
            space.paint(solid, 0);
    return solid;
}

} // namespace

SheetParts partsOf(const Mask& barriers, double pixel) {
    const Image<float> clearance = distanceTo(barriers);
    const Mask near = where(barriers, [&](int i) { return clearance[i] <= partsApart / 2 / pixel; });
    const Mask solid = withRoomsFilled(near);
    const Mask enclosed = where(solid, [&](int i) { return solid[i] && !near[i]; });
    std::vector<Component> groups = piecesOf(solid, Touch::Corners);
    std::ranges::stable_sort(groups, std::greater(), &Component::area);
    SheetParts parts{.strays = Mask(barriers.width, barriers.height)};
    Mask hemmed = parts.strays;
    for (const Component& group : groups) {
        if (group.shareIn(hemmed) > 0.5)
            continue;
        if (group.shareIn(enclosed) * group.area() * pixel * pixel >= smallestBuilding) {
            Mask own(barriers.width, barriers.height);
            group.paint(own, 1);
            std::ranges::transform(hullOf(own).pixels, hemmed.pixels, hemmed.pixels.begin(), std::bit_or());
            parts.buildings.push_back(group);
        } else if (parts.buildings.empty()) {
            break; // The chief walls do not close, so their rooms may be anywhere.
        } else if (group.extent() < logoShare * parts.buildings[0].extent() &&
                   std::ranges::none_of(parts.buildings, [&](const Component& building) {
                       return overlap(building, group, static_cast<int>(logoReach / pixel));
                   })) {
            group.paint(parts.strays, 1);
        }
    }
    return parts;
}

} // namespace picket::wsn::picture
