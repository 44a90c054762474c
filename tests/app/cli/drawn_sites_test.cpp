#include "tests/app/cli/command_line.h"
#include "wsn/editing/floor_zones.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/pictures.h"
#include "wsn/model/materials.h"

#include <nlohmann/json.hpp>

#include <numbers>

namespace picket::test {
namespace {

class DrawnSites : public CommandLine {
protected:
    /// Runs `import` or `upgrade` on a file of the tests' data, and leaves the result in new.json.
    wsn::Scenario made(const QString& command, const QString& file, const QStringList& options = {}) {
        const Outcome outcome =
            picket(QStringList{command, PICKET_SOURCE "/tests/data/" + file, "--out", "new.json"} + options);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_THAT(outcome.err, Not(mentions("replaces no wall")));
        return wsn::parseScenario(read("new.json"), "new.json");
    }

    /// Those of a plan for new.json, which must be feasible.
    std::vector<wsn::Sensor> plannedSensors() {
        const Outcome outcome = picket({"plan", "new.json", "--effort", "0.2", "--save", "planned.json"});
        EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
        return wsn::parseScenario(read("planned.json"), "planned.json").sensors;
    }
};

TEST_F(DrawnSites, TurningADrawingChangesNeitherItsFloorNorItsRangeNorItsPlan) {
    // 8.76 × 5.76 m between faces, less 8.72 m of partition, 0.24 m thick, and its four round ends.
    const double floor = 8.76 * 5.76 - 8.72 * 0.24 - 2 * std::numbers::pi * 0.12 * 0.12;
    const wsn::Scenario upright = made("import", "drawings/upright.dxf");
    const auto count = std::ssize(plannedSensors());
    const wsn::Scenario turned = made("import", "drawings/turned.dxf");
    EXPECT_LE(std::abs(std::ssize(plannedSensors()) - count), 1);
    for (const wsn::Scenario& site :
         {upright, turned, made("import", "drawings/turned.dxf", {"--cell-size", "1"})}) {
        EXPECT_EQ(wsn::formatVersion(site), 3);
        EXPECT_NEAR(wsn::floorAreasOf(site).watched, floor, 0.02);
        EXPECT_NEAR(valueOf(wsn::sensorRange(site)), valueOf(wsn::sensorRange(upright)), 1e-6);
        EXPECT_EQ(site.tolerance, upright.tolerance);
        EXPECT_EQ(site.minSpacing, upright.minSpacing);
    }
}

TEST_F(DrawnSites, AnImportedRoomEndsAtItsOpenDoorway) {
    wsn::Scenario site = made("import", "drawings/upright.dxf");
    EXPECT_EQ(wsn::lossAlong(site, {2, 1.5}, {6, 1.5}), 0);
    EXPECT_THAT(wsn::roomZonesAt(site, {2, 3}).at(0).points,
                testing::ElementsAre(wsn::Point{0, 0}, wsn::Point{4, 0}, wsn::Point{4, 6}, wsn::Point{0, 6}));
    EXPECT_FALSE(wsn::leaveOutOutdoors(site));
}

TEST_F(DrawnSites, ThickMasonryIsNotFloor) {
    // Two rooms of 9.1 × 11 m, and doorways of 1.2 m through walls of 0.8 and 1 m.
    wsn::Scenario site = made("import", "drawings/thick.dxf");
    EXPECT_NEAR(wsn::floorAreasOf(site).watched, 2 * 9.1 * 11 + 1.2 * 1.8, 0.01);
    EXPECT_FALSE(site.mountable({0, 6}));
    EXPECT_FALSE(wsn::leaveOutOutdoors(site));
    EXPECT_FALSE(made("import", "drawings/thick.dxf", {"--keep-outside"}).mountable({0, 6}));
}

TEST_F(DrawnSites, APocketInAScannedJunctionIsNotFloor) {
    made("import", "pictures/pocket.png", {"--pixel-size", "0.01"});
    EXPECT_LE(plannedSensors().size(), 12U);
}

TEST_F(DrawnSites, UpgradeTakesTheStepsOfCoarserCellsOutOfTheFloor) {
    const wsn::Scenario site = made("upgrade", "scenarios/slivers.json");
    const std::vector<wsn::Point>& outline = site.walls.at(0).points;
    double twice = 0;
    for (std::size_t i = 1; i < outline.size(); ++i)
        twice += outline[i - 1].x * outline[i].y - outline[i].x * outline[i - 1].y;
    EXPECT_NEAR(wsn::floorAreasOf(site).watched, twice / 2, 0.01);
    const std::vector<wsn::Sensor> sensors = plannedSensors();
    EXPECT_LE(sensors.size(), 10U);
    for (const wsn::Sensor& sensor : sensors)
        EXPECT_FALSE(wsn::roomZonesAt(site, sensor.position).empty()) << sensor.id;
}

TEST_F(DrawnSites, AfterAnUpgradeANinthSensorMakesNoGroundFail) {
    made("upgrade", "scenarios/ninth_sensor.json");
    EXPECT_EQ(picket({"check", "new.json"}).status, 0);
    EXPECT_EQ(picket({"check", "new.json", "--alternative", "full"}).status, 0);
}

TEST_F(DrawnSites, Version2IsStillToBeHad) {
    EXPECT_EQ(wsn::formatVersion(made("import", "drawings/turned.dxf", {"--format-version", "2"})), 2);
    const wsn::Scenario kept = made("upgrade", "scenarios/slivers.json", {"--format-version", "2"});
    EXPECT_EQ(wsn::formatVersion(kept), 2);
    EXPECT_EQ(kept.cells.size(), 96U * 88);
}

TEST_F(DrawnSites, TheVerdictNamesWhatTheClearanceClosesAndWarnsOfAnIdleOpening) {
    write("site.json",
          wsn::writeScenario({.grid = {10, 4},
                              .requirements = {.guarantee = wsn::Guarantee::Area, .clearance = 0.4},
                              .sensors = {{"A", {2, 2}}},
                              .materials = wsn::standardMaterials(),
                              .walls = {{"brick", {{5, 0}, {5, 4}}},
                                        {"opening", {{5, 1}, {5, 1.6}}},
                                        {"opening", {{5.1, 2}, {5.1, 3}}}},
                              .geometry = wsn::Geometry::Drawn}));
    const Outcome words = picket({"check", "site.json"});
    EXPECT_THAT(words.out, mentions("clearance is 0.4 m", "of 40.0 m²", "a doorway at (5.0, 1.3)"));
    EXPECT_THAT(words.err, mentions("site.json", "walls[2]", "replaces no wall"));
    const auto closed =
        nlohmann::json::parse(picket({"check", "site.json", "--json"}).out)["closed_by_clearance"];
    ASSERT_EQ(closed.size(), 1U);
    EXPECT_EQ(closed[0]["place"], "doorway");
    EXPECT_NEAR(closed[0]["y"].get<double>(), 1.3, 1e-9);
}

} // namespace
} // namespace picket::test
