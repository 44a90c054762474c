#include "tests/app/cli/command_line.h"

#include <QImage>
#include <nlohmann/json.hpp>

namespace picket::test {
namespace {

using Json = nlohmann::json;
using testing::HasSubstr;
using testing::StartsWith;

Json jsonIn(const Outcome& outcome, int status = 0) {
    EXPECT_EQ(outcome.status, status) << outcome.err;
    return Json::parse(outcome.out);
}

TEST_F(CommandLine, CheckGivesThePlansFiguresForItsExports) {
    Json planned = jsonIn(picket({"plan", "site.json", "--out", "a.csv", "--save", "planned.json", "--cells",
                                  "cells.csv", "--image", "map.png", "--json"}));
    EXPECT_EQ(planned["sensors"], 2);
    EXPECT_EQ(planned["violations"], Json::array());
    EXPECT_FALSE(planned["probes"].empty());
    EXPECT_EQ(planned["monte_carlo"]["trials"], 10000);
    EXPECT_THAT(read("a.csv"), StartsWith("id,x,y,pinned,"));
    EXPECT_THAT(read("cells.csv"),
                StartsWith("x,y,required,voters,detection,false_alarm,multiplier\n0.5,0.5,0.9,1,"));
    EXPECT_FALSE(QImage(path("map.png")).isNull());
    for (const QStringList& source : {QStringList{"site.json", "--placement", "a.csv"}, {"planned.json"}}) {
        const Json checked = jsonIn(picket(QStringList{"check", "--json"} + source));
        for (const char* key : {"sensors", "feasible", "min_detection", "mean_detection", "false_alarm",
                                "lowest_false_alarm", "worst_cell", "monte_carlo"})
            EXPECT_EQ(checked.at(key), planned.at(key)) << key;
    }
}

TEST_F(CommandLine, TheSummaryShowsBothEstimatorsAndClaimsNoMinimum) {
    // One sensor serves the cell and one relays for it, which the lower bound knows nothing of.
    wsn::Scenario far = drawnSite({std::string(20, '_') + "."});
    far.network = wsn::Network{10, 2, {{0, 0.5}}};
    write("far.json", wsn::writeScenario(far));
    EXPECT_THAT(picket({"plan", "far.json"}).out,
                mentions("2 sensors meet the requirements", "fewest found", "2 found; at least 1 is needed.",
                         "Exact", "Monte Carlo", "whole site", "id,x,y,pinned"));
}

TEST_F(CommandLine, APlanSaysWhatAnyLayoutNeeds) {
    wsn::Scenario rooms = drawnSite({"..###..###.."}); // Each needs a sensor of its own.
    write("rooms.json", wsn::writeScenario(rooms));
    EXPECT_EQ(jsonIn(picket({"plan", "rooms.json", "--json"}))["lower_bound"], 3);
    EXPECT_THAT(picket({"plan", "rooms.json"}).out, HasSubstr("fewest possible"));
    EXPECT_THAT(picket({"plan", "rooms.json", "--sensors", "4"}).out,
                HasSubstr("4 found; at least 3 are needed."));
    EXPECT_THAT(picket({"plan", "rooms.json", "--sensors", "2"}).out,
                HasSubstr("At least 3 sensors are needed."));
    rooms.types = {{.name = "only", .cost = 25}};
    write("priced.json", wsn::writeScenario(rooms));
    EXPECT_THAT(picket({"plan", "priced.json", "--budget", "60"}).out, HasSubstr("costs at least 75."));
}

TEST_F(CommandLine, UnmetRequirementsGiveStatus1AndStillWriteTheAttempt) {
    EXPECT_EQ(
        jsonIn(picket({"plan", "site.json", "--sensors", "1", "--out", "a.csv", "--json"}), 1)["violations"],
        Json::array({"detection"}));
    EXPECT_THAT(read("a.csv"), HasSubstr("\nS1,"));
    write("sealed.json", wsn::writeScenario(drawnSite({"....##~"})));
    const Outcome sealed = picket({"plan", "sealed.json"});
    EXPECT_EQ(sealed.status, 1);
    EXPECT_THAT(sealed.err, HasSubstr("(6.5, 0.5)"));
}

TEST_F(CommandLine, AHopelessSiteIsSaidToBeServedOnlyAsFarAsItIs) {
    write("sealed.json", wsn::writeScenario(drawnSite({"....##....##~"})));
    EXPECT_THAT(picket({"plan", "sealed.json"}).out, HasSubstr("serves the cells that can be served"));
    EXPECT_THAT(picket({"plan", "sealed.json", "--sensors", "1"}).out,
                HasSubstr("also leaves 4 other cells short"));
}

TEST_F(CommandLine, CandidatesKeepTheirIds) {
    write("motes.txt", "moteid x_location y_location\n11 2.5 1.5\n12 5.5 1\n13 9.5 1.5\n");
    EXPECT_EQ(jsonIn(picket({"plan", "site.json", "--candidates", "motes.txt", "--out", "a.csv",
                             "--semicolons", "--json"}))["proven"],
              true);
    EXPECT_THAT(read("a.csv"), mentions("\n11;2,5;1,5;", "\n13;9,5;1,5;"));
}

TEST_F(CommandLine, MonteCarloCellsHaveIntervals) {
    write("a.csv", "x,y\n2,1\n9,1\n");
    EXPECT_EQ(picket({"check", "site.json", "--placement", "a.csv", "--estimator", "monte-carlo", "--trials",
                      "500", "--cells", "cells.csv"})
                  .status,
              0);
    EXPECT_THAT(read("cells.csv"),
                StartsWith("x,y,required,voters,detection,false_alarm,detection_low,detection_high\n"));
    EXPECT_EQ(jsonIn(picket({"check", "site.json", "--placement", "a.csv", "--refine", "3",
                             "--json"}))["watched_cells"],
              30 * 9);
}

TEST_F(CommandLine, ATimeLimitOrCtrlCWritesTheBestLayoutSoFar) {
    const QString office = QString::fromStdString(examplePath("office"));
    const QStringList endless{"plan", office, "--effort", "1000", "--json", "--out"};
    for (const Outcome& outcome :
         {picket(endless + QStringList{"a.csv", "--time-limit", "0.5"}),
          run("timeout", QStringList{"--foreground", "--preserve-status", "-s", "INT", "3", picketProgram} +
                             endless + QStringList{"b.csv"})}) {
        const Json result = Json::parse(outcome.out);
        EXPECT_EQ(result["stopped"], true);
        EXPECT_EQ(outcome.status, result["feasible"] == true ? 0 : 1);
    }
    EXPECT_THAT(read("a.csv"), HasSubstr("\nS1,"));
    EXPECT_THAT(read("b.csv"), HasSubstr("\nS1,"));
}

TEST_F(CommandLine, BadUsageGivesStatus2) {
    EXPECT_THAT(refusalIn(picket({"plan", "absent.json"})), HasSubstr("absent.json"));
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--method", "magic"})),
                mentions("magic", "eds-paper"));
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--sensors", "2.5"})), mentions("--sensors", "whole"));
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--geojson", "a.geojson"})),
                mentions("site.json", "latitude"));
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--gpx", "a.gpx"})), mentions("GPX", "latitude"));
    EXPECT_THAT(refusalIn(picket({"bench", "g11"})), HasSubstr("g11"));
    EXPECT_THAT(refusalIn(picket({})), HasSubstr("Examples"));
    for (const char* command : {"plan", "check", "bench", "import", "report"})
        EXPECT_THAT(picket({command, "--help"}).out, HasSubstr("Example")) << command;
}

TEST_F(CommandLine, BenchRunsBuiltInProblemsAndModelFiles) {
    write("own.mod", "var x;\nminimize f: (x - 3)^2 + 1;\n");
    const Outcome outcome = picket({"bench", "g06", "own.mod", "--method", "eds,multistart", "--runs", "2",
                                    "--csv", "table.csv", "--json"});
    const Json rows = jsonIn(outcome);
    ASSERT_EQ(rows.size(), 4U);
    EXPECT_NEAR(rows[0]["best"].get<double>(), -6961.81388, 0.01);
    EXPECT_EQ(rows[0]["optimal_runs"], 2);
    EXPECT_NEAR(rows[2]["best"].get<double>(), 1, 1e-6);
    EXPECT_THAT(outcome.err, mentions("own.mod:1:5", "lacks a bound"));
    EXPECT_THAT(read("table.csv"), HasSubstr("\nown,multistart,"));
}

TEST_F(CommandLine, AnImportPlansAndExportsDegrees) {
    write("nodes.csv", "name,lat,lon\na,48.2000,16.3700\nb,48.2003,16.3701\nc,48.2001,16.3705\n");
    EXPECT_EQ(picket({"import", "nodes.csv", "--out", "nodes.json"}).status, 0);
    EXPECT_EQ(picket({"plan", "nodes.json", "--out", "a.csv", "--geojson", "a.geojson"}).status, 0);
    EXPECT_THAT(read("a.csv"), HasSubstr("latitude,longitude"));
    EXPECT_NEAR(Json::parse(read("a.geojson"))["features"][0]["geometry"]["coordinates"][0].get<double>(),
                16.37, 1e-3);
    write("broken.map", "type octile\nheight 2\n");
    EXPECT_THAT(refusalIn(picket({"import", "broken.map", "--out", "site.json"})), HasSubstr("broken.map"));
    EXPECT_EQ(read("site.json"), wsn::writeScenario(rooms()));
}

TEST_F(CommandLine, ReportsAndPicturesShowMarkupLiterally) {
    wsn::Scenario site = rooms();
    site.name = "<b>Hall</b> & yard";
    site.sensors = {{"<i>door</i>", {2, 1}, true}};
    write("site.json", wsn::writeScenario(site));
    ASSERT_EQ(
        picket({"plan", "site.json", "--seed", "7", "--save", "planned.json", "--image", "map.svg"}).status,
        0);
    EXPECT_THAT(read("map.svg"), HasSubstr("&lt;b&gt;Hall&lt;/b&gt; &amp; yard"));
    ASSERT_EQ(picket({"report", "planned.json", "--out", "report.pdf"}).status, 0);
    EXPECT_THAT(run("pdftotext", {"-layout", "report.pdf", "-"}).out,
                mentions("<b>Hall</b> & yard", "<i>door</i>", "Monte Carlo", "--seed 7", wsn::version(),
                         "independent"));
    EXPECT_THAT(run("pdfinfo", {"report.pdf"}).out, testing::ContainsRegex("Title: +<b>Hall</b> & yard\n"));
    EXPECT_EQ(run("pdfinfo", {"-meta", "report.pdf"}).out, "") << "XML metadata would need the title escaped";
}

TEST_F(CommandLine, APlanCanTakeItsSettingsFromAnotherDesign) {
    wsn::Scenario model = drawnSite({"."});
    model.requirements.minDetection = 0.8;
    model.types = {{.name = "dome", .cost = 7}};
    write("model.json", wsn::writeScenario(model));
    // Each of the two rooms needs a sensor.
    EXPECT_THAT(picket({"plan", "site.json", "--settings", "model.json", "--save", "new.json"}).out,
                mentions("2 × dome at 7"));
    const wsn::Scenario planned = wsn::parseScenario(read("new.json"), "new.json");
    EXPECT_EQ(planned.requirements, model.requirements);
    EXPECT_EQ(planned.grid, rooms().grid);
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--settings", "model.json", "--save", "model.json"})),
                mentions("overwrite an input"));
}

TEST_F(CommandLine, ARefinedCheckGivesTheInstallerTheSitesOwnColumnsAndRows) {
    write("a.csv", "id,x,y\nA,2.5,1.5\nB,9.5,2.5\n");
    std::ignore = picket({"check", "site.json", "--placement", "a.csv", "--refine", "3", "--out", "b.csv"});
    EXPECT_THAT(read("b.csv"), mentions("\nA,2.5,1.5,false,2,1,", "\nB,9.5,2.5,false,9,2,"));
}

TEST_F(CommandLine, APictureHasTheFormatThatItsNameAsksFor) {
    for (const auto& [name, signature] : {std::pair("m.jpg", "\xFF\xD8\xFF"),
                                          {"m.JPEG", "\xFF\xD8\xFF"},
                                          {"m.bmp", "BM"},
                                          {"m.svg", "<?xml"},
                                          {"m.png", "\x89PNG"},
                                          {"m.v2", "\x89PNG"}}) {
        std::ignore = picket({"check", "site.json", "--image", name});
        EXPECT_TRUE(read(name).starts_with(signature)) << name;
    }
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--out", "a.csv", "--image", "m.gif"})),
                mentions("m.gif", ".png"));
    EXPECT_FALSE(QFile::exists(path("a.csv"))) << "the refusal must come before the work";
}

} // namespace
} // namespace picket::test
