#include "wsn/editing/wall_editing.h"

#include "wsn/detail/base/box.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/wall_run.h"
#include "wsn/editing/zone_editing.h"
#include "wsn/model/materials.h"
#include "wsn/model/plane.h"

#include <map>
#include <set>

namespace picket::wsn {
namespace {

/// Metres. Files give a door's ends to the centimetre, so on a slanted wall they lie a little off it.
constexpr double insetGap = 0.01;

bool isOn(const WallLine& wall, Point at) {
    return distance(at, pointAt(wall.points, placeOn(wall.points, at))) <= insetGap;
}

bool liesOn(const WallLine& inset, const WallLine& host) {
    if (inset.material == host.material || !isOn(host, inset.points[0]))
        return false;
    for (std::size_t end = 1; end < inset.points.size(); ++end)
        if (!isOn(host, inset.points[end]) || !isOn(host, segmentOf(inset, end).at(0.5)))
            return false;
    return true;
}

/// The part of the host along which an inset can slide.
WallRun runUnder(const WallLine& inset, const WallLine& host) {
    return WallRun::around(host, placeOn(host.points, middleOf(inset.points)).end,
                           std::span(inset.points).subspan(1, inset.points.size() - 2));
}

const WallLine* hostOf(const std::vector<WallLine>& walls, int inset) {
    for (int host = 0; host < inset; ++host)
        if (liesOn(walls[inset], walls[host]))
            return &walls[host];
    return nullptr;
}

struct InsetPlace {
    int inset, host;
    auto operator<=>(const InsetPlace&) const = default;
};

std::set<InsetPlace> insetsOn(const std::vector<WallLine>& walls, std::span<const int> hosts) {
    std::multimap<double, int> byX;
    for (int wall = 0; wall < std::ssize(walls); ++wall)
        byX.emplace(walls[wall].points[0].x, wall);
    std::set<InsetPlace> places;
    for (const int host : hosts) {
        for (std::size_t end = 1; end < walls[host].points.size(); ++end) {
            const Box box = Box::of(segmentOf(walls[host], end)).grown(insetGap);
            for (auto at = byX.lower_bound(box.low.x); at != byX.end() && at->first <= box.high.x; ++at)
                if (const WallLine& inset = walls[at->second];
                    at->second > host && box.holds(inset.points[0]) && liesOn(inset, walls[host]))
                    places.insert({at->second, host});
        }
    }
    return places;
}

void resizeInset(WallLine& inset, const WallLine& host, int corner, Point to) {
    const WallRun run = runUnder(inset, host);
    std::array ends{placeOn(run.points(), inset.points.front()), placeOn(run.points(), inset.points.back())};
    ends[corner == 0 ? 0 : 1] = placeOn(run.points(), to);
    if (std::vector<Point> points = run.between(ends[0], ends[1]); points.front() != points.back())
        inset.points = std::move(points);
}

void slideInset(WallLine& inset, const WallLine& host, Point by) {
    const WallRun run = runUnder(inset, host);
    inset.points = run.stretch(placeOn(run.points(), middleOf(inset.points) + by), lengthOf(inset));
}

/// Keeps its width, and its share of the way along the segment that it is on.
void carryInset(WallLine& inset, const WallLine& old, const WallLine& oldHost, const WallLine& host) {
    const WallRun run = runUnder(old, oldHost);
    if (const WallRun moved = run.on(host); moved.points() != run.points())
        inset.points = moved.stretch(placeOn(run.points(), middleOf(old.points)), lengthOf(old));
}

bool liesBeside(const WallLine& inset, const WallLine& host, Point corner) {
    for (std::size_t end = 1; end < inset.points.size(); ++end)
        if (const Segment under = segmentOf(host, placeOn(host.points, segmentOf(inset, end).at(0.5)).end);
            under.from == corner || under.to == corner)
            return true;
    return false;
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
    const int corner = selection.corner.value_or(0);
    const bool atBend = corner > 0 && corner + 1 < std::ssize(before[first].points);
    // The bends of an inset are its wall's, and move with that.
    if (const WallLine* host = selection.walls.size() == 1 && !atBend ? hostOf(before, first) : nullptr)
        return selection.corner ? resizeInset(scenario.walls[first], *host, corner, to)
                                : slideInset(scenario.walls[first], *host, to - from);
    std::vector<int> moved = selection.walls;
    if (selection.corner)
        moved = moveJunction(scenario.walls, from, to);
    else
        shiftWalls(scenario.walls, moved, from, to);
    carryZones(scenario, before, moved);
    for (const auto& [inset, host] : insetsOn(before, moved))
        if (scenario.walls[host].points.size() == before[host].points.size())
            carryInset(scenario.walls[inset], before[inset], before[host], scenario.walls[host]);
}

void setThickness(Scenario& scenario, const WallSelection& selection, double metres) {
    for (const InsetPlace& place : insetsOn(scenario.walls, selection.walls))
        scenario.walls[place.inset].thickness = metres;
    for (const int wall : selection.walls)
        scenario.walls[wall].thickness = metres;
}

void removeWalls(Scenario& scenario, const WallSelection& selection) {
    std::vector<WallLine>& walls = scenario.walls;
    std::vector<int> gone;
    for (const auto& [inset, host] : insetsOn(walls, selection.walls))
        if (!selection.corner || liesBeside(walls[inset], walls[host], anchorOf(scenario, selection)))
            gone.push_back(inset);
    if (selection.corner)
        removeCorner(walls[selection.walls.front()].points, *selection.corner);
    else
        gone.insert(gone.end(), selection.walls.begin(), selection.walls.end());
    for (const int wall : gone)
        walls[wall].points.clear();
    std::erase_if(walls, [](const WallLine& wall) { return wall.points.size() < 2; });
}

std::vector<Material> materialPaletteOf(const Scenario& scenario) {
    Scenario holder{.materials = isOpenCountry(scenario) ? outdoorMaterials() : standardMaterials()};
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
    renamePassed(scenario, name, material.name);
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
    renamePassed(scenario, name, {});
    std::erase_if(scenario.materials, [&name](const Material& material) { return material.name == name; });
}

} // namespace picket::wsn
