#include "tests/support/expect.h"
#include "tests/support/sites.h"
#include "wsn/formats.h"

#include <fstream>

namespace picket::wsn {
namespace {

using test::mentions;
using testing::Contains;

std::string storedList(const std::string& name) {
    std::ifstream file(test::sourcePath("tests/data/lists/" + name + ".csv"));
    return {std::istreambuf_iterator<char>(file), {}};
}

PositionList listOf(const std::string& text) {
    return parsePositions(text, "list.csv");
}

std::string listRefusal(const std::string& text) {
    return test::refusalOf([&] { return listOf(text); });
}

double firstGap(const std::string& text) {
    const PositionList list = listOf(text);
    return distance(list.sensors.at(0).position, list.sensors.at(1).position);
}

TEST(PositionForms, EveryWayOfWritingDegreesGivesTheSameDistance) {
    // At 48.1° north, 0.001° of latitude is 111.2 m and 0.002° of longitude is 149.0 m.
    for (const std::string& text : std::vector<std::string>{
             storedList("dms"), storedList("wkt"), "lat,lon\n48.1N,11.5E\n48.101 N,11.502 E\n",
             "lat;lon\nN 48 06,0;E 11 30,0\nN 48 06,06;E 11 30,12\n",
             "id,lat,lon\nA,48:06:00,11:30:00\n#2,48:06:03.6,11:30:07.2\n",
             "A,48°06′N,11°30′E\nB,48°06′03.6″N,11°30′07.2″E\n", "x,y\n11.5E,48.1N\n11.502E,48.101N\n",
             "id,coordinates\nA,\"48.1, 11.5\"\nB,\"48.101, 11.502\"\n",
             "id,lon lat\nA,11.5 48.1\nB,11.502 48.101\n",
             "location\n48°06'N 11°30'E\n48° 06' 03.6\" N, 11° 30' 07.2\" E\n",
             "geom\nSRID=4326;POINT Z (11.5 48.1 3)\nSRID=4326;POINT Z (11.502 48.101 3)\n"})
        EXPECT_NEAR(firstGap(text), 185.9, 0.2) << text;
}

TEST(PositionForms, SouthAndWestAreNegative) {
    EXPECT_EQ(listOf("lat,lon\n0°30'S,70°15'W\n").geoOrigin, listOf("lat,lon\n-0.5,-70.25\n").geoOrigin);
    EXPECT_EQ(listOf("lat,lon\n-0 30,-70 15\n").geoOrigin, listOf("lat,lon\n-0.5,-70.25\n").geoOrigin);
}

TEST(PositionForms, APairOfMetresStaysMetres) {
    const PositionList list = listOf("id,WKT\nA,POINT (3 4)\nB,POINT(20.5 8)\n");
    EXPECT_EQ(list.sensors.at(1).position, (Point{20.5, 8}));
    EXPECT_THAT(list.notes, Contains(mentions("\"WKT\"", "x, y")));
    EXPECT_EQ(listOf("Location of the nodes\n1 2\n3 4\n").sensors.at(1).position, (Point{3, 4}));
}

TEST(PositionForms, NamesWhatIsWrongWithAnAngleOrAPoint) {
    EXPECT_THAT(listRefusal("lat,lon\n48°61'N,11°E\n"), mentions("list.csv:2", "latitude", "below 60"));
    EXPECT_THAT(listRefusal("lat,lon\n11.5E,48.1N\n"), mentions("list.csv:2", "other coordinate"));
    EXPECT_THAT(listRefusal("lat,lon\n-48.1S,11.5E\n"), mentions("list.csv:2", "without a sign"));
    EXPECT_THAT(listRefusal("WKT\nPOINT (1 2)\nPOINT EMPTY\n"), mentions("list.csv:3", "one point"));
    EXPECT_THAT(listRefusal("WKT,id\nnone,A\nPOINT (1 2),B\n"), mentions("list.csv:2", "one point"));
    EXPECT_THAT(listRefusal("WKT\nSRID=3857;POINT (1 2)\n"), mentions("3857", "WGS 84"));
    EXPECT_THAT(listRefusal("POINT (1 2)\nPOINT (3 4)\n"), mentions("list.csv:1", "no header"));
}

TEST(PositionForms, ASurveyFootIsTwoPartsInAMillionLonger) {
    EXPECT_NEAR(firstGap(storedList("stateplane_usft")), std::hypot(300, 600) * 1200 / 3937, 1e-6);
}

TEST(PositionForms, UtmZonesAreHonoured) {
    EXPECT_NEAR(firstGap(storedList("utm_two_zones")), 821, 8);
    // Zone 56 is centred on 153° east, and 6,250 km north of its false origin is 33.9° south.
    const GeoPoint origin = listOf("zone,x,y\n56S,500000,6250000\n").geoOrigin.value_or(GeoPoint{});
    EXPECT_NEAR(origin.latitude, -33.9, 0.05);
    EXPECT_NEAR(origin.longitude, 153, 0.001);
    EXPECT_THAT(listOf("zone,x,y\n32,500000,5000000\n").notes, Contains(mentions("north of the equator")));
    EXPECT_THAT(listRefusal("zone,x,y\n32U,500000,5e6\n99,500000,5e6\n"), mentions("list.csv:3", "UTM zone"));
}

TEST(PositionForms, ZonesOfABuildingAndSitesLaidOutInUtmAreLeftAlone) {
    EXPECT_EQ(listOf("zone,x,y\n1,3,4\n2,5,6\n").sensors.at(1).position, (Point{5, 6}));
    const Scenario site{.grid = {10, 10, 1, {500000, 5e6}}};
    EXPECT_EQ(parsePositions("zone,x,y\n32T,500003,5000004\n", "list.csv", &site).sensors.at(0).position,
              (Point{500003, 5000004}));
}

TEST(PositionForms, ARowWithoutAFixIsNamedAndLeftOut) {
    const PositionList list = listOf(storedList("nofix"));
    EXPECT_EQ(list.sensors.size(), 2U);
    EXPECT_THAT(list.notes, Contains(mentions("\"C\"", "line 4", "fix")));
}

TEST(PositionForms, TheAdviceOnAMissingHeaderWorksTheFirstTime) {
    const std::string survey = "point,northing,easting,z,other";
    EXPECT_THAT(listOf(storedList("pnezd")).notes, Contains(mentions("northing first", survey)));
    EXPECT_EQ(listOf(survey + "\n" + storedList("pnezd")).sensors.at(0),
              (Sensor{"1", {691000.5, 5328000.12}}));
    EXPECT_THAT(listRefusal(storedList("headerless_degrees")), mentions("id,latitude,longitude"));
    EXPECT_NEAR(firstGap("id,latitude,longitude\n" + storedList("headerless_degrees")), 185.9, 0.2);
}

TEST(PositionForms, HeightsAreNotDroppedSilently) {
    EXPECT_THAT(listOf(storedList("height")).notes, Contains(mentions("Heights")));
}

} // namespace
} // namespace picket::wsn
