#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/formats.h"

namespace picket::wsn {
namespace {

using test::mentions;

constexpr const char* least =
    R"({"format": "picket-scenario", "version": 1, "grid": {"width": 3, "height": 2},
"signal": {"energy": 400}, "requirements": {"min_detection": 0.9, "max_false_alarm": 0.05}})";

std::string refusalWith(const std::string& old, const std::string& replacement) {
    std::string text = least;
    text.replace(text.find(old), old.size(), replacement);
    return test::refusalOf([&] { return parseScenario(text, "site.json"); });
}

std::string refusalAdding(const std::string& member) {
    return refusalWith("\"signal\"", member + ", \"signal\"");
}

TEST(ScenarioFile, FillsInTheDefaults) {
    EXPECT_EQ(
        parseScenario(least, "site.json"),
        (Scenario{.grid = {3, 2, 1, {0, 0}}, .signal = {400, 2, 1, 1}, .requirements = {0.9, 0.05, 1, 0}}));
}

// Files of a released version must always open, so neither these fixtures nor these values may change.
TEST(ScenarioFile, OpensVersion1WithEveryField) {
    const Scenario expected{.name = "Dépôt <b>北</b>",
                            .grid = {4, 2, 0.5, {-10, 20.25}},
                            .signal = {123.5, 2.5, 0.75, 1.25, 3.5},
                            .fusion = {2, 9.5},
                            .requirements = {0.85, 0.02, 0.95, 1},
                            .minSpacing = 0.4,
                            .candidates = {{"A", {-9.75, 20.5}}, {"=1+1", {-8.25, 21}}},
                            .network = Network{16, 3, {{-10, 20.25}, {-8, 21.25}}},
                            .sensors = {{"S1", {-9.5, 20.5}, true, true}, {"S2", {-8.1, 20.3}, false, false}},
                            .kinds = {{".", "lawn", true, true, 0.1, 0.2},
                                      {"#", "wall", false, false, 12, 6},
                                      {"é", "vault", true, false, 0, 0, 0.99}},
                            .cells = {0, 0, 0, 2, 0, 0, 1, 0},
                            .geoOrigin = GeoPoint{48.2, 16.37},
                            .underlay = Underlay{"plans/floor.png", {-10.5, 20}, 3, 1.5},
                            .planned = PlanRecord{"1.0.0", "--seed 3", "0123456789abcdef"}};
    EXPECT_EQ(parseScenario(test::contentsOf(test::sourcePath("tests/data/version-1/every-field.json")),
                            "every-field.json"),
              expected);
    EXPECT_EQ(parseScenario(writeScenario(expected), "again.json"), expected);

    const PositionList list = parsePositions(
        test::contentsOf(test::sourcePath("tests/data/version-1/placement.csv")), "placement.csv", &expected);
    EXPECT_THAT(list.sensors,
                testing::ElementsAre(Sensor{"S1", {-9.5, 20.5}, true}, Sensor{"=1+1", {-8.25, 21}}));
}

TEST(ScenarioFile, OpensVersion2) {
    const Scenario expected{.name = "Every spot, one false alarm a week",
                            .grid = {6, 4, 0.5},
                            .signal = {900, 2, 1, 2, {}, 4},
                            .fusion = {{}, 8, Combine::Sum},
                            .requirements = {0.95, 1, 1, 0, 0.143, Guarantee::Area},
                            .minSpacing = 1,
                            .sensors = {{"S1", {1.5, 1}}},
                            .tolerance = {0.2, 3}};
    EXPECT_EQ(parseScenario(test::contentsOf(test::sourcePath("tests/data/version-2/guarantee.json")),
                            "guarantee.json"),
              expected);
    EXPECT_THAT(writeScenario(expected), mentions("\"version\": 2"));
    EXPECT_THAT(writeScenario({}), mentions("\"version\": 1"));
}

TEST(ScenarioFile, RefusesSettingsThatContradictEachOther) {
    EXPECT_THAT(refusalAdding(R"("fusion": {"rule": "sum"})"), mentions("version", "Write 2"));
    EXPECT_THAT(refusalAdding(R"("fusion": {"rule": "sum"}, "sensor": {"threshold": 3})"),
                mentions("sensor.threshold", "auto"));
    EXPECT_THAT(refusalAdding(R"("placement": {"tolerance": 0.1})"), mentions("placement.tolerance", "area"));
    EXPECT_THAT(refusalWith("0.05}", R"(0.05, "guarantee": "area"}, "placement": {"tolerance": 11})"),
                mentions("placement.tolerance", "10 cells"));
    EXPECT_THAT(refusalWith("0.05", R"(0.05, "guarantee": "everywhere")"),
                mentions("requirements.guarantee", "centres"));
    EXPECT_THAT(refusalWith(", \"max_false_alarm\": 0.05", ""), mentions("max_false_alarm", "missing"));
}

TEST(ScenarioFile, SavingAndReopeningLosesNothing) {
    test::forRandomCases(50, [](std::mt19937_64& random) {
        Scenario site = random() % 2 == 0 ? test::randomSite(random) : test::randomBuiltSite(random);
        site.candidates = test::randomSensors(site.grid, static_cast<int>(random() % 3), random);
        site.name = "a \"name\"\n\\ with\ttrouble";
        EXPECT_EQ(parseScenario(writeScenario(site), "site.json"), site);
    });
}

TEST(ScenarioFile, NamesTheNearestKnownKey) {
    EXPECT_THAT(refusalWith("\"energy\"", "\"decai\": 3, \"energy\""),
                mentions("site.json", "signal", "decai", "\"decay\""));
    EXPECT_THAT(refusalAdding(R"("sensors": [{"x": 1, "y": 1, "pined": true}])"),
                mentions("sensors[0]", "\"pinned\""));
}

TEST(ScenarioFile, NamesTheFieldAndTheCause) {
    EXPECT_THAT(refusalWith("0.9", "90"), mentions("requirements.min_detection", "90", "below 1"));
    EXPECT_THAT(refusalWith("3,", "2.7,"), mentions("grid.width", "whole"));
    EXPECT_THAT(refusalWith("400", "\"400\""), mentions("signal.energy", "number"));
    EXPECT_THAT(refusalWith("\"energy\": 400", ""), mentions("signal.energy", "missing"));
    EXPECT_THAT(refusalWith("400", "400, \"energy\": 5"), mentions("energy", "twice"));
    EXPECT_THAT(refusalWith("400}", "400"), mentions("site.json:2", "JSON"));
    EXPECT_THAT(refusalAdding(R"("map": {"rows": ["...", ".?."]})"),
                mentions("map.rows[1]", "character 2", "legend"));
    EXPECT_THAT(refusalAdding(R"("map": {"rows": ["...", ".."]})"), mentions("map.rows[1]", "grid.width"));
    EXPECT_THAT(refusalAdding(R"("fusion": {"k": 2})"), mentions("fusion.k", "k_of_n"));
    EXPECT_THAT(refusalAdding(R"("network": {"range": 5, "gateways": []})"),
                mentions("network.gateways", "no gateway"));
}

TEST(ScenarioFile, RefusesANewerVersionByName) {
    EXPECT_THAT(refusalWith("1,", "4, \"novelty\": 1,"), mentions("version 4", "newer"));
}

} // namespace
} // namespace picket::wsn
