#include "tests/app/cli/command_line.h"

#include <QImage>
#include <nlohmann/json.hpp>

namespace picket::test {
namespace {

// s = 20 / d, so energy is 400 and decay 2.
constexpr const char* inverseWalk = "distance,amplitude\n2,10\n4,5\n8,2.5\n";

TEST_F(CommandLine, CalibrateGivesSigmaOnlyFromQuietReadings) {
    write("walk.csv", inverseWalk);
    write("quiet.csv", "noise\n-2\n0\n2\n");
    const auto alone = nlohmann::json::parse(picket({"calibrate", "walk.csv", "--json"}).out);
    EXPECT_NEAR(alone["energy"].get<double>(), 400, 1e-3);
    EXPECT_NEAR(alone["decay"].get<double>(), 2, 1e-6);
    EXPECT_TRUE(alone.at("noise_sigma").is_null());

    const Outcome both = picket({"calibrate", "walk.csv", "--background", "quiet.csv", "--image", "fit.png"});
    EXPECT_EQ(both.status, 0);
    EXPECT_THAT(both.out, mentions("energy: 400 ", "decay: 2 ", "noise_sigma: 2 "));
    EXPECT_THAT(both.err, mentions("Warning: 3 quiet readings"));
    EXPECT_FALSE(QImage(path("fit.png")).isNull());
}

TEST_F(CommandLine, CalibrateTellsNoFitFromBadInput) {
    write("walk.csv", "distance,amplitude\n2,10\n2,11\n");
    const Outcome outcome = picket({"calibrate", "walk.csv", "--json"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(nlohmann::json::parse(outcome.out).at("decay").is_null());
    EXPECT_THAT(refusalIn(picket({"calibrate", "walk.csv", "--image", "walk.csv"})), mentions("walk.csv"));
    EXPECT_THAT(refusalIn(picket({"calibrate", "walk.csv", "--background", "lost.csv"})),
                mentions("lost.csv"));
}

/// The shipped survey was simulated with these constants.
TEST_F(CommandLine, CalibrateFitsTheShippedSurveyAndCheckBearsItOut) {
    const QString site = QString::fromStdString(examplePath("clinic-receivers"));
    const QString survey =
        QString::fromStdString(sourcePath("resources/examples/clinic-simulated-survey.csv"));
    const Outcome fitted = picket({"calibrate", survey, "--site", site, "--save", "fitted.json", "--json"});
    ASSERT_EQ(fitted.status, 0) << fitted.err;
    const auto fit = nlohmann::json::parse(fitted.out);
    const auto holding = [](double truth) {
        return testing::ElementsAre(testing::Le(truth), testing::Ge(truth));
    };
    EXPECT_THAT(fit["decay_interval"].get<std::vector<double>>(), holding(1.9));
    EXPECT_THAT(fit["fading_db_interval"].get<std::vector<double>>(), holding(5));
    EXPECT_THAT(fit["loss_db_interval"]["drywall"].get<std::vector<double>>(), holding(14));
    EXPECT_EQ(wsn::parseScenario(read("fitted.json"), "fitted").materials[1].lossDb,
              fit["loss_db"]["drywall"].get<double>());

    const auto gapOf = [&](const QString& scenario) {
        const auto figures =
            nlohmann::json::parse(picket({"check", scenario, "--survey", survey, "--json"}).out).at("survey");
        EXPECT_EQ(figures["events"], 300);
        return figures["predicted"].template get<double>() - figures["observed"].template get<double>();
    };
    EXPECT_GT(gapOf(site), 0.05);
    EXPECT_NEAR(gapOf("fitted.json"), 0, 0.05);
}

TEST_F(CommandLine, CalibrateSaysHowASumCanTakeTheFading) {
    wsn::Scenario site{.grid = {20, 2}, .fusion = {.combine = wsn::Combine::Sum}, .sensors = {{"A", {0, 1}}}};
    write("sum.json", wsn::writeScenario(site));
    write("walk.csv", "x,y,A (dB)\n1,1,43\n2,1,30\n4,1,31\n8,1,19\n16,1,18\n");
    const QStringList command{"calibrate", "walk.csv", "--site", "sum.json", "--save", "new.json"};
    EXPECT_THAT(picket(command).err, mentions("fading was left out", "--vote"));
    EXPECT_EQ(wsn::parseScenario(read("new.json"), "new").fusion, site.fusion);
    EXPECT_EQ(picket(command + QStringList{"--vote"}).status, 0);
    EXPECT_GT(wsn::parseScenario(read("new.json"), "new").signal.fadingDb, 1);
    EXPECT_THAT(refusalIn(picket({"calibrate", "walk.csv", "--site", "sum.json", "--save", "walk.csv"})),
                mentions("walk.csv"));
}

TEST_F(CommandLine, ASurveyAddsToTheCheckAndTheReportButNotToTheStatus) {
    write("hall.json",
          wsn::writeScenario({.grid = {4, 4}, .signal = {.energy = 1e5}, .sensors = {{"A", {2, 2}}}}));
    write("deaf.csv", "x,y,A\n1,1,0\n3,3,0\n");
    const Outcome outcome = picket({"report", "hall.json", "--survey", "deaf.csv", "--out", "hall.pdf"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out,
                mentions("fire at 0.0% of the survey's 2 events", "predicts 100.0%", "in 2 places"));
    EXPECT_THAT(run("pdftotext", {"hall.pdf", "-"}).out,
                mentions("Survey: predicted and observed", "picket check hall.json --survey deaf.csv"));
}

} // namespace
} // namespace picket::test
