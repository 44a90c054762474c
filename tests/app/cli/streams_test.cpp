#include "tests/app/cli/command_line.h"

namespace picket::test {
namespace {

class Streams : public CommandLine {
protected:
    Streams() {
        wsn::Scenario site = rooms();
        site.sensors = {{"A", {2.5, 1.5}}, {"B", {9.5, 1.5}}};
        site.geoOrigin = wsn::GeoPoint{48, 16};
        write("site.json", wsn::writeScenario(site));
        write("list.csv", "x,y\n1,1\n9,5\n");
    }
};

TEST_F(Streams, AnOpenStreamIsAppendedTo) {
    ASSERT_EQ(picket({"check", "site.json", "--out", "a.csv"}).status, 0);
    QFile::link("/dev/stdout", path("link"));
    for (const auto& [name, redirection] : {std::pair("-", "exec >>log"),
                                            {"/dev/stdout", "exec >>log"},
                                            {"link", "exec >>log"},
                                            {"/dev/stderr", "exec 2>>log"},
                                            {"/dev/fd/7", "exec 7>>log"},
                                            {"/proc/self/fd/7", "exec 7>>log >&7"}}) {
        write("log", "earlier\n");
        EXPECT_EQ(picketAfter(redirection, {"check", "site.json", "--out", name}).status, 0) << name;
        EXPECT_EQ(read("log"), "earlier\n" + read("a.csv")) << name;
    }
}

TEST_F(Streams, ADashGetsWhatAFileWouldAndTheSummaryStepsAside) {
    for (const char* line :
         {"plan site.json --out", "plan site.json --save", "check site.json --cells",
          "check site.json --geojson", "check site.json --image", "import list.csv --out"}) {
        const QStringList command = QString(line).split(' ');
        ASSERT_EQ(picket(command + QStringList{"file"}).status, 0) << line;
        const Outcome outcome = picket(command + QStringList{"-"});
        EXPECT_EQ(outcome.out, read("file")) << line;
        EXPECT_THAT(outcome.err, testing::HasSubstr("sensor")) << line;
    }
    EXPECT_FALSE(QFile::exists(path("-")));
}

TEST_F(Streams, ReportsAndBenchmarksTakeADashToo) {
    const QByteArray report = QByteArray::fromStdString(picket({"report", "site.json", "--out", "-"}).out);
    EXPECT_TRUE(report.startsWith("%PDF") && report.trimmed().endsWith("%%EOF"));
    const Outcome bench = picket({"bench", "g06", "--runs", "1", "--csv", "-"});
    EXPECT_THAT(bench.out, testing::MatchesRegex("problem,[^\n]*\ng06,[^\n]*\n"));
    EXPECT_THAT(bench.err, testing::HasSubstr("g06"));
}

TEST_F(Streams, TwoOutputsMayNotShareOne) {
    EXPECT_THAT(refusalIn(picket({"check", "site.json", "--out", "-", "--cells", "/dev/stdout"})),
                testing::HasSubstr("two outputs"));
    EXPECT_THAT(refusalIn(picketAfter("exec >>log", {"check", "site.json", "--out", "-", "--cells", "log"})),
                testing::HasSubstr("two outputs"));
    EXPECT_THAT(refusalIn(picket({"plan", "site.json", "--save", "-", "--json"})),
                testing::HasSubstr("--json"));
    EXPECT_EQ(picket({"check", "site.json", "--out", "/dev/null", "--cells", "/dev/null"}).status, 0);
}

TEST_F(Streams, OneThatIsClosedOrIsAnInputIsRefused) {
    const std::string site = read("site.json");
    EXPECT_THAT(refusalIn(picket({"check", "site.json", "--out", "/dev/fd/77"})),
                mentions("/dev/fd/77", "not open"));
    for (const char* option : {"--out", "--save"})
        EXPECT_THAT(refusalIn(picketAfter("exec >>site.json", {"plan", "site.json", option, "-"})),
                    mentions("input", "site.json"));
    EXPECT_EQ(read("site.json"), site);
}

} // namespace
} // namespace picket::test
