#include "wsn/import/starter.h"

#include "core/base/text.h"
#include "core/input_error.h"
#include "wsn/detail/base/point_index.h"
#include "wsn/model/catalogue.h"
#include "wsn/model/limits.h"
#include "wsn/model/measures.h"
#include "wsn/model/normal.h"

#include <fmt/core.h>

#include <numbers>

namespace picket::wsn {
namespace {

constexpr double smallShare = 0.1; ///< Of the range. A spacing or a tolerance this large costs few sensors.

double twoDigits(double value) {
    return core::parseFiniteNumber(fmt::format("{:.2g}", value)).value_or(value);
}

void setRange(Scenario& scenario, double range, double radius) {
    const double twoCells = scenario.geometry == Geometry::Drawn ? range : scenario.grid.cellSize * 2;
    scenario.signal.referenceDistance = std::min({1.0, twoCells, range / 2});
    scenario.signal.energy = energyForRange(scenario, range).value_or(scenario.signal.energy);
    scenario.fusion.radius = twoDigits(radius);
}

/// The furthest that any cell is from the nearest of `points`.
double widestGap(const Grid& grid, const std::vector<Point>& points) {
    const PointIndex index({grid.origin, grid.farCorner()}, grid.cellSize, points);
    double gap = grid.cellSize;
    for (int cell = 0; cell < grid.cellCount(); ++cell)
        while (!index.anyCloserThan(gap, grid.centre(cell)))
            gap *= 1.05;
    return gap;
}

} // namespace

std::vector<CellKind> standardKinds() {
    return {{".", "open"},
            {"+", "partition", false, false, 3, 1},
            {"#", "concrete", false, false, 12, 6},
            {"~", "no mounting", true, false},
            {"_", "not watched", false, true},
            {"!", "critical", true, true, 0, 0, 0.99}};
}

double roundedUp(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1.0, 2.0, 2.5, 5.0})
        if (step * power >= value * (1 - 1e-9))
            return twoDigits(step * power);
    return twoDigits(10 * power);
}

Grid gridOver(Point low, Point high, double cellSize, const std::string& file) {
    requireInRange(cellSize, file, "cell_size");
    const double width = std::max(1.0, std::ceil((high.x - low.x) / cellSize - 1e-6));
    const double height = std::max(1.0, std::ceil((high.y - low.y) / cellSize - 1e-6));
    requireGridSize(width, height, file);
    return {static_cast<int>(width), static_cast<int>(height), cellSize, low};
}

double spanOf(std::span<const Point> points) {
    constexpr int directions = 180; // The longest is then found to within 0.004%.
    double span = 0;
    for (int i = 0; i < directions && !points.empty(); ++i) {
        const Point way{std::cos(std::numbers::pi * i / directions),
                        std::sin(std::numbers::pi * i / directions)};
        const auto [low, high] = std::ranges::minmax(points, {}, [way](Point at) { return dot(at, way); });
        span = std::max(span, distance(low, high));
    }
    return span;
}

double spanOf(const Raster& raster) {
    std::vector<Point> ends;
    for (int row = 0; row < raster.height; ++row) {
        const auto isOpen = [&](int column) {
            return column >= 0 && column < raster.width &&
                   raster.pixels[static_cast<std::size_t>(row) * raster.width + column] == Ground::Open;
        };
        for (int column = 0; column <= raster.width; ++column)
            if (isOpen(column) != isOpen(column - 1))
                ends.push_back({column * raster.pixelWidth, row * raster.pixelHeight});
    }
    return std::max(spanOf(ends), raster.pixelWidth);
}

void makeStarterDrawn(Scenario& scenario, double span) {
    constexpr double indoorRange = 5;  // Metres, about a room's width.
    constexpr double fewestAcross = 4; // Ranges across the site, so that a first plan shows a pattern,
    constexpr double mostAcross = 20;  // and takes no more than a minute or so.
    const double range = twoDigits(std::clamp(indoorRange, span / mostAcross, span / fewestAcross));
    scenario.geometry = Geometry::Drawn;
    scenario.startingValues = {.energy = true, .noiseSigma = true};
    scenario.minSpacing = twoDigits(range * smallShare);
    setStarterRange(scenario, range);
}

void setStarterRange(Scenario& scenario, double range) {
    setRange(scenario, range, 1.4 * range);
}

double startingThreshold(const Scenario& scenario) {
    constexpr double votersPerTest = 4; // A planned layout has fewer, and far fewer tests than cells.
    return std::ceil(-10 * probit(strictestLevel(scenario) / votersPerTest)) / 10;
}

void clearEditedStartingValues(const Scenario& before, Scenario& after) {
    if (after.signal.energy != before.signal.energy)
        after.startingValues.energy = false;
    if (after.signal.noiseSigma != before.signal.noiseSigma)
        after.startingValues.noiseSigma = false;
}

void upgradeStarter(Scenario& scenario, bool sendsReadings) {
    const std::optional<double> range = sensorRange(scenario);
    const bool hasTolerance = scenario.requirements.guarantee == Guarantee::Area;
    upgrade(scenario);
    if (scenario.geometry == Geometry::Drawn)
        scenario.startingValues = {.energy = true, .noiseSigma = true};
    if (scenario.geometry == Geometry::Drawn && range && !hasTolerance)
        scenario.tolerance.position = std::min(
            {usualTolerance, twoDigits(*range * smallShare), maxToleranceCells * scenario.grid.cellSize});
    scenario.signal.threshold.reset();
    scenario.fusion = {sendsReadings ? std::nullopt : std::optional(1), scenario.fusion.radius,
                       sendsReadings ? Combine::Sum : Combine::Votes};
    if (!sendsReadings)
        scenario.signal.threshold = startingThreshold(scenario) * scenario.signal.noiseSigma;
    if (range)
        scenario.signal.energy = energyForRange(scenario, *range).value_or(scenario.signal.energy);
}

void upgradeStarterOfPositions(Scenario& scenario, bool sendsReadings) {
    upgradeStarter(scenario, sendsReadings);
    const double further = std::sqrt(2.0) * (scenario.grid.cellSize / 2 + scenario.tolerance.position);
    if (const std::optional<double> range = sensorRange(scenario))
        scenario.signal.energy = energyForRange(scenario, *range + further).value_or(scenario.signal.energy);
}

Scenario starterScenario(const Grid& grid) {
    Scenario scenario{.grid = grid,
                      .requirements = {.maxFalseAlarm = 0.01},
                      .minSpacing = grid.cellSize,
                      .kinds = standardKinds()};
    // A range of several cells, or the grid would be too coarse to show gaps.
    const double side = std::max(grid.width, grid.height) * grid.cellSize;
    const double range = std::max({std::min(side / 16, 16 * grid.cellSize), 6 * grid.cellSize,
                                   std::min({5.0, side / 4, 20 * grid.cellSize})});
    setStarterRange(scenario, twoDigits(range));
    return scenario;
}

void addPositions(Scenario& scenario, const PositionList& list, bool asCandidates) {
    if (list.geoOrigin)
        scenario.geoOrigin = list.geoOrigin;
    if (!asCandidates) {
        scenario.sensors.insert(scenario.sensors.end(), list.sensors.begin(), list.sensors.end());
        return;
    }
    if (list.sensors.empty())
        throw core::InputError({.field = "candidates",
                                .problem = "the list holds no positions",
                                .remedy = "Add a row for each candidate"});
    scenario.candidates.clear();
    for (const Sensor& sensor : list.sensors)
        scenario.candidates.push_back(
            {.id = sensor.id, .position = sensor.position, .type = sensor.type, .heading = sensor.heading});
}

Scenario scenarioOfPositions(const PositionList& list, bool asCandidates, const std::string& file,
                             std::optional<double> cellSize) {
    if (list.sensors.empty())
        throw core::InputError(
            {.file = file, .problem = "the list holds no positions", .remedy = "Add a row for each one"});
    const std::vector<Point> points = positionsOf(list.sensors);
    const auto [west, east] = std::ranges::minmax(points, {}, &Point::x);
    const auto [south, north] = std::ranges::minmax(points, {}, &Point::y);
    const double size =
        cellSize.value_or(roundedUp(std::max({east.x - west.x, north.y - south.y, 10.0}) / 100));
    const Point low{std::floor(west.x / size - 0.5) * size, std::floor(south.y / size - 0.5) * size};
    Scenario scenario = starterScenario(gridOver(low, {east.x + size / 2, north.y + size / 2}, size, file));
    addPositions(scenario, list, asCandidates);
    // Installed nodes stand where they stand, and between them they should be able to serve every cell.
    scenario.minSpacing = 0;
    const double range = twoDigits(std::max(1.1 * widestGap(scenario.grid, points), 6 * size));
    setRange(scenario, range, range);
    validate(scenario, file);
    return scenario;
}

} // namespace picket::wsn
