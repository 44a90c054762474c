#include "tests/support/expect.h"
#include "wsn/calibrate.h"

#include <random>

namespace picket::test {
namespace {

/// Readings of a sensor with energy 400 and decay 3.
class Calibrate : public testing::Test {
protected:
    double gauss() { return std::normal_distribution<double>()(m_random); }

    /// Five readings at each of 1 to 12 m. `read` is given the true amplitude.
    static wsn::Readings walk(const std::function<double(double)>& read, bool decibels = false) {
        wsn::Readings table{.decibels = decibels};
        for (int i = 0; i < 60; ++i) {
            table.distances.push_back(1 + i % 12);
            table.values.push_back(read(20 * std::pow(table.distances.back(), -1.5)));
        }
        return table;
    }

    wsn::Readings quiet(int count, double mean = 0) {
        wsn::Readings table;
        for (int i = 0; i < count; ++i)
            table.values.push_back(mean + 0.5 * gauss());
        return table;
    }

    static std::vector<std::string> warningsOf(const wsn::Calibration& fit) {
        std::vector<std::string> names;
        names.reserve(fit.warnings.size());
        for (const wsn::CalibrationWarning& warning : fit.warnings)
            names.push_back(warning.name);
        return names;
    }

    /// 95% of 1000 trials is 950, with a deviation of 7.
    static void expectCover(const std::function<wsn::Calibration()>& trial) {
        const auto covers = [](const std::optional<wsn::FittedConstant>& constant, double truth) {
            const auto [low, high] = valueOf(valueOf(constant).interval);
            return low <= truth && truth <= high ? 1 : 0;
        };
        std::array<int, 3> covered{};
        for (int i = 0; i < 1000; ++i) {
            const wsn::Calibration fit = trial();
            covered[0] += covers(fit.energy, 400);
            covered[1] += covers(fit.decay, 3);
            covered[2] += covers(fit.noiseSigma, 0.5);
        }
        EXPECT_THAT(covered, testing::Each(testing::AllOf(testing::Ge(925), testing::Le(975))));
    }

private:
    std::mt19937_64 m_random{1}; // NOLINT(cert-msc32-c,cert-msc51-cpp): a test must repeat.
};

TEST_F(Calibrate, ExactReadingsGiveTheirConstantsOnEitherScale) {
    for (const wsn::Readings& table :
         {walk([](double s) { return s; }), walk([](double s) { return 20 * std::log10(s); }, true)}) {
        const wsn::Calibration fit = wsn::calibrate(table);
        EXPECT_NEAR(valueOf(fit.energy).value, 400, 1e-3);
        EXPECT_NEAR(valueOf(fit.decay).value, 3, 1e-6);
        EXPECT_FALSE(fit.noiseSigma);
        EXPECT_THAT(warningsOf(fit), testing::IsEmpty());
    }
}

TEST_F(Calibrate, IntervalsCoverWhereWeakAmplitudesGoNegative) {
    expectCover(
        [this] { return wsn::calibrate(walk([this](double s) { return s + 0.5 * gauss(); }), quiet(100)); });
}

TEST_F(Calibrate, IntervalsCoverInDecibels) {
    expectCover([this] {
        return wsn::calibrate(walk([this](double s) { return 20 * std::log10(s) + 4 * gauss(); }, true),
                              quiet(10));
    });
}

TEST_F(Calibrate, IntervalsCoverTheErrorOfASubtractedOffset) {
    expectCover([this] {
        return wsn::calibrate(walk([this](double s) { return 7 + s + 0.5 * gauss(); }), quiet(30, 7));
    });
}

TEST_F(Calibrate, SoundDataRarelyWarn) {
    // Three checks, at 0.5%, 0.5% and 1%, should warn of about 10 in 500.
    int warned = 0;
    for (int i = 0; i < 500; ++i)
        warned +=
            wsn::calibrate(walk([this](double s) { return s + 0.5 * gauss(); }), quiet(100)).warnings.empty()
                ? 0
                : 1;
    EXPECT_LE(warned, 22);
}

TEST_F(Calibrate, DataThatDoNotSuitTheModelAreNamed) {
    using testing::Contains;
    EXPECT_THAT(warningsOf(wsn::calibrate({.distances = {4, 5, 6}, .values = {5, 4, 3.3}})),
                Contains("short_span"));
    EXPECT_THAT(warningsOf(wsn::calibrate(walk([this](double s) { return s * (1 + 0.2 * gauss()); }))),
                Contains("growing_scatter"));
    EXPECT_THAT(
        warningsOf(wsn::calibrate(walk([this](double s) { return 20 * std::log10(s) + 3 * gauss(); }, true))),
        Contains("growing_scatter"));
    EXPECT_THAT(
        warningsOf(wsn::calibrate(walk([this](double s) { return std::min(s, 3.0) + 0.1 * gauss(); }))),
        Contains("bend"));
    wsn::Readings spiky = quiet(300);
    for (std::size_t i = 0; i < spiky.values.size(); i += 20)
        spiky.values[i] *= 6;
    EXPECT_THAT(warningsOf(wsn::calibrate({}, spiky)), testing::ElementsAre("heavy_tails"));
}

TEST_F(Calibrate, TheIntervalOfTheFadingCovers) {
    int covered = 0;
    for (int i = 0; i < 1000; ++i) {
        const wsn::Calibration fit =
            wsn::calibrate(walk([this](double s) { return 20 * std::log10(s) + 4 * gauss(); }, true));
        const auto [low, high] = valueOf(valueOf(fit.fadingDb).interval);
        covered += low <= 4 && 4 <= high ? 1 : 0;
    }
    EXPECT_NEAR(covered, 950, 25);
}

TEST_F(Calibrate, SpikesLeaveSigmaAloneAndBecomeNuisance) {
    for (const bool decibels : {false, true}) {
        // One reading in a hundred is a spike, and all of them come in the first half.
        wsn::Readings table = quiet(20'000);
        for (std::size_t i = 0; i < 10'000; i += 50)
            table.values[i] = 30;
        for (double& value : table.values)
            value = decibels ? 20 * std::log10(std::abs(value)) : value;
        table.decibels = decibels;
        const wsn::Calibration fit = wsn::calibrate({}, table);
        EXPECT_NEAR(valueOf(fit.noiseSigma).value, 0.5, 0.02);
        EXPECT_TRUE(valueOf(fit.nuisance).seen);
        EXPECT_THAT(valueOf(fit.nuisancePerDay()) / 86400,
                    testing::AllOf(testing::Ge(0.02), testing::Le(0.04)));
    }
}

TEST_F(Calibrate, ACleanRecordingOnlyLimitsTheNuisance) {
    const wsn::Calibration fit = wsn::calibrate({}, quiet(100));
    // At this chance, a hundred readings would all be quiet once in forty recordings.
    EXPECT_NEAR(valueOf(fit.nuisance).chance, 1 - std::pow(0.025, 0.01), 1e-9);
    wsn::Scenario site{.signal = {.threshold = 3}, .geometry = wsn::Geometry::Drawn};
    wsn::applyCalibration(fit, site);
    EXPECT_FALSE(site.signal.nuisancePerDay);
}

TEST_F(Calibrate, ASumTakesFadingAndNuisanceOnlyAsAVote) {
    const wsn::Calibration fit{.energy = {{1e4}},
                               .noiseSigma = {{2}},
                               .fadingDb = {{6}},
                               .nuisance = {{.chance = 1e-4, .seen = true}},
                               .levelUnit = "dBm"};
    wsn::Scenario site{.signal = {.decisionsPerSecond = 0.5},
                       .fusion = {.combine = wsn::Combine::Sum},
                       .geometry = wsn::Geometry::Drawn,
                       .startingValues = {true, true}};
    EXPECT_THAT(wsn::applyCalibration(fit, site),
                testing::ElementsAre(mentions("fading"), mentions("nuisance")));
    wsn::validate(site);
    EXPECT_EQ(site.signal.fadingDb, 0);
    EXPECT_EQ(site.startingValues, wsn::StartingValues{});

    for (wsn::Scenario design : {site, wsn::Scenario{.signal = site.signal}}) {
        EXPECT_THAT(wsn::applyWithVote(fit, design), testing::IsEmpty());
        wsn::validate(design);
        EXPECT_EQ(design.signal.fadingDb, 6);
        EXPECT_NEAR(valueOf(design.signal.nuisancePerDay), 4.32, 1e-9);
        EXPECT_EQ(design.signal.threshold, 12);
        EXPECT_EQ(design.levelUnit, "dBm");
    }
}

TEST_F(Calibrate, WhatTheDataCannotGiveIsAbsent) {
    EXPECT_FALSE(wsn::calibrate({.distances = {2, 2, 2}, .values = {5, 4, 6}}).decay);
    EXPECT_FALSE(wsn::calibrate({.distances = {1, 2, 4}, .values = {1, 2, 4}}).energy);
    EXPECT_FALSE(wsn::calibrate({.distances = {1, 2, 4}, .values = {0, 0, 0}}).energy);
    EXPECT_FALSE(wsn::calibrate({}, {.values = {3, 3, 3}}).noiseSigma);
    EXPECT_FALSE(valueOf(wsn::calibrate({.distances = {2, 8}, .values = {10, 2.5}}).decay).interval);
}

TEST_F(Calibrate, DoubtfulUnitsAreRefused) {
    EXPECT_THAT(refusalOf([] {
                    return wsn::calibrate({.distances = {1, 4}, .values = {-60, -70}});
                }),
                mentions("as if in dB"));
    EXPECT_THAT(refusalOf([] {
                    return wsn::calibrate({.distances = {1}, .values = {9}, .unit = "V"},
                                          {.values = {1}, .unit = "mV"});
                }),
                mentions("one unit"));
}

} // namespace
} // namespace picket::test
