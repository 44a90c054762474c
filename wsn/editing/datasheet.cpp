#include "wsn/editing/datasheet.h"

#include "wsn/editing/type_editing.h"
#include "wsn/upgrade.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace picket::wsn {
namespace {

constexpr double usualDetection = 0.95; ///< Datasheets seldom give it. One sensor then meets the usual 0.9.
constexpr const char* typicalFigures = "These figures are typical of the class, and not a product's.";

SensorType motionDetector(std::string name, double cost, double range, Mount mount) {
    SensorType type{.name = std::move(name), .cost = cost, .range = range, .detection = usualDetection};
    mountAsUsual(type, mount);
    type.note = typicalFigures;
    return type;
}

/// Its range is where a metre of the scene still fills that many pixels.
SensorType fullHdCamera(std::string_view purpose, double pixelsPerMetre) {
    constexpr double pixelsAcross = 1920;
    const double range = pixelsAcross / pixelsPerMetre / 2; // At 90° the scene is twice as wide as it is far.
    return {.name = fmt::format("camera to {}", purpose),
            .cost = 120,
            .fieldOfViewDegrees = 90,
            .mount = Mount::Wall,
            .range = std::floor(10 * range) / 10,
            .detection = usualDetection,
            .passes = {"glass"},
            .height = 2.5,
            .tiltDegrees = 25,
            .verticalViewDegrees = 58, // Of a 16:9 picture.
            .note = fmt::format(
                "1920 pixels across, at the {:g} a metre that IEC 62676-4:2014 asks for to {}. {}",
                pixelsPerMetre, purpose, typicalFigures)};
}

/// The spacing and the tolerance of a new site suit its invented sensor, which hears all round.
void dropStartersMounting(Scenario& scenario) {
    constexpr double measuredFromCorner = 0.1; // Metres. The edge of a view along a wall has little to spare.
    scenario.minSpacing = 0;
    if (scenario.tolerance.position <= usualTolerance)
        scenario.tolerance.position = std::min(scenario.tolerance.position, measuredFromCorner);
}

void keepPinnedSensorsAsTheyAre(Scenario& scenario, const std::string& othersType) {
    const auto pinned = std::ranges::count(scenario.sensors, true, &Sensor::pinned);
    if (pinned == 0)
        return;
    scenario.types = {plainType()};
    scenario.types[0].stock = static_cast<int>(pinned); // Or plans would prefer it, at its price of 1.
    makeThresholdsFixed(scenario);
    for (Sensor& sensor : scenario.sensors)
        if (!sensor.pinned)
            sensor.type = othersType;
}

} // namespace

std::span<const Target> usualTargets() {
    static constexpr std::array targets{
        Target{"a person walking", 1, 0.4},    // The trunk, with room for shoulders and arms.
        Target{"a person's face", 1.6, 0.3},   // Standing, with a shoulder to the wall.
        Target{"a person crawling", 0.3, 0.3}, // Half a body's width.
        Target{"a vehicle", 0.8, 1},           // Half a car's width.
        Target{"a small animal", 0.1, 0.1}};
    return targets;
}

std::optional<int> targetOf(const Scenario& scenario) {
    const double height = scenario.signal.eventHeight;
    const double clearance = scenario.requirements.clearance;
    if (height == 0 && clearance == 0 && !anyRated(scenario))
        return 0;
    for (int i = 0; i < std::ssize(usualTargets()); ++i)
        if (usualTargets()[i].height == height && usualTargets()[i].clearance == clearance)
            return i;
    return std::nullopt;
}

void setTarget(Scenario& scenario, const Target& target) {
    scenario.signal.eventHeight = target.height;
    if (scenario.requirements.guarantee == Guarantee::Area)
        scenario.requirements.clearance = target.clearance;
}

bool allRated(const Scenario& scenario) {
    return !scenario.types.empty() && std::ranges::all_of(scenario.types, isRated);
}

void mountAsUsual(SensorType& type, Mount mount) {
    const bool onWall = mount == Mount::Wall;
    type.mount = mount;
    type.fieldOfViewDegrees = onWall ? 90 : 360;
    type.height = onWall ? 2.3 : 2.7;
    // A wall detector's beams fan from the horizontal down to near its own foot.
    type.verticalViewDegrees = onWall ? std::optional(76.0) : std::nullopt;
    type.tiltDegrees = type.verticalViewDegrees.value_or(0) / 2;
}

std::vector<SensorType> exampleTypes() {
    return {motionDetector("wall motion detector", 35, 12, Mount::Wall),
            motionDetector("ceiling motion detector", 45, 4.5, Mount::Anywhere),
            {.name = "presence radar",
             .cost = 70,
             .fieldOfViewDegrees = 120,
             .mount = Mount::Wall,
             .range = 6,
             .detection = usualDetection,
             .passes = {"glass"},
             .height = 2,
             .tiltDegrees = 30,
             .verticalViewDegrees = 70,
             .note = typicalFigures},
            fullHdCamera("detect", 25),
            fullHdCamera("observe", 62.5),
            fullHdCamera("recognise", 125),
            fullHdCamera("identify", 250),
            {.name = "outdoor sound recorder",
             .cost = 150,
             .range = 50,
             .detection = usualDetection,
             .height = 1.5,
             .note = std::string("For a loud call in still air. ") + typicalFigures}};
}

void prepareForRatedTypes(Scenario& scenario) {
    if (scenario.geometry != Geometry::Drawn)
        upgradeToDrawn(scenario);
    scenario.fusion.combine = Combine::Votes;
    scenario.fusion.k = scenario.fusion.k.value_or(1);
    if (!scenario.types.empty())
        makeThresholdsFixed(scenario);
}

void addFirstRatedType(Scenario& scenario, const SensorType& type) {
    if (scenario.types.empty() && scenario.startingValues.noiseSigma)
        dropStartersMounting(scenario);
    const bool hadCatalogue = !scenario.types.empty();
    prepareForRatedTypes(scenario);
    if (!hadCatalogue)
        keepPinnedSensorsAsTheyAre(scenario, type.name);
    scenario.types.push_back(type);
}

} // namespace picket::wsn
