#include "tests/support/reference.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/formats.h"
#include "wsn/model/catalogue.h"

#include <nlohmann/json.hpp>

namespace picket::wsn {
namespace {

/// From a test's own numbers and its sensors' noise, in the plainest arithmetic. `lost` is an id, or empty.
double falseAlarmOfEntry(const nlohmann::json& entry, const std::map<std::string, double>& sigmas,
                         const std::string& lost) {
    const nlohmann::json& limits = lost.empty() ? entry : entry.at("after_loss").at(lost);
    double variance = 0;
    std::vector<double> yes;
    for (std::size_t i = 0; i < entry.at("sensors").size(); ++i) {
        const std::string id = entry.at("sensors")[i];
        if (id == lost)
            continue;
        if (entry.contains("weights"))
            variance += std::pow(entry.at("weights")[i].get<double>() * sigmas.at(id), 2);
        else
            yes.push_back(test::upperTail(limits.at("thresholds")[yes.size()].get<double>() / sigmas.at(id)));
    }
    return entry.contains("weights")
               ? test::upperTail(limits.at("threshold").get<double>() / std::sqrt(variance))
               : test::atLeast(yes, limits.at("k"));
}

/// Returns how many tests there were.
std::size_t expectFalseAlarmsToFollow(const Scenario& site, const std::vector<Sensor>& sensors) {
    std::map<std::string, double> sigmas;
    for (const Sensor& sensor : sensors)
        sigmas[sensor.id] = signalOf(site, typeOf(site, sensor)).noiseSigma;
    const nlohmann::json entries = nlohmann::json::parse(rulesAsJson(site, sensors)).at("tests");
    double sum = 0;
    for (const nlohmann::json& entry : entries) {
        const double stated = entry.at("false_alarm");
        EXPECT_NEAR(falseAlarmOfEntry(entry, sigmas, "") / stated, 1, 1e-6) << entry;
        sum += stated;
        // With automatic thresholds a test keeps its level after a loss, if it can still fire.
        const std::size_t left = entry.at("sensors").size() - 1;
        if (!entry.contains("after_loss") || hasFixedThresholds(site) ||
            std::cmp_less(left, site.fusion.k.value_or(1)))
            continue;
        for (const auto& id : entry.at("sensors"))
            EXPECT_NEAR(falseAlarmOfEntry(entry, sigmas, id) / stated, 1, 1e-6)
                << id << " lost from " << entry;
    }
    const Assessment verdict = assess(site, sensors, {.trials = 0});
    // The site raises at most one alarm for each decision.
    EXPECT_LE(86400 * site.signal.decisionsPerSecond * std::min(1.0, sum),
              verdict.falseAlarmsPerDay * (1 + 1e-6));
    return entries.size();
}

TEST(RulesFile, ASumOfFaintVotersKeepsItsLevel) {
    Scenario site = test::keptScenario("faint_weights");
    EXPECT_EQ(expectFalseAlarmsToFollow(site, site.sensors), 22U * 4);
    EXPECT_TRUE(std::isfinite(assess(site, site.sensors).monteCarlo.falseAlarmsPerDay.value));
    // Each is faint where the other is strong, and all that is left after a loss.
    site.sensors.push_back({"B", {21.5, 2.5}});
    site.requirements.tolerateFailures = 1;
    expectFalseAlarmsToFollow(site, site.sensors);
}

TEST(RulesFile, EachTestsFalseAlarmFollowsFromItsOwnNumbers) {
    std::size_t entries = 0;
    test::forRandomCases(60, [&entries](std::mt19937_64& random) {
        Scenario site = test::randomBuiltSite(random, Guarantee::Centres);
        test::addRandomWalls(site, random);
        test::addRandomTypes(site, random);
        if (random() % 2 == 0) // Nothing passes a wall, and yet every sensor is asked.
            for (SensorType& type : site.types)
                std::tie(type.lossFactor, type.radius, site.fusion.radius) =
                    std::tuple(1000, std::nullopt, std::nullopt);
        site.sensors = test::randomSensors(site.grid, 1 + static_cast<int>(random() % 4), random);
        test::pickTypes(site, site.sensors, random);
        SCOPED_TRACE(writeScenario(site));
        entries += expectFalseAlarmsToFollow(site, site.sensors);
    });
    EXPECT_GT(entries, 500U) << "too few cases say anything";
}

} // namespace
} // namespace picket::wsn
