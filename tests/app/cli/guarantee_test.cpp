#include "tests/app/cli/command_line.h"
#include "wsn/import/starter.h"

#include <nlohmann/json.hpp>

namespace picket::test {
namespace {

/// Beside site.json, which is judged at centres, area.json has the same rooms under the area guarantee.
class Guarantees : public CommandLine {
protected:
    Guarantees() {
        wsn::Scenario site = rooms();
        site.sensors = {{"A", {2.5, 1.5}}, {"B", {9.5, 1.5}}};
        write("site.json", wsn::writeScenario(site));
        wsn::upgradeStarter(site);
        write("area.json", wsn::writeScenario(site));
    }

    [[nodiscard]] wsn::Scenario saved(const QString& name) const {
        return wsn::parseScenario(read(name), name.toStdString());
    }
};

TEST_F(Guarantees, TheSummarySaysWhatTheVerdictIsOn) {
    const std::string area = picket({"check", "area.json"}).out;
    EXPECT_THAT(area,
                mentions("2 sensors meet the requirements.\n", "every spot", "0.25 m off", "proved bound",
                         "at least ", "Worst point", "at most one in 30 days", "--rules"));
    EXPECT_THAT(area, testing::Not(testing::HasSubstr("0.0000 (0.0000 to")));
    // Two rooms at 0.01 each, in 86400 instants.
    EXPECT_THAT(picket({"check", "site.json"}).out,
                mentions("only at cell centres", "at most 1728 a day", "picket upgrade"));
}

TEST_F(Guarantees, PlanAndCheckWriteTheSameRules) {
    ASSERT_EQ(
        picket({"plan", "area.json", "--effort", "0.02", "--out", "a.csv", "--rules", "rules.json"}).status,
        0);
    EXPECT_EQ(nlohmann::json::parse(read("rules.json"))["tests"].size(),
              30U); // One sum for each watched cell.
    EXPECT_EQ(picket({"check", "area.json", "--placement", "a.csv", "--rules", "-"}).out, read("rules.json"));
    for (const char* command : {"plan", "check"})
        EXPECT_THAT(refusalIn(picket({command, "area.json", "--rules", "area.json"})), mentions("area.json"));
}

TEST_F(Guarantees, RefiningKeepsVersion2sCellsAndIsNeedlessForAnArea) {
    EXPECT_THAT(picket({"check", "area.json", "--refine", "3"}).err, mentions("not needed"));
    wsn::Scenario site = saved("site.json");
    site.requirements.maxFalseAlarmsPerDay = 1;
    site.signal.energy = 300;
    write("centres.json", wsn::writeScenario(site));
    const auto coarse = nlohmann::json::parse(picket({"check", "centres.json", "--json"}).out);
    const auto fine = nlohmann::json::parse(picket({"check", "centres.json", "--refine", "3", "--json"}).out);
    EXPECT_EQ(fine["watched_cells"], 30);
    EXPECT_LT(fine["min_detection"].get<double>(), coarse["min_detection"].get<double>());
}

TEST_F(Guarantees, ImportStartsWithThemUnlessVersion1IsAskedFor) {
    write("hall.map", "type octile\nheight 2\nwidth 3\nmap\n...\n.@.\n");
    write("a.csv", "x,y\n0.5,0.5\n");
    ASSERT_EQ(picket({"import", "hall.map", "--out", "new.json"}).status, 0);
    ASSERT_EQ(picket({"import", "hall.map", "--out", "old.json", "--format-version", "1"}).status, 0);
    ASSERT_EQ(picket({"import", "a.csv", "--into", "old.json", "--out", "into.json"}).status, 0);
    EXPECT_EQ(saved("new.json").requirements.guarantee, wsn::Guarantee::Area);
    EXPECT_EQ(saved("new.json").requirements.maxFalseAlarmsPerDay, wsn::oneAMonth);
    ASSERT_EQ(picket({"import", "hall.map", "--out", "two.json", "--format-version", "2"}).status, 0);
    EXPECT_NEAR(wsn::sensorRange(saved("two.json")).value_or(0),
                wsn::sensorRange(saved("old.json")).value_or(1), 1e-6);
    EXPECT_EQ(wsn::formatVersion(saved("old.json")), 1);
    EXPECT_EQ(wsn::formatVersion(saved("into.json")), 1);
}

TEST_F(Guarantees, UpgradeKeepsTheSensorAndTheOldFile) {
    EXPECT_THAT(picket({"upgrade", "site.json", "--out", "new.json"}).out,
                mentions("every spot", "one in 30 days"));
    EXPECT_EQ(saved("new.json").requirements.guarantee, wsn::Guarantee::Area);
    EXPECT_EQ(saved("new.json").signal, saved("site.json").signal);
    EXPECT_EQ(saved("new.json").sensors, saved("site.json").sensors);
    EXPECT_THAT(refusalIn(picket({"upgrade", "site.json", "--out", "site.json"})), mentions("site.json"));
}

TEST_F(Guarantees, TheReportStatesWhatEachKindPromises) {
    const auto reportOf = [this](const QString& scenario) {
        EXPECT_EQ(picket({"report", scenario, "--out", "report.pdf"}).status, 0);
        return QString::fromStdString(run("pdftotext", {"report.pdf", "-"}).out)
            .normalized(QString::NormalizationForm_KC) // Undoes the font's ligatures.
            .simplified()
            .toStdString();
    };
    const std::string area = reportOf("area.json");
    EXPECT_THAT(area, mentions("requirements at every spot", "within 0.25 m of its mark", "weighted sum",
                               "one in 30 days for the whole site", "Worst point", "rules file"));
    EXPECT_THAT(area, testing::Not(testing::HasSubstr("for each group of voters")));
    EXPECT_THAT(reportOf("site.json"),
                mentions("at cell centres only", "1728 a day", "A majority", "upgrade"));
}

} // namespace
} // namespace picket::test
