#include "tests/support/expect.h"
#include "wsn/readings.h"

namespace picket::test {
namespace {

using testing::ElementsAre;

TEST(Readings, EveryFormOfOneTableGivesTheSameNumbers) {
    for (const char* text :
         {"distance,amplitude\n2,10.5\n4,-5\n", "\xEF\xBB\xBFReading;Distance (m)\r\n10,5;2\r\n\r\n-5;4\r\n",
          "sep=|\nd|s\n2|10.5\n4|-5", "Distance, level of the bell\ndistance,level\n2,10.5\n# moved\n4,-5\n",
          "# distance amplitude\n2 10.5\n4 -5\n",
          "time_s\tdistance\tsignal\ns\tcm\tmV\n0\t200\t10.5\n1\t400\t-5\n",
          "distance,reading\n2 m,10.5 mV\n400 cm,\u22125 mV\n", "2 10,5\n4 -5\n",
          "distance,unit,amplitude\n2,m,\"10,5\"\n4000,mm,-5\n",
          "distance_m,amplitude,noise\n2,10.5,1\n4,-5,1\n"}) {
        SCOPED_TRACE(text);
        const wsn::Readings table = wsn::parseReadings(text, "walk.csv");
        EXPECT_THAT(table.distances, ElementsAre(2, 4));
        EXPECT_THAT(table.values, ElementsAre(10.5, -5));
        EXPECT_FALSE(table.decibels);
    }
}

TEST(Readings, DecibelsAreKnownByTheirUnitOrName) {
    for (const char* text :
         {"x_m,distance_m,rssi_dbm\n9,2,-60\n", "Distance,Level (dB)\n2,-60\n", "range,dB(A)\n2,-60\n",
          "distance,rssi\n2,-60\n", "distance,level\nm,dBm\n2,-60\n", "2,-60 dB\n",
          "distance,value,unit\n2,-60,dBV\n"}) {
        SCOPED_TRACE(text);
        const wsn::Readings table = wsn::parseReadings(text, "walk.csv");
        EXPECT_THAT(table.distances, ElementsAre(2));
        EXPECT_THAT(table.values, ElementsAre(-60));
        EXPECT_TRUE(table.decibels);
    }
}

TEST(Readings, QuietReadingsNeedOneColumn) {
    for (const char* text :
         {"0.5\n-1\n", "0,5\n-1\n", "Quiet readings\nreading (mV)\n0,5\n-1\n",
          "time,amplitude\n0,0.5\n1,-1\n", "noise;\n0,5;\n-1;\n", "Quiet readings\n0.5\n-1\n"})
        EXPECT_THAT(wsn::parseQuietReadings(text, "quiet.csv").values, ElementsAre(0.5, -1)) << text;
}

TEST(Readings, WhatIsAssumedIsSaid) {
    EXPECT_THAT(wsn::parseReadings("2,10\n", "f").notes, ElementsAre(mentions("no header")));
    EXPECT_THAT(wsn::parseReadings("distance (ft),rssi\n2,-10\n", "f").notes,
                ElementsAre(mentions("as dB"), mentions("from ft")));
}

TEST(Readings, FaultsAreNamedWithTheirLine) {
    for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
             {"", "no columns of distances"},
             {"distance,amplitude\n2,loud\n4,5\n", "f:2: reading: \"loud\" is not a number"},
             {"distance,amplitude\n2,9\n0,5\n", "f:3: distance: \"0\" is out of range"},
             {"distance (paces),amplitude\n2,9\n", "\"paces\" is not a known unit"},
             {"distance,amplitude,level (dB)\n2,10,20\n", "f:1: more than one column"},
             {"distance,reading\n2,9 dB\n4,5 mV\n", "f:3: reading: the unit differs"},
             {"distance,amplitude\n2,9\n#N/A,5\n", "f:3: distance: \"#N/A\" is not a number"},
             {"distance,power\n2,9\n", "a power is neither"},
             {"Measured in feet\ndistance,amplitude\n2,9\n", "f:1: the title mentions \"feet\""},
             {"All in dB\ndistance,level\n2,9\n", "f:1: the title mentions dB"},
             {"distance\tamplitude\n2.5\t1,234\n", "decimals or for thousands"},
             {"a,b\n2,9\n", "f:1: this looks like a header"},
             {"1,2,9\n", "f:1: no header says"}})
        EXPECT_THAT(refusalOf([&input = text] { return wsn::parseReadings(input, "f"); }), mentions(message));
}

} // namespace
} // namespace picket::test
