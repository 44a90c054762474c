#include "tests/support/expect.h"
#include "tests/support/installed.h"
#include "tests/support/sites.h"
#include "tests/wsn/properties.h"
#include "wsn/formats.h"

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

namespace picket::wsn {
namespace {

constexpr double day = 86400;

auto holding(double value) {
    return testing::AllOf(testing::Field(&Estimate::low, testing::Le(value * (1 + 1e-9))),
                          testing::Field(&Estimate::high, testing::Ge(value * (1 - 1e-9))));
}

/// Pairs of sensors along a strip, too far apart to share a cell.
std::vector<Sensor> distantPairs(int count) {
    std::vector<Sensor> sensors;
    sensors.reserve(2 * static_cast<std::size_t>(count));
    for (int i = 0; i < 2 * count; ++i)
        sensors.push_back({std::to_string(i), {5.0 + 10 * (i - i % 2) / 2.0, 1}});
    return sensors;
}

TEST(FalseAlarms, TheLimitForTheDayIsSharedAmongTheTests) {
    const Scenario site{.grid = {40, 2},
                        .signal = {.decisionsPerSecond = 2},
                        .fusion = {.radius = 4},
                        .requirements = {.maxFalseAlarmsPerDay = 0.5}};
    const Assessment result = assess(site, distantPairs(4), {.trials = 0});
    EXPECT_EQ(result.tests, 4);
    EXPECT_DOUBLE_EQ(result.falseAlarm, 0.5 / (2 * day * 4));
    EXPECT_DOUBLE_EQ(result.falseAlarmsPerDay, 0.5);
    EXPECT_EQ(result.cells.falseAlarm(0), 0) << "no sensor reaches it";
}

TEST(FalseAlarms, FixedThresholdsAreHeldToTheLimitWithinOnePartInABillion) {
    Scenario site{.grid = {40, 2}, .signal = {.threshold = 4.5}, .fusion = {.radius = 4}};
    const double perDay = day * 4 * std::pow(test::upperTail(4.5), 2);
    for (const double factor : {1 - 1e-8, 1 - 1e-10}) {
        site.requirements = {.coverage = 0.1, .maxFalseAlarmsPerDay = perDay * factor};
        const Assessment result = assess(site, distantPairs(4), {.trials = 0});
        EXPECT_EQ(std::ranges::count(result.findings, Violation::SiteFalseAlarm, &Finding::violation),
                  factor < 1 - 1e-9 ? 1 : 0);
    }
}

TEST(FalseAlarms, TheSamplerFindsTheExactRateOfOneGroupAndOfDisjointGroups) {
    for (const Combine combine : {Combine::Votes, Combine::Sum}) {
        // The sensors of a pair share a spot, so under the sum all their cells have the same test many times
        // over.
        const Scenario site{.grid = {100, 2}, .fusion = {{}, 4, combine}, .requirements = {0.9, 1e-9}};
        for (const int groups : {1, 10})
            EXPECT_THAT(assess(site, distantPairs(groups)).monteCarlo.falseAlarmsPerDay,
                        holding(-day * std::expm1(groups * std::log1p(-1e-9))));
    }
}

TEST(FalseAlarms, TheSamplerAgreesWithPlainMonteCarloWhereAlarmsAreCommon) {
    std::mt19937_64 random(5);
    Scenario site = test::building(14);
    const std::vector<Sensor> sensors = test::randomSensors(site.grid, 7, random);
    for (const auto& [combine, level] : {std::pair(Combine::Votes, 1e-3), {Combine::Sum, 3e-4}}) {
        site.fusion.combine = combine;
        site.requirements.maxFalseAlarm = level;
        const Assessment result = assess(site, sensors, {.trials = 200'000});
        const Estimate plain = result.monteCarlo.siteFalseAlarm;
        EXPECT_THAT(plain.value, testing::AllOf(testing::Gt(0.003), testing::Lt(0.03)));
        EXPECT_THAT(plain, holding(result.monteCarlo.falseAlarmsPerDay.value / day));
        EXPECT_LT(result.monteCarlo.falseAlarmsPerDay.high, result.falseAlarmsPerDay) << "the groups overlap";
    }
}

/// A fusion centre that knows only the exported files.
class FusionCentre {
public:
    FusionCentre(const Scenario& site, const std::string& csv, const std::string& rules)
        : m_sensors(parsePositions(csv, "sensors.csv", &site).sensors),
          m_tests(nlohmann::json::parse(rules).at("tests")), m_site(site), m_physics(site, m_sensors) {}

    [[nodiscard]] const nlohmann::json& tests() const { return m_tests; }

    /// With sensors off their marks, and noise in every reading.
    double simulate(const nlohmann::json& test, Point event, int trials, std::mt19937_64& random) const {
        std::vector<double> means;
        for (const auto& id : test.at("sensors")) {
            const auto index =
                std::ranges::find(m_sensors, id.get<std::string>(), &Sensor::id) - m_sensors.begin();
            means.push_back(1e300);
            for (const Sensor& built : m_physics.mountings(static_cast<int>(index), 2, random))
                means.back() = std::min(means.back(), m_physics.amplitude(built, event));
        }
        const bool sum = test.contains("weights");
        const std::vector<double> factors = test.at(sum ? "weights" : "thresholds");
        const double bar = sum ? test.at("threshold").get<double>() : test.at("k").get<int>() - 0.5;
        std::normal_distribution<double> noise(0, m_site.signal.noiseSigma);
        int alarms = 0;
        for (int trial = 0; trial < trials; ++trial) {
            double total = 0;
            for (std::size_t i = 0; i < means.size(); ++i) {
                const double reading = means[i] + noise(random);
                total += sum ? factors[i] * reading : reading > factors[i] ? 1 : 0;
            }
            alarms += total > bar ? 1 : 0;
        }
        return 1.0 * alarms / trials;
    }

    [[nodiscard]] double falseAlarm(const nlohmann::json& test) const {
        const double sigma = m_site.signal.noiseSigma;
        std::vector<double> values = test.at(test.contains("weights") ? "weights" : "thresholds");
        if (test.contains("weights"))
            return test::upperTail(
                test.at("threshold").get<double>() / sigma /
                std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0)));
        std::ranges::transform(values, values.begin(),
                               [sigma](double bar) { return test::upperTail(bar / sigma); });
        return test::atLeast(values, test.at("k"));
    }

private:
    std::vector<Sensor> m_sensors;
    nlohmann::json m_tests;
    const Scenario& m_site;
    test::Installed m_physics;
};

nlohmann::json withoutFirstVoter(nlohmann::json test) {
    test.update(nlohmann::json(test.at("after_loss").at(test.at("sensors")[0].get<std::string>())));
    test["sensors"].erase(0);
    if (test.contains("weights"))
        test["weights"].erase(0);
    return test;
}

void expectThePromisesKept(const Scenario& site) {
    const Plan result = plan(site, {.trials = 0, .effort = 0.02});
    ASSERT_TRUE(result.assessment.feasible());
    const FusionCentre centre(site, placementAsCsv(site, result.sensors, result.assessment),
                              rulesAsJson(site, result.sensors));
    std::mt19937_64 random(1);
    double sum = 0;
    int cells = 0;
    for (const nlohmann::json& whole : centre.tests()) {
        const nlohmann::json test = site.requirements.tolerateFailures > 0 ? withoutFirstVoter(whole) : whole;
        EXPECT_NEAR(centre.falseAlarm(whole) / whole.at("false_alarm").get<double>(), 1, 1e-6);
        sum += centre.falseAlarm(test);
        for (const std::array<double, 2> cell : test.at("cells")) {
            const Point corner{cell[0] + (random() % 2 == 0 ? 0.001 : 0.999),
                               cell[1] + (random() % 2 == 0 ? 0.001 : 0.999)};
            EXPECT_GT(centre.simulate(test, corner, 2000, random), 0.9 - 0.027); // Four standard errors.
            ++cells;
        }
    }
    EXPECT_EQ(cells, result.assessment.watchedCells);
    EXPECT_NEAR(day * sum, 0.033, 1e-7);
}

TEST(RulesFile, ASystemBuiltFromTheExportsKeepsThePromises) {
    Scenario site = test::drawnSite(
        {".......+.......", ".......+.......", "...............", ".......+.......", ".......+......."});
    site.signal = {.energy = 2500, .noiseSigma = 2};
    site.tolerance = {0.25};
    site.minSpacing = 1;
    for (const Combine combine : {Combine::Votes, Combine::Sum}) {
        for (const int failures : {0, 1}) {
            site.fusion.combine = combine;
            site.requirements = {0.9, 1, 1, failures, 0.033, Guarantee::Area};
            expectThePromisesKept(site);
        }
    }
}

TEST(RulesFile, NeedsAnIdForEachSensor) {
    EXPECT_THAT(test::refusalOf([] {
                    return rulesAsJson({}, {{"A", {}}, {"A", {}}});
                }),
                test::mentions("two have the id", "\"A\""));
}

} // namespace

} // namespace picket::wsn
