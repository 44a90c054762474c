#include "core/detail/random.h"
#include "tests/support/expect.h"
#include "wsn/survey.h"

namespace picket::test {
namespace {

using testing::ElementsAre;

/// Three rooms of 6 × 8 m in a row, with brick at x = 6 and glass at x = 12, and a receiver in each.
wsn::Scenario surveyedRooms() {
    return {.grid = {18, 8},
            .signal = {.energy = 1e6,
                       .decay = 2.4,
                       .threshold = 20,
                       .eventHeight = 1,
                       .sensorHeight = 3,
                       .fadingDb = 4},
            .fusion = {.k = 2},
            .sensors = {{"R1", {2, 2}}, {"R2", {9, 6}}, {"R3", {16, 3}}},
            .materials = {{"brick", 9}, {"glass", 3}},
            .walls = {{"brick", {{6, 0}, {6, 8}}}, {"glass", {{12, 0}, {12, 8}}}},
            .geometry = wsn::Geometry::Drawn};
}

/// The signal law written out, for walls that run north across the whole site.
double lawAmplitude(const wsn::Scenario& site, wsn::Point sensor, wsn::Point event) {
    double decibels = 0;
    for (const wsn::WallLine& wall : site.walls)
        if ((sensor.x < wall.points[0].x) != (event.x < wall.points[0].x))
            decibels += std::ranges::find(site.materials, wall.material, &wsn::Material::name)->lossDb;
    const double metres = std::max(
        1.0, std::hypot(distance(sensor, event), site.signal.sensorHeight - site.signal.eventHeight));
    return std::sqrt(site.signal.energy / std::pow(metres, site.signal.decay)) * std::pow(10, -decibels / 20);
}

/// In decibels it has fading alone, and as amplitudes noise too.
wsn::Survey simulatedSurvey(const wsn::Scenario& site, int events, core::Random& random,
                            const std::string& unit) {
    wsn::Survey survey;
    for (const wsn::Sensor& sensor : site.sensors)
        survey.columns.push_back({sensor.id, unit});
    for (int i = 0; i < events; ++i) {
        wsn::Survey::Event& event = survey.events.emplace_back();
        event.position = {random.uniform(0, 18), random.uniform(0, 8)};
        for (int column = 0; column < std::ssize(site.sensors); ++column) {
            const double faded = lawAmplitude(site, site.sensors[column].position, event.position) *
                                 std::pow(10, site.signal.fadingDb * random.normal() / 20);
            event.readings.push_back(
                {column, faded + (unit.empty() ? site.signal.noiseSigma * random.normal() : 0)});
        }
    }
    return survey;
}

/// The same with constants that a fit must not lean on.
wsn::Scenario unmeasured(wsn::Scenario site) {
    site.signal.energy = 400;
    site.signal.decay = 2;
    site.signal.fadingDb = 0;
    for (wsn::Material& material : site.materials)
        material.lossDb = 5;
    return site;
}

bool holds(const std::optional<wsn::FittedConstant>& constant, double truth) {
    const auto [low, high] = valueOf(valueOf(constant).interval);
    return low <= truth && truth <= high;
}

/// 95% of 200 surveys is 190, with a deviation of 3.
void expectIntervalsCover(const wsn::Scenario& site, const std::function<wsn::Survey()>& simulate) {
    std::array<int, 5> covered{};
    for (int i = 0; i < 200; ++i) {
        const wsn::Calibration fit = wsn::calibrateSite(unmeasured(site), simulate()).fit;
        const std::array found{holds(fit.energy, site.signal.energy), holds(fit.decay, 2.4),
                               holds(fit.fadingDb, 4), holds(fit.losses.at(0).decibels, 9),
                               holds(fit.losses.at(1).decibels, 3)};
        std::ranges::transform(covered, found, covered.begin(), std::plus());
    }
    EXPECT_THAT(covered, testing::Each(testing::Ge(181)));
    EXPECT_THAT(covered, testing::Contains(testing::Lt(200))); // Nor are they needlessly wide.
}

TEST(SurveyFit, ExactLevelsGiveTheirConstants) {
    wsn::Scenario site = surveyedRooms();
    site.signal.fadingDb = 0;
    core::Random random(1);
    const wsn::Calibration fit =
        wsn::calibrateSite(unmeasured(site), simulatedSurvey(site, 40, random, "dBm")).fit;
    EXPECT_NEAR(valueOf(fit.energy).value, 1e6, 1);
    EXPECT_NEAR(valueOf(fit.decay).value, 2.4, 1e-6);
    EXPECT_NEAR(valueOf(fit.fadingDb).value, 0, 1e-6);
    EXPECT_NEAR(fit.losses.at(0).decibels.value, 9, 1e-6);
    EXPECT_NEAR(fit.losses.at(1).decibels.value, 3, 1e-6);
    EXPECT_THAT(fit.inseparable, testing::IsEmpty());
}

TEST(SurveyFit, IntervalsCoverInDecibels) {
    core::Random random(2);
    expectIntervalsCover(surveyedRooms(),
                         [&] { return simulatedSurvey(surveyedRooms(), 150, random, "dBm"); });
}

TEST(SurveyFit, IntervalsCoverWhereAmplitudesSinkIntoTheNoise) {
    wsn::Scenario site = surveyedRooms();
    site.signal.energy = 1e4; // From end to end that gives one deviation.
    core::Random random(3);
    expectIntervalsCover(site, [&] { return simulatedSurvey(site, 300, random, ""); });
}

TEST(SurveyFit, RepeatingEachReadingDoesNotNarrowTheIntervals) {
    core::Random random(4);
    expectIntervalsCover(surveyedRooms(), [&] {
        wsn::Survey survey = simulatedSurvey(surveyedRooms(), 150, random, "dBm");
        const std::vector<wsn::Survey::Event> once = survey.events;
        for (int i = 0; i < 4; ++i)
            survey.events.insert(survey.events.end(), once.begin(), once.end());
        return survey;
    });
}

TEST(SurveyFit, NamesWallsThatEveryRayCrossesTogether) {
    wsn::Scenario site = surveyedRooms();
    site.signal.fadingDb = 0;
    site.sensors.erase(site.sensors.begin() + 1);
    core::Random random(5);
    wsn::Survey survey = simulatedSurvey(site, 100, random, "dBm");
    std::erase_if(survey.events,
                  [](const wsn::Survey::Event& event) { return std::abs(event.position.x - 9) < 3; });
    const wsn::Calibration fit = wsn::calibrateSite(unmeasured(site), survey).fit;
    EXPECT_THAT(fit.inseparable, ElementsAre(ElementsAre("brick", "glass")));
    EXPECT_NEAR(fit.losses.at(0).decibels.value + fit.losses.at(1).decibels.value, 12, 1e-4);
    EXPECT_FALSE(fit.losses.at(0).decibels.interval);
    EXPECT_NEAR(valueOf(fit.decay).value, 2.4, 1e-6);
}

TEST(SurveyFit, AWallOnEveryRayKeepsItsLossAndIsNamedWithTheEnergy) {
    wsn::Scenario site = surveyedRooms();
    site.sensors.resize(1);
    core::Random random(6);
    wsn::Survey survey = simulatedSurvey(site, 300, random, "dBm");
    std::erase_if(survey.events, [](const wsn::Survey::Event& event) { return event.position.x < 6; });
    const wsn::Calibration fit = wsn::calibrateSite(unmeasured(site), survey).fit;
    EXPECT_THAT(fit.inseparable, ElementsAre(ElementsAre("energy", "brick")));
    EXPECT_NEAR(fit.losses.at(0).decibels.value, 5, 1e-2);
}

TEST(SurveyFit, AWallThatSeemsToAmplifyStaysAWall) {
    wsn::Scenario site = surveyedRooms();
    site.materials[1].lossDb = -4;
    core::Random random(7);
    const wsn::Calibration fit =
        wsn::calibrateSite(unmeasured(site), simulatedSurvey(site, 200, random, "dBm")).fit;
    EXPECT_GT(fit.losses.at(1).decibels.value, 0);
    EXPECT_THAT(fit.warnings, testing::Contains(testing::Field(&wsn::CalibrationWarning::name, "no_loss")));
}

TEST(SurveyFit, FitsOneTypeWhereTypesHaveTheirOwnConstants) {
    core::Random random(8);
    const wsn::Survey survey = simulatedSurvey(surveyedRooms(), 100, random, "dBm");
    wsn::Scenario site = unmeasured(surveyedRooms());
    site.types = {{.name = "cheap", .energy = 5}, {.name = "good", .energy = 7}};
    site.sensors[0].type = site.sensors[2].type = "good";
    EXPECT_EQ(wsn::calibrateSite(site, survey, {}, "cheap").openGround.values.size(), 100U);
    const wsn::Calibration fit = wsn::calibrateSite(site, survey).fit;
    wsn::applyCalibration(fit, site);
    EXPECT_EQ(site.types[0].energy, 5);
    EXPECT_EQ(site.types[1].energy, valueOf(fit.energy).value);
    EXPECT_EQ(site.materials[0].lossDb, fit.losses.at(0).decibels.value);
    EXPECT_EQ(site.levelUnit, "dBm");
}

TEST(SurveyCheck, GivesTheChanceOfAVoteWithoutItsBlanks) {
    wsn::Scenario site{
        .grid = {4, 4}, .signal = {.energy = 9, .referenceDistance = 1, .threshold = 3}, .fusion = {.k = 2}};
    site.sensors = {{"A", {1, 2}}, {"B", {3, 2}}, {"C", {2, 1}}};
    // Each is 1 m from the event, where the amplitude equals the threshold, and so says yes half the time.
    const wsn::SurveyCheck check = wsn::checkSurvey(
        site, wsn::parseSurvey("x,y,A,B,C\n2,2,4,1,4\n2,2,4,,2\n2,2,,,9\n2,2,3,3,3\n", "s", site));
    EXPECT_NEAR(check.predicted, (0.5 + 0.25 + 0 + 0.5) / 4, 1e-9);
    EXPECT_EQ(check.observed.value, 0.25);
    EXPECT_EQ(check.blankShare, 0.25);
}

TEST(SurveyCheck, RatedTypesAnswerYesOrNo) {
    wsn::Scenario site = surveyedRooms();
    site.fusion.k = 1;
    site.types = {{.name = "PIR", .range = 20, .detection = 0.8}};
    const wsn::SurveyCheck check =
        wsn::checkSurvey(site, wsn::parseSurvey("x,y,R1,R2\n3,3,1,0\n9,3,0,no\n15,3,0,0\n", "s", site));
    EXPECT_NEAR(check.predicted, (0.8 + 0.8 + 0) / 3, 1e-9); // Walls block the view, and R3 has no column.
    EXPECT_NEAR(check.observed.value, 1.0 / 3, 1e-9);
    EXPECT_THAT(refusalOf([&] { return wsn::parseSurvey("x,y,R1\n3,3,7\n", "s", site); }),
                mentions("s:2", "1 or 0"));
}

TEST(SurveyCheck, ASimulatedSiteBearsOutEveryRule) {
    const std::vector<wsn::Fusion> rules{{.k = 2},
                                         {.k = 1, .radius = 9},
                                         {.k = 2, .radius = 25},
                                         {.radius = 25},
                                         {.combine = wsn::Combine::Sum}};
    for (std::uint64_t seed = 1; const wsn::Fusion& rule : rules) {
        wsn::Scenario site = surveyedRooms();
        site.fusion = rule;
        if (!rule.k) {
            site.signal = {.energy = 100};
            site.requirements.maxFalseAlarm = 1e-3;
        }
        core::Random random(seed++);
        const wsn::SurveyCheck check = wsn::checkSurvey(site, simulatedSurvey(site, 4000, random, ""));
        EXPECT_GT(check.predicted, 0.1);
        EXPECT_NEAR(check.predicted, check.observed.value, 0.025) << seed; // Three deviations, at the most.
        EXPECT_LE(check.weakSpots.size(), 1U);
    }
}

TEST(SurveyCheck, MarksWhereSomethingShadowsTheSensors) {
    wsn::Scenario site = surveyedRooms();
    site.fusion.k = 1;
    core::Random random(9);
    wsn::Survey survey = simulatedSurvey(site, 1000, random, "");
    for (wsn::Survey::Event& event : survey.events)
        for (wsn::Survey::Reading& reading : event.readings)
            reading.amplitude *= distance(event.position, {15, 6}) < 1 ? 0.01 : 1;
    const wsn::SurveyCheck check = wsn::checkSurvey(site, survey);
    ASSERT_FALSE(check.weakSpots.empty());
    EXPECT_LT(distance(check.weakSpots[0].low, {15, 6}), 2.5);
}

TEST(SurveyTable, IsReadInAnyFormOfAPositionList) {
    for (const char* text :
         {"x,y,R1 (dBm),R2 (dBm)\n3.048,6.096,-40,\n",
          "\xEF\xBB\xBFR2 [dBm];time;y;r1_dbm;x\r\nNA;9:15;6,096;-40,0;3,048\r\n",
          "A walk\n\nx (ft)\ty (ft)\tR1\tR2\n10\t20\t-40 dBm\t-\n",
          "x,y,R1 （dBm）,R2 (D Bm)\n-,-,-,-\n3.048,6.096,-40\n", "x,y,R1,R2\nft,ft,dBm,dBm\n10,20,-40\n"}) {
        const wsn::Survey survey = wsn::parseSurvey(text, "s", surveyedRooms());
        ASSERT_EQ(survey.events.size(), 1U) << text;
        const wsn::Survey::Event& event = survey.events[0];
        EXPECT_NEAR(distance(event.position, {3.048, 6.096}), 0, 1e-9) << text;
        ASSERT_EQ(event.readings.size(), 1U) << text;
        EXPECT_EQ(survey.columns[event.readings[0].column].sensor, "R1");
        EXPECT_NEAR(event.readings[0].amplitude, 0.01, 1e-15);
        EXPECT_EQ(survey.blankShare(), 0.5);
    }
}

TEST(SurveyTable, DegreesNeedASiteOnEarth) {
    wsn::Scenario site = surveyedRooms();
    const char* text = "lat,lon,R1\n0,0,4\n48.00005,11,5\n";
    EXPECT_THAT(refusalOf([&] { return wsn::parseSurvey(text, "s", site); }), mentions("no place on Earth"));
    site.geoOrigin = {48, 11};
    const wsn::Survey survey = wsn::parseSurvey(text, "s", site);
    ASSERT_EQ(survey.events.size(), 1U);                  // The first row has no fix.
    EXPECT_NEAR(survey.events[0].position.y, 5.56, 0.01); // A degree is 111.2 km there.
    EXPECT_EQ(survey.events[0].readings.at(0).amplitude, 5);
}

TEST(SurveyTable, FaultsAreNamed) {
    const auto refusal = [](const std::string& text) {
        return refusalOf([&] { return wsn::parseSurvey(text, "s", surveyedRooms()); });
    };
    EXPECT_THAT(refusal("x,y,level\n1,1,3\n"), mentions("s:1", "R1 (dBm)"));
    EXPECT_THAT(refusal("x,y,R1,R7\n1,1,3,4\n"), mentions("s:1", "R7"));
    EXPECT_THAT(refusal("x,y,R1,R1\n1,1,3,4\n"), mentions("two columns"));
    EXPECT_THAT(refusal("x,y,R1\n1,1,3\n1,1,loud\n"), mentions("s:3", "R1", "loud"));
    EXPECT_THAT(refusal("x,y,R1\n1,1,-60\n"), mentions("as if in dB"));
    EXPECT_THAT(refusal("x,y,R1 (mW)\n1,1,3\n"), mentions("a power"));
    EXPECT_THAT(refusal("x,y,R1\n1000,2000,3\n"), mentions("no event lies on the site"));
    EXPECT_THAT(refusal("x,y,R1\n1,1,\n"), mentions("no readings"));
    std::string longest = "x,y,R1,R2,R3\n";
    for (int i = 0; i < 333'334; ++i)
        longest += "1,1,1,1,1\n";
    EXPECT_THAT(refusal(longest), mentions("s:333335", "1,000,000"));
}

} // namespace
} // namespace picket::test
