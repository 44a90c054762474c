#include "wsn/editing/wall_editing.h"

#include "wsn/detail/base/box.h"
#include "wsn/model/materials.h"
#include "wsn/model/plane.h"

#include <map>

namespace picket::wsn {
namespace {

/// Metres. Files give a door's ends to the centimetre, so on a slanted wall they lie a little off it.
constexpr double insetGap = 0.01;

bool liesOn(const WallLine& inset, const WallLine& host, std::size_t end) {
    const Segment segment = segmentOf(host, end);
    return inset.points.size() == 2 && inset.material != host.material &&
           segment.distanceTo(inset.points[0]) <= insetGap && segment.distanceTo(inset.points[1]) <= insetGap;
}

std::optional<Segment> hostOf(const std::vector<WallLine>& walls, int inset) {
    for (int host = 0; host < inset; ++host)
        for (std::size_t end = 1; end < walls[host].points.size(); ++end)
            if (liesOn(walls[inset], walls[host], end))
                return segmentOf(walls[host], end);
    return std::nullopt;
}

struct InsetPlace {
    int inset, host;
    std::size_t end; ///< Of the host's segment.
};

std::vector<InsetPlace> insetsOn(const std::vector<WallLine>& walls, std::span<const int> hosts) {
    std::multimap<double, int> byX;
    for (int wall = 0; wall < std::ssize(walls); ++wall)
        if (walls[wall].points.size() == 2)
            byX.emplace(walls[wall].points[0].x, wall);
    std::vector<InsetPlace> places;
    for (const int host : hosts) {
        for (std::size_t end = 1; end < walls[host].points.size(); ++end) {
            const Box box = Box::of(segmentOf(walls[host], end)).grown(insetGap);
            for (auto at = byX.lower_bound(box.low.x); at != byX.end() && at->first <= box.high.x; ++at)
                if (at->second > host && liesOn(walls[at->second], walls[host], end))
                    places.push_back({at->second, host, end});
        }
    }
    return places;
}

void slideInset(WallLine& inset, const Segment& host, std::optional<int> corner, Point to) {
    if (corner) {
        if (host.nearest(to) != inset.points[1 - *corner])
            inset.points[*corner] = host.nearest(to);
        return;
    }
    const double halfway = (host.shareOf(inset.points[1]) - host.shareOf(inset.points[0])) / 2;
    inset.points = host.stretch(host.shareOf(to) + halfway, lengthOf(inset));
}

/// Returns the walls that met there.
std::vector<int> moveJunction(std::vector<WallLine>& walls, Point from, Point to) {
    std::vector<int> moved;
    for (int wall = 0; wall < std::ssize(walls); ++wall) {
        if (std::ranges::count(walls[wall].points, from) > 0) {
            std::ranges::replace(walls[wall].points, from, to);
            moved.push_back(wall);
        }
    }
    return moved;
}

void shiftWalls(std::vector<WallLine>& walls, std::span<const int> moved, Point from, Point to) {
    for (const int wall : moved)
        for (Point& at : walls[wall].points)
            at = {to.x + (at.x - from.x), to.y + (at.y - from.y)};
}

/// A ring stays closed while it has three corners left.
void removeCorner(std::vector<Point>& points, int corner) {
    const bool ring = points.size() > 3 && points.front() == points.back();
    if (ring) {
        points.pop_back();
        corner %= static_cast<int>(points.size());
    }
    points.erase(points.begin() + corner);
    if (ring && points.size() > 2)
        points.push_back(points.front());
}

} // namespace

void moveWalls(Scenario& scenario, const WallSelection& selection, Point to) {
    const std::vector<WallLine> before = scenario.walls;
    const Point from = anchorOf(scenario, selection);
    if (from == to)
        return;
    const int first = selection.walls.front();
    if (const std::optional<Segment> host = hostOf(before, first); host && selection.walls.size() == 1)
        return slideInset(scenario.walls[first], *host, selection.corner, to);
    std::vector<int> moved = selection.walls;
    if (selection.corner)
        moved = moveJunction(scenario.walls, from, to);
    else
        shiftWalls(scenario.walls, moved, from, to);
    for (const auto& [inset, host, end] : insetsOn(before, moved)) {
        const Segment old = segmentOf(before[host], end);
        const Segment now = segmentOf(scenario.walls[host], end);
        if (now.from != old.from || now.to != old.to)
            scenario.walls[inset].points =
                now.stretch(old.shareOf(segmentOf(before[inset], 1).at(0.5)), lengthOf(before[inset]));
    }
}

void removeWalls(Scenario& scenario, const WallSelection& selection) {
    std::vector<WallLine>& walls = scenario.walls;
    std::vector<int> gone;
    for (const auto& [inset, host, end] : insetsOn(walls, selection.walls)) {
        const Segment segment = segmentOf(walls[host], end);
        const Point anchor = anchorOf(scenario, selection);
        if (!selection.corner || segment.from == anchor || segment.to == anchor)
            gone.push_back(inset);
    }
    if (selection.corner)
        removeCorner(walls[selection.walls.front()].points, *selection.corner);
    else
        gone.insert(gone.end(), selection.walls.begin(), selection.walls.end());
    for (const int wall : gone)
        walls[wall].points.clear();
    std::erase_if(walls, [](const WallLine& wall) { return wall.points.size() < 2; });
}

std::vector<Material> materialPaletteOf(const Scenario& scenario) {
    Scenario holder{.materials = standardMaterials()};
    for (const Material& material : scenario.materials)
        replaceMaterial(holder, material.name, material);
    return holder.materials;
}

void ensureMaterial(Scenario& scenario, const Material& material) {
    if (std::ranges::count(scenario.materials, material.name, &Material::name) == 0)
        scenario.materials.push_back(material);
}

void replaceMaterial(Scenario& scenario, const std::string& name, const Material& material) {
    const auto found = std::ranges::find(scenario.materials, name, &Material::name);
    if (found == scenario.materials.end())
        return scenario.materials.push_back(material);
    *found = material;
    for (WallLine& wall : scenario.walls)
        if (wall.material == name)
            wall.material = material.name;
}

void removeMaterial(Scenario& scenario, const std::string& name) {
    WallSelection made;
    for (int wall = 0; wall < std::ssize(scenario.walls); ++wall)
        if (scenario.walls[wall].material == name)
            made.walls.push_back(wall);
    removeWalls(scenario, made);
    std::erase_if(scenario.materials, [&name](const Material& material) { return material.name == name; });
}

} // namespace picket::wsn
