#include "tests/support/sites.h"

#include "wsn/editing/editing.h"
#include "wsn/import.h"
#include "wsn/model/materials.h"
#include "wsn/model/measures.h"

#include <algorithm>
#include <fstream>
#include <sstream>

std::ostream& picket::wsn::operator<<(std::ostream& out, const Scenario& scenario) {
    return out << writeScenario(scenario);
}

namespace picket::test {

std::string sourcePath(const std::string& path) {
    return PICKET_SOURCE "/" + path;
}

std::string examplePath(const std::string& name) {
    return sourcePath("resources/examples/" + name + ".json");
}

std::string contentsOf(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

wsn::Scenario example(const std::string& name) {
    return wsn::parseScenario(contentsOf(examplePath(name)), name);
}

wsn::Scenario keptScenario(const std::string& name) {
    return wsn::parseScenario(contentsOf(sourcePath("tests/data/scenarios/" + name + ".json")), name);
}

wsn::Scenario drawnSite(const std::vector<std::string>& rows) {
    wsn::Scenario site{.grid = {static_cast<int>(rows[0].size()), static_cast<int>(rows.size())},
                       .fusion = {.radius = 8},
                       .requirements = {0.9, 0.01},
                       .kinds = wsn::standardKinds()};
    for (std::size_t row = rows.size(); row-- > 0;)
        for (const char symbol : rows[row])
            site.cells.push_back(static_cast<std::uint8_t>(
                std::ranges::find(site.kinds, std::string(1, symbol), &wsn::CellKind::symbol) -
                site.kinds.begin()));
    return site;
}

wsn::Scenario building(int side) {
    // Every 25 rows hold a corridor, with rooms 12 m wide on both sides and a door to each.
    std::vector<std::string> rows(side, std::string(side, '.'));
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const int across = y % 25;
            const bool door = x % 12 == 5 || x % 12 == 6;
            if (across == 0 && x % 100 > 3)
                rows[y][x] = '#';
            else if (((across == 10 || across == 15) && !door) ||
                     (x % 12 == 0 && (across < 10 || across > 15)))
                rows[y][x] = '+';
        }
    }
    wsn::Scenario site = drawnSite(rows);
    site.minSpacing = 2;
    return site;
}

wsn::Scenario networkedBuilding(int side) {
    wsn::Scenario site = building(side);
    site.network = wsn::Network{12, 2, {site.grid.middle()}};
    return site;
}

wsn::Scenario relayedField(int side) {
    wsn::Scenario site = drawnSite(std::vector(side, std::string(side, '.')));
    site.network = wsn::Network{2, 2, {site.grid.middle()}};
    return site;
}

wsn::Scenario thinBuilding(int side) {
    wsn::Scenario site = example("office-sum");
    site.grid = {side, side};
    site.cells.clear();
    site.kinds = wsn::standardKinds();
    site.materials = wsn::standardMaterials();
    const auto draw = [&site, side](const char* material, int left, int bottom, int right, int top) {
        const wsn::Point to{1.0 * std::min(right, side), 1.0 * std::min(top, side)};
        if (left < side && bottom < side)
            site.walls.push_back({material, {{1.0 * left, 1.0 * bottom}, to}});
    };
    for (int y = 0; y < side; y += 25) {
        for (int x = 0; x < side; x += 100)
            draw("concrete", x + 4, y, x + 100, y);
        for (int x = 0; x < side; x += 12) {
            draw("drywall", x, y, x, y + 10);
            draw("drywall", x, y + 15, x, y + 25);
            for (const int front : {y + 10, y + 15}) {
                draw("drywall", x, front, x + 12, front);
                draw("door", x + 5, front, x + 7, front);
            }
        }
    }
    return site;
}

std::vector<wsn::Sensor> randomSensors(const wsn::Grid& grid, int count, std::mt19937_64& random) {
    std::uniform_real_distribution<double> x(grid.origin.x, grid.farCorner().x);
    std::uniform_real_distribution<double> y(grid.origin.y, grid.farCorner().y);
    std::vector<wsn::Sensor> sensors(count);
    for (int i = 0; i < count; ++i)
        sensors[i] = {"R" + std::to_string(i), {x(random), y(random)}};
    return sensors;
}

wsn::Scenario randomSite(std::mt19937_64& random) {
    const auto between = [&random](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    const auto whole = [&random](int low, int high) {
        return std::uniform_int_distribution(low, high)(random);
    };
    const auto chance = [&between](double share) { return between(0, 1) < share; };

    wsn::Scenario site{.grid = {whole(3, 13),
                                whole(3, 10),
                                chance(0.5) ? 1 : between(0.4, 2.5),
                                {between(-50, 50), between(-50, 50)}},
                       .kinds = wsn::standardKinds()};
    const double cell = site.grid.cellSize;
    const int last = site.grid.cellCount() - 1;
    for (int strokes = whole(0, 4); strokes > 0; --strokes) {
        const wsn::CellKind kind = site.kinds[whole(1, 5)];
        const int from = whole(1, last);
        const std::vector<int> line = wsn::cellsOfLine(site.grid, from, whole(1, last));
        wsn::paintCells(site, std::span(line).first(std::min<std::size_t>(line.size(), 5)), kind);
    }
    wsn::paintCells(site, std::array{0}, site.kinds[0]); // So that something is watched.

    site.signal = {.decay = chance(0.5) ? 2 : between(1.5, 3.5),
                   .referenceDistance = between(0.3, 1.2) * cell,
                   .noiseSigma = between(0.5, 2)};
    site.requirements = {between(0.7, 0.97), between(0.01, 0.1), chance(0.25) ? between(0.7, 0.98) : 1,
                         chance(0.25) ? 1 : 0};
    if (chance(0.3))
        site.signal.threshold = between(1.8, 3) * site.signal.noiseSigma;
    site.signal.energy = wsn::energyForRange(site, between(3, 7) * cell).value_or(400);
    if (chance(0.3))
        site.fusion.k = whole(1, 2);
    if (chance(0.6))
        site.fusion.radius = between(4, 10) * cell;
    if (chance(0.5))
        site.minSpacing = between(0.5, 2) * cell;
    if (chance(0.3))
        site.network = wsn::Network{
            between(4, 9) * cell, between(2, 3), {randomSensors(site.grid, 1, random)[0].position}};
    site.sensors = randomSensors(site.grid, chance(0.3) ? whole(1, 2) : 0, random);
    for (wsn::Sensor& sensor : site.sensors)
        sensor.pinned = true;
    return site;
}

wsn::Scenario randomBuiltSite(std::mt19937_64& random, wsn::Guarantee guarantee) {
    wsn::Scenario site = randomSite(random);
    const double range = wsn::sensorRange(site).value_or(4 * site.grid.cellSize);
    site.requirements.guarantee = guarantee;
    if (guarantee == wsn::Guarantee::Area && random() % 5 != 0)
        site.tolerance.position =
            site.grid.cellSize * (random() % 4 == 0 ? 1.3 : 0.3) * std::uniform_real_distribution()(random);
    if (!site.signal.threshold && random() % 3 != 0) {
        site.requirements.maxFalseAlarmsPerDay = random() % 2 == 0 ? 0.033 : 500;
        site.signal.decisionsPerSecond = random() % 2 == 0 ? 1 : 0.2;
    }
    if (!site.signal.threshold && random() % 2 == 0)
        site.fusion = {{}, site.fusion.radius, wsn::Combine::Sum};
    site.signal.energy = wsn::energyForRange(site, range).value_or(site.signal.energy);
    return site;
}

void addRandomWalls(wsn::Scenario& site, std::mt19937_64& random) {
    site.materials = wsn::standardMaterials();
    for (wsn::Material& material : site.materials)
        material.lossDb /= 3; // So that what is behind a wall still matters.
    const auto anyMaterial = [&] { return site.materials[random() % site.materials.size()].name; };
    const std::vector<wsn::Point> at = wsn::positionsOf(randomSensors(site.grid, 7, random));
    site.walls = {{"drywall", {at[0], {at[0].x, at[1].y}, at[1], {at[1].x, at[0].y}, at[0]}},
                  {anyMaterial(), {at[0], {at[0].x, (at[0].y + at[1].y) / 2}}},
                  {anyMaterial(), {at[2], at[3], at[4]}},
                  {anyMaterial(), {at[5], {at[5].x, site.grid.origin.y - 1}}},
                  {anyMaterial(), {at[6], {site.grid.farCorner().x, at[6].y}}}};
}

void addRandomTypes(wsn::Scenario& site, std::mt19937_64& random) {
    const auto between = [&random](double low, double high) {
        return std::uniform_real_distribution(low, high)(random);
    };
    constexpr std::array names{"a", "b", "c"};
    for (const char* name : std::span(names).first(2 + random() % 2)) {
        const double quietness = between(0.7, 1.4);
        wsn::SensorType& type = site.types.emplace_back(
            wsn::SensorType{.name = name,
                            .cost = std::round(between(20, 100)),
                            .energy = site.signal.energy * between(0.6, 3) * quietness * quietness,
                            .noiseSigma = site.signal.noiseSigma * quietness});
        if (site.signal.threshold)
            type.threshold = *site.signal.threshold * quietness * between(0.95, 1.3);
        if (random() % 2 == 0)
            type.radius = between(4, 12) * site.grid.cellSize;
        if (random() % 2 == 0)
            type.fieldOfViewDegrees = between(20, 340);
        if (random() % 3 == 0)
            type.lossFactor = random() % 2 == 0 ? 100 : between(0, 3);
    }
    if (site.requirements.guarantee == wsn::Guarantee::Area)
        site.tolerance.aimDegrees = between(0, 12);
}

void pickTypes(const wsn::Scenario& site, std::vector<wsn::Sensor>& sensors, std::mt19937_64& random) {
    for (wsn::Sensor& sensor : sensors) {
        sensor.type = site.types[random() % site.types.size()].name;
        sensor.heading = std::uniform_real_distribution(0.0, 360.0)(random);
    }
}

} // namespace picket::test
