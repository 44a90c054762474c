#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "wsn/formats.h"

namespace picket::wsn {
namespace {

using test::mentions;
using testing::ElementsAre;

std::string refusal(const std::string& text) {
    return test::refusalOf([&] { return parsePositions(text, "list.csv"); });
}

TEST(Positions, ReadsEveryOrdinaryFormAlike) {
    for (const char* text :
         {"id,x,y,pinned\nA,1.5,2,true\nB,30,4.25,false\n",
          "\xEF\xBB\xBFid,x,y,pinned\r\nA,1.5,2,yes\r\nB,30,4.25,no",
          "id,x,y,pinned\rA,1.5,2,1\rB,30,4.25,0\r", "id;x;y;pinned\nA;1,5;2;TRUE\nB;30;4,25;FALSE\n",
          "sep=;\nid;x;y;pinned\nA;1.5;2;Yes\nB;30;4.25;\n",
          "id\tx\ty\tpinned\nA\t1.5\t2\ttrue\nB\t30\t4.25\tfalse\n",
          "moteid  x_location y_location pinned\n A   1.5 2 true\nB 30    4.25 false\n",
          "\"id\",\"x\",\"y\",pinned\n\"A\",\"1,5\",\"2\",\"true\"\nB,30,\"4,25\",false\n",
          "Sensors, floor 1\n\nID , X (m) , Y (m) , Pinned\n,,,\nA , 1.5 , 2 , 1\n\nB,30,4.25,0\n,,,\n",
          "Pinned,Northing,note,Easting,Name\n1,2,\"door, left\",1.5,A\n0,4.25,\"two\nlines\",30,B\n",
          "A,1.5,2,true\nB,30,4.25,false\n", "```csv\nid,x,y,pinned\nA,1.5,2,true\nB,30,4.25,false\n```\n",
          "# a comment\nid,x,y,z,pinned\nA,1.5e0,+2,9,true\nB,3E1,4.250,9,false\n",
          "id,x (cm),y (cm),pinned\nA,150,200,true\nB,3000,425,false\n"}) {
        EXPECT_THAT(parsePositions(text, "list.csv").sensors,
                    ElementsAre(Sensor{"A", {1.5, 2}, true}, Sensor{"B", {30, 4.25}}))
            << text;
    }
}

TEST(Positions, ConvertsAUnitAndSaysSo) {
    const PositionList list = parsePositions("x [ft],y [ft]\n10,100\n", "list.csv");
    EXPECT_NEAR(list.sensors.at(0).position.y, 30.48, 1e-12);
    EXPECT_THAT(list.notes, ElementsAre(mentions("ft", "metres")));
}

TEST(Positions, NamesTheCauseWhereAFileIsWrongOrAmbiguous) {
    EXPECT_THAT(refusal("x,y\n1,2\n3,four\n"), mentions("list.csv:3", "y", "\"four\""));
    EXPECT_THAT(refusal("x,y\n1,nan\n"), mentions("list.csv:2", "not a number"));
    EXPECT_THAT(refusal("x,y\n1,5,2,5\n"), mentions("list.csv:2", "4 fields"));
    EXPECT_THAT(refusal("x,y\n\"1,234\",2.5\n"), mentions("1,234", "thousands"));
    EXPECT_THAT(refusal("x (px),y (px)\n1,2\n"), mentions("\"px\"", "unit"));
    EXPECT_THAT(refusal("Positions in feet\nx,y\n1,2\n"), mentions("list.csv:1", "feet"));
    EXPECT_THAT(refusal("x,y,pinned\n1,2,maybe\n"), mentions("pinned", "\"maybe\""));
    EXPECT_THAT(refusal("id,x,y\n\"A,1,2\n"), mentions("list.csv:2", "quote"));
    EXPECT_THAT(refusal("1.5,2,3\n4,5,6\n"), mentions("without a header", "x, y, z"));
    EXPECT_THAT(refusal("x,y\n-118.31,34.15\n-118.23,34.11\n"), mentions("latitudes", "Name the columns"));
    EXPECT_THAT(refusal("id,x,y\nA,1,2\nB,3,4\nTotal,4,6\n"), mentions("list.csv:4", "sums"));
    EXPECT_THAT(refusal(""), mentions("list.csv", "id,x,y"));
}

TEST(Positions, ReportsDuplicatesAndPointsOffTheGrid) {
    const Scenario site{.grid = {10, 10}};
    EXPECT_THAT(parsePositions("id,x,y\nA,1,1\nB,1,1\nC,11,1\n", "list.csv", &site).notes,
                ElementsAre(mentions("duplicate", "\"B\"", "\"A\""), mentions("off the grid", "line 4")));
}

TEST(Positions, ProjectsDegreesAndExportsThemAgain) {
    // At 45° north on WGS 84, a degree of latitude is 111,132 m and one of longitude 78,847 m.
    Scenario site{.grid = {90, 120, 10}, .geoOrigin = GeoPoint{45, 7}};
    const PositionList list =
        parsePositions("index,sensor_id,latitude,longitude\n0,77,45.01,7\n1,78,45,7.01\n", "list.csv", &site);
    EXPECT_EQ(list.sensors[0].id, "77");
    EXPECT_NEAR(list.sensors[0].position.y, 1111.32, 0.02);
    EXPECT_NEAR(list.sensors[1].position.x, 788.47, 0.02);
    const Assessment assessment = assess(site, list.sensors, {.trials = 0});
    EXPECT_THAT(placementAsCsv(site, list.sensors, assessment),
                testing::ContainsRegex("latitude,longitude\n77,.*,45\\.0(1|0999999)[0-9]*,7\n"));
    EXPECT_THAT(placementAsGeoJson(site, list.sensors, assessment),
                testing::ContainsRegex("\"coordinates\": ?\\[\\s*7\\.0,\\s*45\\.0"));
}

TEST(Positions, AnExportReadsBackUnchangedAndHoldsNoFormula) {
    std::mt19937_64 random(1);
    const Scenario site{.grid = {10, 10, 1, {-5, -5}}};
    const std::vector<std::string> ids{"=1+1",  "+a",  "-b", "@c",   "'=d", "e,f;g",
                                       "\"h\"", " i ", "#j", "k\nl", "ü北", "007"};
    std::vector<Sensor> sensors = test::randomSensors(site.grid, static_cast<int>(ids.size()), random);
    for (std::size_t i = 0; i < ids.size(); ++i)
        sensors[i].id = ids[i];
    for (const bool semicolons : {false, true}) {
        const std::string csv =
            placementAsCsv(site, sensors, assess(site, sensors, {.trials = 0}), semicolons);
        EXPECT_EQ(parsePositions(csv, "list.csv", &site).sensors, sensors);
        EXPECT_THAT(csv, testing::Not(testing::ContainsRegex("\n\"?[-=+@]")));
        EXPECT_EQ(csv.find('.') == std::string::npos, semicolons);
    }
}

} // namespace
} // namespace picket::wsn
