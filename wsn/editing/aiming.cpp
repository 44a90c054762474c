#include "wsn/editing/editing.h"
#include "wsn/editing/site_queries.h"
#include "wsn/editing/surroundings.h"
#include "wsn/editing/type_editing.h"
#include "wsn/editing/wall_editing.h"
#include "wsn/model/limits.h"

#include <algorithm>
#include <numbers>

namespace picket::wsn {
namespace {

double mountingHeightOf(const Scenario& scenario, const Sensor& sensor) {
    return typeOf(scenario, sensor).height.value_or(scenario.signal.sensorHeight);
}

std::optional<WallSpot> wallSpotNear(const Scenario& scenario, Point at, double reach, double height) {
    return nearestWallSpot(surroundingsOf(scenario, at, reach), at, reach, height);
}

/// The heading that looks into the room: straight out from a wall, and half way between the walls of a
/// corner.
double outlookFrom(const Scenario& scenario, const WallSpot& spot, double height) {
    constexpr double probeAhead = 0.4; // Metres.
    constexpr double cornerReach =
        0.3;                         // Less than that, so that the probe does not find the spot's own wall.
    constexpr double mostTurn = 150; // Degrees. Beyond it a wall is opposite, and makes no corner.
    const std::optional<WallSpot> side =
        wallSpotNear(scenario, pointAhead(spot.position, spot.heading, probeAhead), cornerReach, height);
    const double turn = side ? std::remainder(side->heading - spot.heading, 360) : 0;
    return spot.heading + (std::abs(turn) < mostTurn ? turn / 2 : 0);
}

Sensor hungOn(const Scenario& scenario, Sensor sensor, const WallSpot& spot) {
    constexpr double perDegree = 10;  // Finer than anyone can aim, and coarser than a drawing's rounding.
    constexpr double perMetre = 1000; // The spot's gap from the face has more than a millimetre to spare.
    const double height = mountingHeightOf(scenario, sensor);
    const double outlook = outlookFrom(scenario, spot, height);
    const std::optional<WallSpot> last = wallSpotNear(scenario, sensor.position, wallReach, height);
    const bool sameOutlook =
        last && std::abs(std::remainder(outlookFrom(scenario, *last, height) - outlook, 360)) * perDegree < 1;
    if (isDirectional(typeOf(scenario, sensor)) && (!sensor.heading || !sameOutlook))
        sensor.heading = normalisedHeading(std::round(outlook * perDegree) / perDegree);
    sensor.position = scenario.geometry == Geometry::Drawn
                          ? Point{std::round(spot.position.x * perMetre) / perMetre,
                                  std::round(spot.position.y * perMetre) / perMetre}
                          : spot.position;
    return sensor;
}

} // namespace

Sensor droppedAt(const Scenario& scenario, Sensor sensor, Point at, double tolerance, bool toCentre) {
    const auto candidate = std::ranges::find(
        scenario.candidates, landingPlace(scenario, at, tolerance, toCentre), &Sensor::position);
    const double height = mountingHeightOf(scenario, sensor);
    const Point landing = candidate != scenario.candidates.end()
                              ? candidate->position
                              : landingBesideWalls(scenario, at, toCentre, height);
    if (candidate != scenario.candidates.end()) {
        sensor.type = candidate->type.empty() ? sensor.type : candidate->type;
        sensor.heading = candidate->heading ? candidate->heading : sensor.heading;
    } else if (typeOf(scenario, sensor).mount == Mount::Wall) {
        const double reach = std::max(2 * tolerance, 1.5 * scenario.grid.cellSize);
        if (const std::optional<WallSpot> spot = wallSpotNear(scenario, landing, reach, height))
            return hungOn(scenario, std::move(sensor), *spot);
    }
    sensor.position = landing;
    return sensor;
}

void stepClearOfWalls(Scenario& scenario, std::span<const int> sensors) {
    for (const int index : sensors) {
        const double height = mountingHeightOf(scenario, scenario.sensors[index]);
        if (Point& at = scenario.sensors[index].position; depthInWall(scenario, at, height) > 0)
            at = landingBesideWalls(scenario, at, false, height);
    }
}

void turnSensors(Scenario& scenario, std::span<const int> sensors, double degrees) {
    for (const int index : sensors)
        if (Sensor& sensor = scenario.sensors[index]; isDirectional(typeOf(scenario, sensor)))
            sensor.heading = normalisedHeading(sensor.heading.value_or(0) + degrees);
}

Point pointAhead(Point from, double heading, double metres) {
    const double radians = heading * std::numbers::pi / 180;
    return {from.x + metres * std::sin(radians), from.y + metres * std::cos(radians)};
}

} // namespace picket::wsn
