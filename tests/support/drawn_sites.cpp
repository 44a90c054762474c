#include "tests/support/drawn_sites.h"

#include "tests/support/sites.h"
#include "wsn/editing/site_queries.h"
#include "wsn/model/materials.h"
#include "wsn/model/plane.h"

#include <functional>
#include <numbers>

namespace picket::test {
namespace {

using namespace wsn;

void forEachPoint(Scenario& site, const std::function<void(Point&)>& visit) {
    for (WallLine& wall : site.walls)
        std::ranges::for_each(wall.points, visit);
    for (Zone& zone : site.zones)
        std::ranges::for_each(zone.points, visit);
    for (Sensor& sensor : site.sensors)
        visit(sensor.position);
}

double drawFrom(double low, double high, std::mt19937_64& random) {
    return std::uniform_real_distribution(low, high)(random);
}

void addInnerWalls(Scenario& site, Point far, std::mt19937_64& random) {
    const auto across = [&] { return drawFrom(2, far.x - 1, random); };
    const Segment partition{{across(), 1}, {across(), far.y}};
    site.walls.push_back({"drywall", {partition.from, partition.to}});
    site.walls.push_back({random() % 2 == 0 ? "door" : "opening",
                          {partition.at(0.3), partition.at(drawFrom(0.35, 0.6, random))}});
    site.walls.push_back({"glass", {{1.5, 1}, {2.6, 1}}});
    site.walls.push_back(
        {"brick", {partition.at(drawFrom(0.65, 0.9, random)), {across(), drawFrom(2, far.y - 1, random)}}});
    WallLine& curve = site.walls.emplace_back(WallLine{"drywall"});
    const double radius = drawFrom(1, 2.5, random);
    for (int step = 0; step <= 8; ++step)
        curve.points.push_back(far - radius * Point{std::cos(step * std::numbers::pi / 16),
                                                    std::sin(step * std::numbers::pi / 16)});
    const Point corner{across(), drawFrom(2, far.y - 1, random)};
    site.zones.push_back(
        {random() % 2 == 0 ? "." : "!", {corner, corner + Point{0.9, 0.2}, corner + Point{0.3, 0.8}}});
}

} // namespace

Scenario drawnRoom(double width, double depth) {
    const std::vector<Point> corners{{1, 1}, {1 + width, 1}, {1 + width, 1 + depth}, {1, 1 + depth}};
    Scenario site{
        .grid = {static_cast<int>(width) + 3, static_cast<int>(depth) + 3},
        .signal = {.threshold = 5},
        .fusion = {.k = 1},
        .requirements = {.maxFalseAlarm = 0.01, .guarantee = Guarantee::Area},
        .kinds = {{".", "off site", false, false}, {"f", "floor"}, {"!", "critical", true, true, 0, 0, 0.97}},
        .materials = standardMaterials(),
        .walls = {{"brick", corners}},
        .geometry = Geometry::Drawn,
        .zones = {{"f", corners}}};
    site.walls[0].points.push_back(corners[0]);
    site.signal.energy = energyForRange(site, 6).value_or(0);
    return site;
}

Scenario turned(Scenario site, double degrees, Point shift) {
    const Point way{std::cos(degrees * std::numbers::pi / 180), std::sin(degrees * std::numbers::pi / 180)};
    Point low{HUGE_VAL, HUGE_VAL};
    Point high = -low;
    forEachPoint(site, [&](Point& at) {
        at = at.x * way + at.y * turnedLeft(way) + shift;
        low = {std::min(low.x, at.x), std::min(low.y, at.y)};
        high = {std::max(high.x, at.x), std::max(high.y, at.y)};
    });
    Grid& grid = site.grid;
    grid.origin = {std::floor(low.x - 0.5), std::floor(low.y - 0.5)};
    grid.width = static_cast<int>((high.x - grid.origin.x) / grid.cellSize) + 2;
    grid.height = static_cast<int>((high.y - grid.origin.y) / grid.cellSize) + 2;
    return site;
}

Scenario randomDrawnSite(std::mt19937_64& random) {
    const auto oneIn = [&random](unsigned count) { return random() % count == 0; };
    const Point far{std::round(drawFrom(7, 11, random)), drawFrom(5, 8, random)};
    Scenario site = drawnRoom(far.x - 1, far.y - 1);
    addInnerWalls(site, far, random);
    for (Material& material : site.materials)
        material.lossDb /= 3; // So that what is behind a wall still matters.
    site.walls[0].thickness = oneIn(3) ? 0.24 : 0;
    site.walls[1].thickness = oneIn(3) ? 0.1 : 0;
    site.requirements.clearance = oneIn(3) ? drawFrom(0.1, 0.5, random) : 0;
    site.tolerance.position = oneIn(4) ? 0 : drawFrom(0.02, 0.35, random);
    site.grid.cellSize = oneIn(2) ? 1 : drawFrom(0.6, 1.6, random);
    if (!oneIn(3)) {
        site.signal.threshold.reset();
        site.fusion = {.combine = oneIn(3) ? Combine::Votes : Combine::Sum};
    }
    if (!oneIn(3))
        site.fusion.radius = drawFrom(5, 12, random);
    site.signal.energy = energyForRange(site, drawFrom(4, 8, random)).value_or(0);
    if (oneIn(2))
        addRandomTypes(site, random);
    site = oneIn(5) ? turned(site, oneIn(2) ? 0 : 45)
                    : turned(site, drawFrom(0, 360, random),
                             {drawFrom(-50, 50, random), drawFrom(-50, 50, random)});
    forEachPoint(site, [](Point& at) { at = {std::round(at.x * 1e4) / 1e4, std::round(at.y * 1e4) / 1e4}; });
    return site;
}

Scenario withHeights(Scenario site, std::mt19937_64& random) {
    site.signal.eventHeight = drawFrom(0.5, 1.5, random);
    site.signal.sensorHeight = random() % 4 == 0 ? 0.2 : drawFrom(2, 3, random);
    site.tolerance.aimDegrees = random() % 2 == 0 ? 0 : 3;
    for (Material& material : site.materials)
        if (material.name == "drywall" && random() % 3 != 0)
            material.height = drawFrom(0.3, 2.2, random);
    for (SensorType& type : site.types) {
        if (random() % 3 == 0)
            continue;
        type.height = drawFrom(2, 3, random);
        type.tiltDegrees = drawFrom(25, 50, random);
        type.verticalViewDegrees = 2 * type.tiltDegrees + drawFrom(-8, 8, random);
    }
    return site;
}

Scenario randomRatedSite(std::mt19937_64& random) {
    Scenario site = randomDrawnSite(random);
    site.fusion = {.k = random() % 4 == 0 ? 2 : 1};
    site.signal = {};
    site.kinds[2].minDetection = 0.93;
    site.types = {{.name = "wall",
                   .cost = 3,
                   .fieldOfViewDegrees = drawFrom(80, 200, random),
                   .mount = Mount::Wall,
                   .range = drawFrom(5, 12, random),
                   .detection = 0.98},
                  {.name = "ceiling", .cost = 4, .range = drawFrom(3, 6, random), .detection = 0.97}};
    if (random() % 2 == 0)
        site.types[0].passes = {"glass", "door"};
    return random() % 4 == 0 ? site : withHeights(site, random);
}

Scenario randomFadingSite(std::mt19937_64& random) {
    Scenario site = randomDrawnSite(random);
    site.fusion.combine = Combine::Votes;
    site.fusion.k = random() % 3 == 0 ? std::nullopt : std::optional(1 + static_cast<int>(random() % 2));
    site.signal.fadingDb = drawFrom(1, 8, random);
    if (site.signal.threshold) {
        site.signal.nuisancePerDay = drawFrom(10, 200, random);
        if (!site.types.empty())
            site.types[0].fadingDb = drawFrom(0, 8, random);
    }
    return site;
}

std::vector<Sensor> randomMountedSensors(const Scenario& site, int count, std::mt19937_64& random) {
    std::vector<Sensor> sensors;
    for (const Sensor& sensor : randomSensors(site.grid, 20 * count, random))
        if (std::ssize(sensors) < count && site.mountable(sensor.position) &&
            mayMountAt(site, sensor.position))
            sensors.push_back(sensor);
    if (const auto spot = sensors.empty() || random() % 3 == 0
                              ? std::nullopt
                              : nearestWallSpot(site, sensors[0].position, 3))
        sensors[0].position = spot->position;
    if (!site.types.empty())
        pickTypes(site, sensors, random);
    return sensors;
}

} // namespace picket::test
