#include "tests/app/cli/command_line.h"

#include "tests/support/drawn_sites.h"

#include <QDir>
#include <QImage>
#include <QRegularExpression>

namespace picket::test {
namespace {

class Reports : public CommandLine {
protected:
    /// A hall of 20 × 10 m inside brick walls, with one sensor that serves it all.
    static wsn::Scenario hall() {
        return {.name = "Hall",
                .grid = {20, 10},
                .signal = {.energy = 1e5},
                .sensors = {{"S1", {3.2, 8.5}}},
                .materials = {{"brick", 20}},
                .walls = {{"brick", {{0, 0}, {20, 0}, {20, 10}, {0, 10}, {0, 0}}}},
                .rooms = {{"<u>Nave</u>", {5, 5}}}};
    }

    void writeLogo(const QString& name) const {
        QImage logo(60, 20, QImage::Format_RGB32);
        logo.fill(Qt::blue);
        ASSERT_TRUE(logo.save(path(name)));
    }

    [[nodiscard]] std::string page(int number) const { return pagesFrom(number, number); }

    [[nodiscard]] std::string pagesFrom(int first, int last = 99) const {
        return QString::fromStdString(run("pdftotext", {"-layout", "-f", QString::number(first), "-l",
                                                        QString::number(last), "r.pdf", "-"})
                                          .out)
            .normalized(QString::NormalizationForm_KC) // Undoes the font's ligatures.
            .simplified()
            .toStdString();
    }
};

TEST_F(Reports, GiveTheInstallerHeightTiltAndTheTrueDirectionOfATurnedWall) {
    wsn::Scenario site = drawnRoom(6, 6);
    site.tolerance = {0.1, 2};
    site.types = {{.name = "dome",
                   .range = 9,
                   .detection = 0.95,
                   .height = 2.6,
                   .tiltDegrees = 90,
                   .verticalViewDegrees = 170}};
    site.sensors = {{"S1", {2, 3}}};
    write("turned.json", wsn::writeScenario(turned(site, 30)));
    ASSERT_EQ(picket({"report", "turned.json", "--out", "r.pdf"}).status, 0);
    EXPECT_THAT(page(1), mentions("not assessed", "no nuisance rate"));
    // West and south, turned anticlockwise by 30°.
    EXPECT_THAT(page(3), mentions("1.00 m towards", "240°", "2.00 m towards", "150°", "2.6 m", "90° ±2°"));
}

TEST_F(Reports, LeadWithTheAnswerAndEndWithCommandsThatNameTheFiles) {
    wsn::Scenario site = hall();
    site.titleBlock = {"<b>Wing</b> %1", "Ash & Oak", "Kim", "May 2031"};
    write("St Ann's.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "St Ann's.json", "--out", "r.pdf"}).status, 0);
    EXPECT_THAT(page(1), mentions("<b>Wing</b> %1", "Ash & Oak", "Kim", "May 2031", "Floor served", "100%",
                                  "200 m2", "False alarms", "Equipment", "at least 90% of the time"));
    EXPECT_THAT(page(3),
                mentions("Installer's sheet", "<u>Nave</u>", "1.50 m north: brick", "3.20 m west: brick"));
    EXPECT_THAT(page(4), mentions("Acceptance sheet", "of 20", "Signature"));
    EXPECT_THAT(pagesFrom(5),
                mentions("found; at least", "Assumptions", R"(picket check 'St Ann'\''s.json' --seed 1)"));
}

TEST_F(Reports, TellTheInstallerWhichSensorsStay) {
    wsn::Scenario site = hall();
    const auto sheet = [&] {
        write("hall.json", wsn::writeScenario(site));
        EXPECT_EQ(picket({"report", "hall.json", "--parts", "installer", "--out", "r.pdf"}).status, 0);
        return pagesFrom(1);
    };
    EXPECT_THAT(sheet(), testing::Not(mentions("stays")));
    site.sensors.push_back({.id = "Old", .position = {15, 5}, .pinned = true});
    EXPECT_THAT(sheet(), mentions("already installed", "S1 mount", "Old stays"));
}

TEST_F(Reports, EachPartHoldsOnlyWhatItsReaderNeeds) {
    write("hall.json", wsn::writeScenario(hall()));
    const auto textOf = [this](const QString& parts) {
        EXPECT_EQ(picket({"report", "hall.json", "--parts", parts, "--out", "r.pdf"}).status, 0);
        return pagesFrom(1);
    };
    using testing::ContainsRegex;
    const std::string technical = "Monte Carlo|picket check|found; at least|Gaussian|bad luck";
    const std::string client = textOf("client");
    EXPECT_THAT(client,
                mentions("What this design promises", "What it assumes", "Plan, scale", "Outlines show"));
    EXPECT_THAT(client, testing::Not(ContainsRegex(technical + "|Installer|cceptance")));
    const std::string installer = textOf("installer");
    EXPECT_THAT(installer, mentions("Installer's sheet", "Plan, scale", "Acceptance sheet"));
    EXPECT_THAT(installer, testing::Not(ContainsRegex(technical + "|Cost|promises")));
    const std::string appendix = textOf("appendix");
    EXPECT_THAT(appendix, mentions("Monte Carlo", "picket check", "found; at least", "Gaussian"));
    EXPECT_THAT(appendix, testing::Not(ContainsRegex("Plan, scale|Installer")));
    EXPECT_THAT(textOf("appendix,client"), mentions("What it assumes", "Technical appendix"));
    EXPECT_THAT(refusalIn(picket({"report", "hall.json", "--parts", "boss", "--out", "r.pdf"})),
                mentions("boss", "client, installer, appendix"));
}

TEST_F(Reports, PromiseNothingOfALayoutThatFallsShort) {
    wsn::Scenario site = hall();
    site.signal.energy = 10;
    write("hall.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "hall.json", "--out", "r.pdf"}).status, 1);
    EXPECT_THAT(page(1), mentions("The worst spot", "is not promised"));
    EXPECT_THAT(page(3), mentions("Confirm it with the designer"));
}

TEST_F(Reports, SetOutAFieldByLatitudeAndLongitudeOrElseFromItsCorner) {
    wsn::Scenario site{
        .grid = {20, 20, 20}, .signal = {.energy = 1e8}, .sensors = {{"S1", {111.3195, 221.1486}}}};
    write("field.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "field.json", "--parts", "installer", "--out", "r.pdf"}).status, 0);
    EXPECT_THAT(page(1), mentions("south-west corner", "111.32 m east", "221.15 m north"));

    // At the equator a degree of WGS 84 is 111,319.5 m to the east, and 110,574.3 m to the north.
    site.geoOrigin = wsn::GeoPoint{0, -10};
    write("field.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "field.json", "--parts", "installer", "--out", "r.pdf"}).status, 0);
    EXPECT_THAT(page(1), mentions("0.0020000° N", "9.9990000° W", "WGS 84"));
    EXPECT_THAT(page(3), mentions("Acceptance sheet", "° N", "° W"));
    EXPECT_THAT(pagesFrom(1), testing::Not(mentions("site's edge")));
}

TEST_F(Reports, FollowTheUnitsAndTheCurrencyAndSpareRecordersTheAlarms) {
    wsn::Scenario site = drawnRoom(6, 6);
    site.types = {{.name = "recorder", .cost = 1250, .range = 9.144, .detection = 0.95}};
    site.sensors = {{"S1", {2.524, 3}}}; // 1.524 m, which is 5 ft, from the west wall.
    site.units = wsn::Units::Imperial;
    site.currency = "$";
    site.recordsOnly = true;
    write("room.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "room.json", "--parts", "client,installer", "--out", "r.pdf"}).status, 0);
    EXPECT_THAT(pagesFrom(1), mentions("$1,250", "within 30 ft", "5 ft 0 in west", "rulers are in feet"));
    EXPECT_THAT(pagesFrom(1), testing::Not(mentions("alarm")));
}

TEST_F(Reports, ThePlanMeasuresWhatItsScaleSaysOnEachPaper) {
    wsn::Scenario site = hall();
    site.titleBlock.date = "May"; // A day's number could be taken for the ruler's.
    write("hall.json", wsn::writeScenario(site));
    // 20 m are 200 mm at 1:100 and 267 mm at 1:75, which only A3 has room for inside its margins.
    for (const auto& [paper, name] : {std::pair("a4", "(A4)"), {"a3", "(A3)"}, {"letter", "(letter)"}}) {
        ASSERT_EQ(picket({"report", "hall.json", "--out", "r.pdf", "--paper", paper}).status, 0);
        EXPECT_THAT(run("pdfinfo", {"r.pdf"}).out, mentions(name));
        const double scale = paper == std::string("a3") ? 75 : 100;
        EXPECT_THAT(page(2), mentions("scale 1:" + QString::number(scale).toStdString() + " "));
        const QString words =
            QString::fromStdString(run("pdftotext", {"-bbox", "-f", "2", "-l", "2", "r.pdf", "-"}).out);
        const auto pointsTo = [&words](const QString& label) {
            return QRegularExpression("xMin=\"([0-9.]+)\"[^>]*>" + label + "<")
                .match(words)
                .captured(1)
                .toDouble();
        };
        EXPECT_NEAR((pointsTo("18") - pointsTo("12")) / 72 * 0.0254 * scale, 6, 0.01) << paper;
    }
    EXPECT_THAT(refusalIn(picket({"report", "hall.json", "--out", "r.pdf", "--paper", "a5"})),
                mentions("a4, a3, letter"));
}

TEST_F(Reports, NameEachSensorByItsIdOnEverySheet) {
    // A pinned sensor comes first and keeps its id. Only S7 is within 6 m of the gateway, and S1 of S7.
    wsn::Scenario site = hall();
    site.sensors = {{"S7", {5, 3}, true}, {"S1", {10, 3}}};
    site.network = wsn::Network{.range = 6, .gateways = {{1, 3}}};
    write("hall.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "hall.json", "--out", "r.pdf"}).status, 0);
    EXPECT_THAT(page(2), mentions("S7", "S1"));
    EXPECT_THAT(page(3), mentions("S7 stays <u>Nave", "S1 mount <u>Nave", "Gateway", "1 1.00 m west: brick"));
    EXPECT_THAT(page(5), mentions("gateway 1 (1)", "S7 (2)"));
    ASSERT_EQ(picket({"check", "hall.json", "--image", "map.svg"}).status, 0);
    EXPECT_THAT(read("map.svg"), mentions(">S7<", ">S1<"));
}

TEST_F(Reports, OfAnAlternativeNameIt) {
    wsn::Scenario site = hall();
    site.alternatives = {{"Plan B", {{"S1", {9, 5}}}}};
    write("hall.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "hall.json", "--out", "r.pdf", "--alternative", "Plan B"}).status, 0);
    EXPECT_THAT(page(1), mentions("alternative “Plan B”"));
    EXPECT_THAT(pagesFrom(5), mentions("picket check hall.json --alternative 'Plan B' --seed 1"));
}

TEST_F(Reports, ACrowdedPlanFollowsInLargerParts) {
    // Sensors 5 m apart on 200 × 100 m are 5 mm apart at 1:1000. At 1:500 the site is 400 × 200 mm: 2 × 2
    // sheets.
    wsn::Scenario site{.grid = {40, 20, 5}, .fusion = {.radius = 3}};
    for (int cell = 0; cell < site.grid.cellCount(); ++cell)
        site.sensors.push_back({std::to_string(cell), site.grid.centre(cell)});
    write("field.json", wsn::writeScenario(site));
    ASSERT_EQ(picket({"report", "field.json", "--out", "r.pdf", "--trials", "1"}).status, 0);
    EXPECT_THAT(page(2), mentions("scale 1:1000"));
    EXPECT_THAT(page(6), mentions("part 4 of 4, scale 1:500"));
}

TEST_F(Reports, ATitleBlockChangesNeitherThePlanNorARefinedCheck) {
    wsn::Scenario site = rooms();
    site.titleBlock.client = "Kim";
    write("titled.json", wsn::writeScenario(site));
    const auto resultsOf = [this](const QString& file) {
        EXPECT_EQ(picket({"plan", file, "--out", "a.csv"}).status, 0);
        std::ignore = picket({"check", file, "--placement", "a.csv", "--refine", "2", "--cells", "b.csv"});
        return read("a.csv") + read("b.csv");
    };
    EXPECT_EQ(resultsOf("titled.json"), resultsOf("site.json"));
}

TEST_F(Reports, TheLogoFollowsTheScenarioAndIsMissedAloud) {
    wsn::Scenario site = hall();
    site.titleBlock.logo = "logo.png";
    write("hall.json", wsn::writeScenario(site));
    writeLogo("logo.png");
    ASSERT_TRUE(QDir(path()).mkdir("sub"));
    ASSERT_EQ(picket({"upgrade", "hall.json", "--out", "sub/hall.json"}).status, 0);
    EXPECT_THAT(read("sub/hall.json"), mentions("\"../logo.png\""));
    EXPECT_EQ(picket({"report", "sub/hall.json", "--out", "r.pdf"}).err, "");
    EXPECT_THAT(run("pdfimages", {"-list", "-l", "1", "r.pdf"}).out,
                testing::ContainsRegex("image +60 +20 "));

    ASSERT_TRUE(QFile::remove(path("logo.png")));
    const Outcome outcome = picket({"report", "hall.json", "--out", "r.pdf"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, mentions("The logo was left out", "logo.png"));
}

TEST_F(Reports, NoOutputReplacesTheLogoOrTheFileOfAnUnderlaysPage) {
    wsn::Scenario site = hall();
    site.titleBlock.logo = "logo.png";
    site.underlay = wsn::Underlay{"plans.pdf#page=2"};
    write("hall.json", wsn::writeScenario(site));
    for (const char* picture : {"logo.png", "plans.pdf"}) {
        write(picture, "kept");
        for (const char* command : {"report", "check", "plan", "upgrade"})
            EXPECT_THAT(refusalIn(picket({command, "hall.json", "--out", picture})),
                        mentions("overwrite an input"));
        EXPECT_EQ(read(picture), "kept");
    }
}

} // namespace
} // namespace picket::test
