#include "wsn/detail/upgrade/to_drawn.h"

#include "wsn/detail/base/box.h"
#include "wsn/model/limits.h"

namespace picket::wsn {
namespace {

constexpr double leastAlong = 0.7;   ///< The cosine of 45°. A steeper wall only meets the door.
constexpr double leastCovered = 0.7; ///< Of a door. With less wall behind it, it stands in a gap.

/// Shelves and screens stand beside a wall on purpose, so a name has to say that it belongs in one.
bool belongsInWall(const Material& material) {
    const auto isNamed = [&](const char* word) { return material.name.find(word) != std::string::npos; };
    return material.lossDb == 0 ||
           (!material.mount && std::ranges::any_of(std::array{"door", "glass", "window"}, isNamed));
}

const Material& materialOf(const Scenario& scenario, const WallLine& wall) {
    return *std::ranges::find(scenario.materials, wall.material, &Material::name);
}

/// A door is in one wall only, however near the next one is.
std::vector<Segment> nearestOf(const std::vector<Segment>& stretches, const Segment& door) {
    std::vector<Segment> nearest;
    for (const Segment& stretch : stretches) {
        const Point onDoor = door.nearest(stretch.at(0.5));
        const auto hidesIt = [&](const Segment& other) {
            const double share = other.shareOf(onDoor);
            return share > 0 && share < 1 &&
                   other.distanceTo(onDoor) < stretch.distanceTo(onDoor) - weldDistance;
        };
        if (std::ranges::none_of(stretches, hidesIt))
            nearest.push_back(stretch);
    }
    return nearest;
}

/// The stretches of the first `count` walls that lie along a door, in its order and direction.
std::vector<Segment> stretchesBehind(const Scenario& scenario, std::size_t count, const Segment& door,
                                     double reach) {
    std::vector<Segment> stretches;
    const Box near = Box::of(door).grown(reach);
    for (std::size_t i = 0; i < count; ++i) {
        const WallLine& wall = scenario.walls[i];
        if (wall.material == scenario.walls[count].material || materialOf(scenario, wall).lossDb == 0)
            continue;
        for (std::size_t end = 1; end < wall.points.size(); ++end) {
            const Segment line = segmentOf(wall, end);
            if (!Box::of(line).overlaps(near))
                continue;
            const Segment stretch{line.nearest(door.from), line.nearest(door.to)};
            if (stretch.length() > weldDistance &&
                std::abs(dot(line.normal(), door.normal())) >= leastAlong &&
                std::max(door.distanceTo(stretch.from), door.distanceTo(stretch.to)) <= reach)
                stretches.push_back(stretch);
        }
    }
    std::ranges::stable_sort(stretches, {}, [&door](const Segment& one) { return door.shareOf(one.from); });
    return nearestOf(stretches, door);
}

bool needsLaying(const Segment& door, const std::vector<Segment>& stretches) {
    double covered = 0;
    for (const Segment& stretch : stretches)
        covered += stretch.length();
    const auto holdsIt = [&door](const Segment& stretch) {
        const auto off = [&](Point end) { return std::abs(dot(stretch.normal(), end - stretch.from)); };
        return std::max(off(door.from), off(door.to)) <= weldDistance;
    };
    return covered >= leastCovered * door.length() && !std::ranges::all_of(stretches, holdsIt);
}

/// It comes in several lines if the wall behind it does.
std::vector<WallLine> laidOnWalls(const Scenario& scenario, std::size_t index) {
    const WallLine& door = scenario.walls[index];
    const Material& material = materialOf(scenario, door);
    if (!belongsInWall(material))
        return {door};
    // Lines a whole cell apart can snap to one edge. Only an opening makes no sense anywhere else.
    const double reach = scenario.grid.cellSize / (material.lossDb == 0 ? 1 : 2);
    std::vector<WallLine> laid;
    for (std::size_t end = 1; end < door.points.size(); ++end) {
        const Segment drawn = segmentOf(door, end);
        const std::vector<Segment> behind = stretchesBehind(scenario, index, drawn, reach);
        for (const Segment& stretch : needsLaying(drawn, behind) ? behind : std::vector{drawn}) {
            if (laid.empty() || distance(laid.back().points.back(), stretch.from) > samePlace)
                laid.push_back({door.material, {stretch.from}});
            laid.back().points.push_back(stretch.to);
        }
    }
    return laid;
}

} // namespace

void layDoorsOnWalls(Scenario& scenario) {
    std::vector<WallLine> walls;
    for (std::size_t i = 0; i < scenario.walls.size(); ++i)
        std::ranges::move(laidOnWalls(scenario, i), std::back_inserter(walls));
    scenario.walls = std::move(walls);
}

} // namespace picket::wsn
