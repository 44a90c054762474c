// The second release wrote these files. Every later one must read them, and write what means the same, so
// neither the files nor these values may change.
#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "wsn/formats.h"

#include <nlohmann/json.hpp>

namespace picket::wsn {
namespace {

std::string version2File(const std::string& name) {
    return test::contentsOf(test::sourcePath("tests/data/version-2/" + name));
}

Scenario siteWithEveryField() {
    return {
        .name = "Dépôt <b>北</b>",
        .grid = {4, 2, 0.5, {-10, 20.25}},
        .signal = {123.5, 2.5, 0.75, 1.25, 3.5, 4},
        .fusion = {2, 9.5},
        .requirements = {0.85, 0.02, 0.95, 1, 5000, Guarantee::Area},
        .minSpacing = 0.4,
        .candidates = {{"A", {-9.75, 20.5}, false, true, "wide", 45}, {"=1+1", {-8.25, 21}}},
        .network = Network{16, 3, {{-10, 20.25}, {-8, 21.25}}},
        .sensors = {{"S1", {-9.6, 20.5}, true, true, "wide", 90},
                    {"S2", {-8.1, 20.3}, false, false},
                    {"S3", {-8.25, 21}, false, true, "plain"}},
        .kinds = {{".", "lawn", true, true, 0.1, 0.2},
                  {"#", "wall", false, false, 12, 6},
                  {"é", "vault", true, false, 0, 0, 0.99}},
        .cells = {0, 0, 0, 2, 0, 0, 1, 0},
        .geoOrigin = GeoPoint{48.2, 16.37},
        .underlay = Underlay{"plans/floor.pdf#page=2", {-10.5, 20}, 3, 1.5},
        .planned = PlanRecord{"1.0.0", "--seed 3 --budget 200 --goal lowest", "0123456789abcdef"},
        .tolerance = {0.05, 3},
        .types = {{"plain"}, {"wide", 60.5, 16000, 2.2, 2, 0.5, 1.5, 12, 110, Mount::Wall, 100, 20}},
        .materials = {{"drywall", 9, 3}, {"door", 5, 0, false}},
        .walls = {{"drywall", {{-9.5, 20.25}, {-9.5, 20.75}, {-10, 20.75}}},
                  {"door", {{-10, 20.75}, {-9.5, 20.75}}}},
        .drawingUnit = 0.001,
        .titleBlock = {"North depot", "The owner", "The designer", "1 March", "logos/firm.png"},
        .rooms = {{"Store", {-9.75, 20.4}}},
        .alternatives = {
            {"Cheaper", {{"B1", {-9.6, 20.5}, true, true, "wide", 180}, {"B2", {-8.1, 21}, false, false}}}}};
}

/// Its digest is the release's own, so a report can still say how to repeat the plan.
Scenario plannedSum() {
    return parseScenario(version2File("planned-sum.json"), "planned-sum.json");
}

/// Later releases may add keys, and another processor may round differently.
void expectHolds(const std::string& written, const std::string& frozen) {
    const nlohmann::json now = nlohmann::json::parse(written);
    const nlohmann::json then = nlohmann::json::parse(frozen);
    EXPECT_EQ(now.at("tests").size(), then.at("tests").size());
    const nlohmann::json values = now.flatten();
    const nlohmann::json frozenValues = then.flatten();
    for (const auto& [path, value] : frozenValues.items()) {
        if (value.is_number_float())
            EXPECT_NEAR(values.at(path).get<double>(), value.get<double>(),
                        1e-9 * std::abs(value.get<double>()))
                << path;
        else
            EXPECT_EQ(values.at(path), value) << path;
    }
}

TEST(Version2, OpensAScenarioWithEveryField) {
    const Scenario expected = siteWithEveryField();
    EXPECT_EQ(parseScenario(version2File("every-field.json"), "every-field.json"), expected);
    EXPECT_EQ(parseScenario(writeScenario(expected), "again.json"), expected);
}

TEST(Version2, APlansRecordStillMatchesItsScenario) {
    EXPECT_EQ(test::valueOf(planRecordOf(plannedSum())).options, "--seed 3");
}

TEST(Version2, OpensAPlacementWithTypesAndHeadings) {
    const Scenario site = siteWithEveryField();
    const std::vector<Sensor> sensors =
        parsePositions(version2File("placement.csv"), "placement.csv", &site).sensors;
    ASSERT_EQ(sensors.size(), 2U);
    EXPECT_EQ(sensors[0], site.sensors[0]);
    EXPECT_THAT(sensors[1], testing::AllOf(testing::Field(&Sensor::position, Point{-8.25, 21}),
                                           testing::Field(&Sensor::type, "plain")));
}

TEST(Version2, OpensATypeLibrary) {
    EXPECT_THAT(parseTypeLibrary(version2File("type-library.json"), "type-library.json"),
                testing::ElementsAre(SensorType{"plain", 1, 123.5, 2.5, 0.75, 1.25, 3.5, 9.5},
                                     siteWithEveryField().types[1]));
}

TEST(Version2, AFusionCentreGetsTheSameRules) {
    const Scenario votes = siteWithEveryField();
    expectHolds(rulesAsJson(votes, votes.enabledSensors()), version2File("rules-votes.json"));
    const Scenario sum = plannedSum();
    expectHolds(rulesAsJson(sum, sum.enabledSensors()), version2File("rules-sum.json"));
}

} // namespace
} // namespace picket::wsn
