#include "tests/support/expect.h"
#include "tests/support/reference.h"
#include "wsn/import.h"

#include <numbers>

namespace picket::wsn {
namespace {

using test::mentions;
using test::refusalOf;
using testing::ElementsAre;

/// Top row first.
std::vector<std::string> rowsOf(const Scenario& site) {
    std::vector<std::string> rows(site.grid.height);
    for (int cell = 0; cell < site.grid.cellCount(); ++cell)
        rows[site.grid.height - 1 - cell / site.grid.width] += site.kindOf(cell).symbol;
    return rows;
}

Scenario rosSite(const std::string& keys, const Picture& picture) {
    const RosMap map = parseRosMap("image: m.pgm\nresolution: 0.5\noccupied_thresh: 0.65\n" + keys, "m.yaml");
    return scenarioOfRaster(rasterOfRosMap(map, picture), "m.yaml", 0.5);
}

TEST(Import, MovingAiMapsStartAtTheTopLeft) {
    const Scenario site = scenarioOfRaster(
        parseMovingAiMap("type octile\r\nheight 2\r\nwidth 4\r\nmap\r\n@.TS\r\nGOW.\r\n", "a.map"), "a.map");
    EXPECT_THAT(rowsOf(site), ElementsAre("#.ts", ".#w."));
    EXPECT_THAT(
        refusalOf([] { return parseMovingAiMap("type octile\nheight 2\nwidth 2\nmap\n..\n.\n", "a.map"); }),
        mentions("a.map:6", "width"));
    EXPECT_THAT(
        refusalOf([] { return parseMovingAiMap("type octile\nheight 1\nwidth 2\nmap\n.x\n", "a.map"); }),
        mentions("a.map:5", "\"x\""));
}

TEST(Import, EsriGridsKeepTheirOriginAndOutline) {
    const Scenario site =
        scenarioOfRaster(parseEsriGrid("NROWS 2\nncols 3\nxllcenter 501.5\nyllcenter 4001.5\ncellsize "
                                       "3\nNODATA_value 0\n0 17.5\n-9999 12 0 0\n",
                                       "a.asc"),
                         "a.asc");
    EXPECT_EQ(site.grid, (Grid{3, 2, 3, {500, 4000}}));
    EXPECT_THAT(rowsOf(site), ElementsAre("x..", ".xx"));
    EXPECT_FALSE(site.kindOf(1).watch || site.kindOf(1).mount);
    EXPECT_THAT(refusalOf([] {
                    return parseEsriGrid("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3",
                                         "a.asc");
                }),
                mentions("a.asc", "3 of its 4"));
    EXPECT_THAT(refusalOf([] {
                    return parseEsriGrid("ncols 1\nnrows 1\nxllcorner 8\nyllcorner 47\ncellsize 0.0003\n1",
                                         "a.asc");
                }),
                mentions("cellsize", "degrees"));
}

TEST(Import, RosMapsHonourThresholdsNegateAndMode) {
    const Picture picture{4, 1, {0, 205, 254, 50}};
    const std::string placed = "origin: [-2, 3, 0]\n";
    const Scenario usual = rosSite(placed + "negate: 0\nfree_thresh: 0.196", picture);
    EXPECT_EQ(usual.grid, (Grid{4, 1, 0.5, {-2, 3}}));
    EXPECT_THAT(rowsOf(usual), ElementsAre("#?.#"));
    EXPECT_FALSE(usual.kindOf(1).watch || usual.kindOf(1).mount);
    EXPECT_THAT(rowsOf(rosSite(placed + "negate: 0\nfree_thresh: 0.25", picture)), ElementsAre("#..#"));
    EXPECT_THAT(rowsOf(rosSite(placed + "negate: true\nfree_thresh: 0.196", picture)), ElementsAre(".##?"));
    EXPECT_THAT(rowsOf(rosSite(placed + "negate: 0\nfree_thresh: 0.196\nmode: raw", picture)),
                ElementsAre(".??#"));
    EXPECT_THAT(refusalOf([&] { return rosSite(placed + "negate: 0", picture); }),
                mentions("m.yaml", "free_thresh", "missing"));
    EXPECT_THAT(refusalOf([&] { return rosSite("origin: [1, 2", picture); }), mentions("m.yaml", "YAML"));
}

TEST(Import, RosMapsAreTurnedByTheirYaw) {
    // A quarter turn to the left stands the row upright, west of the origin, with its first pixel lowest.
    const Scenario site =
        rosSite("origin: [0, 0, 1.5707963267948966]\nnegate: 0\nfree_thresh: 0.196", {3, 1, {0, 254, 254}});
    EXPECT_THAT(rowsOf(site), ElementsAre(".", ".", "#"));
    EXPECT_NEAR(site.grid.origin.x, -0.5, 1e-9);
}

/// 20 × 10 m at 5 cm: a building from 2 to 18 m and 2 to 8 m, split by a wall 10 cm thick at x = 10.2.
Picture floorPlan() {
    Picture picture{400, 200, std::vector<std::uint8_t>(80'000, 255)};
    for (int y = 40; y < 160; ++y)
        for (int x = 40; x < 360; ++x)
            if (y < 44 || y >= 156 || x < 44 || x >= 356 || x == 204 || x == 205)
                picture.grey[y * 400 + x] = 0;
    return picture;
}

TEST(Import, AThinWallSurvivesWithAboutItsOwnLoss) {
    for (const double cellSize : {0.25, 0.5, 1.0}) {
        const Scenario site = scenarioOfRaster(rasterOfFloorPlan(floorPlan(), 0.05), "a.png", cellSize);
        // 10 cm of a material that takes 12 dB a metre.
        EXPECT_NEAR(test::Reference(site).loss({6, 5.1}, {14, 5.1}, &CellKind::lossDbPerM), 1.2, 0.25)
            << cellSize;
    }
}

TEST(Import, TheGroundRoundABuildingIsOffSiteUnlessKept) {
    const auto watched = [](bool keepOutside, Point at) {
        const Scenario site =
            scenarioOfRaster(rasterOfFloorPlan(floorPlan(), 0.05, keepOutside), "a.png", 0.5);
        return site.kindOf(site.grid.nearestCell(at)).watch;
    };
    EXPECT_TRUE(watched(false, {6, 5}));
    EXPECT_FALSE(watched(false, {1, 1}));
    EXPECT_TRUE(watched(true, {1, 1}));
}

TEST(Import, AnImportIsReadyToPlan) {
    const PositionList list = parsePositions("id,x,y\na,100,5\nb,130,9\nc,112,31\nd,128,28\n", "a.csv");
    for (const Scenario& site : {scenarioOfRaster(rasterOfFloorPlan(floorPlan(), 0.05), "a.png"),
                                 scenarioOfPositions(list, true, "a.csv")})
        EXPECT_TRUE(plan(site, {.trials = 0, .effort = 0.02}).assessment.feasible());
}

} // namespace
} // namespace picket::wsn
