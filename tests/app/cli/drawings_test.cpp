#include "tests/app/cli/command_line.h"
#include "wsn/import/pictures.h"
#include "wsn/model/measures.h"

namespace picket::test {
namespace {

class Drawings : public CommandLine {
protected:
    static QString sample(const QString& name) { return PICKET_SOURCE "/tests/data/drawings/" + name; }

    wsn::Scenario imported(const QString& file, const QStringList& options = {}) {
        const Outcome outcome = picket(QStringList{"import", file, "--out", "new.json"} + options);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return wsn::parseScenario(read("new.json"), "new.json");
    }

    std::string refusalOfImport(const QString& file) {
        return refusalIn(picket({"import", file, "--out", "new.json"}));
    }

    static double watchedArea(const wsn::Scenario& site) { return wsn::floorAreasOf(site).watched; }

    static double firstGap(const wsn::Scenario& site) {
        return distance(site.candidates.at(0).position, site.candidates.at(1).position);
    }
};

TEST_F(Drawings, ARoomKeepsItsFloor) {
    const wsn::Scenario site = imported(sample("room.dxf"));
    EXPECT_NEAR(watchedArea(site), 24, 0.01);
    EXPECT_FALSE(site.walls.empty());
}

TEST_F(Drawings, BlocksAndArcsAreFollowed) {
    // A half disc of radius 2 m, in millimetres, which is inserted at twice its size.
    QString text = "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 BAY 10 0 20 0 "
                   "0 ARC 8 0 10 0 20 0 40 2000 50 0 51 180 0 LINE 8 0 10 -2000 20 0 11 2000 21 0 0 ENDBLK "
                   "0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 8 WALLS 2 BAY 10 50000 20 0 41 2 42 2 "
                   "0 LINE 8 NOTES 10 0 20 0 11 90000 21 0 0 ENDSEC 0 EOF ";
    const wsn::Scenario site = imported(write("bay.dxf", text.replace(' ', '\n').toStdString()));
    EXPECT_NEAR(watchedArea(site), 3.1416 * 16 / 2, 0.5);
    EXPECT_NEAR(site.grid.origin.x, 46, 0.01);
}

TEST_F(Drawings, AnOutlineHasItsGroundSizeInEveryFormatAndProjection) {
    EXPECT_NEAR(watchedArea(imported(sample("site.kml"))), 149 * 111, 165);
    for (const auto& [file, system] : {std::pair{"a.shp", "EPSG:3857"},
                                       {"a.shp.zip", "EPSG:32632"},
                                       {"a.gpkg", "EPSG:31468"},
                                       {"a.geojson", "EPSG:3857"},
                                       {"a.kmz", "EPSG:4326"}}) {
        ASSERT_EQ(run("ogr2ogr", {"-t_srs", system, "-select", "Name", file, sample("site.kml")}).status, 0);
        EXPECT_NEAR(watchedArea(imported(file)), 149 * 111, 165) << file;
    }
}

TEST_F(Drawings, ListsComeFromGpxAndSpreadsheets) {
    EXPECT_NEAR(firstGap(imported(sample("points.gpx"))), 186, 1);
    write("list.csv", "id,x,y\nA,-1.5,2\nB,1.5,6\n");
    ASSERT_EQ(run("ogr2ogr", {"-oo", "AUTODETECT_TYPE=YES", "list.xlsx", "list.csv"}).status, 0);
    EXPECT_DOUBLE_EQ(firstGap(imported("list.xlsx")), 5);
}

TEST_F(Drawings, AGridHasTheGroundSizeOfItsProjection) {
    for (const auto& [file, metres] : {std::pair{"mercator.asc", 5},
                                       {"km.asc", 100},
                                       {"zfeet.asc", 10},
                                       {"f32.asc", 10},
                                       {"null.asc", 10}}) {
        const wsn::Scenario site = imported(sample(file));
        EXPECT_NEAR(site.grid.cellSize, metres, 0.01 * metres) << file;
        EXPECT_EQ(wsn::watchedCellsOf(site), 10) << file;
    }
    EXPECT_THAT(refusalOfImport(sample("oldgeo.asc")), mentions("oldgeo.prj", "degrees"));
}

TEST_F(Drawings, ExportsReadBackExactly) {
    wsn::Scenario site = rooms();
    site.geoOrigin = {48.1, 11.5};
    site.sensors = {{"A<&é", {2.5, 1.5}}, {"B", {9.5, 1.5}}};
    write("site.json", wsn::writeScenario(site));
    ASSERT_LE(
        picket({"check", "site.json", "--geojson", "s.geojson", "--kml", "s.kml", "--gpx", "s.gpx"}).status,
        1);
    for (const char* file : {"s.geojson", "s.kml", "s.gpx"}) {
        EXPECT_EQ(imported(file, {"--into", "site.json"}).candidates, site.sensors) << file;
        EXPECT_NEAR(firstGap(imported(file)), 7, 1e-3) << file;
    }
}

TEST_F(Drawings, DxfIsWrittenInTheDrawingsOwnUnit) {
    wsn::Scenario site = rooms();
    site.drawingUnit = 0.001;
    site.sensors = {{"é", {2.5, 1.5}}};
    write("site.json", wsn::writeScenario(site));
    ASSERT_LE(picket({"check", "site.json", "--dxf", "s.dxf"}).status, 1);
    EXPECT_THAT(run("ogrinfo", {"-al", "s.dxf"}).out, mentions("(2500 1500", "PICKET-SENSORS", "\\U+00E9"));
}

TEST_F(Drawings, OtherFormatsAndDamagedFilesAreNamed) {
    EXPECT_THAT(refusalOfImport(write("a.dwg", "AC1027")), mentions("a.dwg", "DWG", "as DXF"));
    EXPECT_THAT(refusalOfImport(write("a.dxf", "0\nSECTION\n2\nENT")), mentions("a.dxf", "DXF"));
    EXPECT_THAT(refusalOfImport("absent.kml"), mentions("absent.kml", "cannot read"));
}

TEST_F(Drawings, SizeIsLimitedAlsoOnceUnpacked) {
    ASSERT_TRUE(QFile::resize(write("big.dxf", ""), (qint64{256} << 20) + 1));
    EXPECT_THAT(refusalOfImport("big.dxf"), mentions("256 MB"));
    ASSERT_EQ(run("ogr2ogr", {"big.kmz", sample("site.kml")}).status, 0);
    std::string archive = read("big.kmz");
    archive.at(archive.find("PK\1\2") + 27) = 0x20; // The top byte of the first entry's unpacked size.
    EXPECT_THAT(refusalOfImport(write("big.kmz", archive)), mentions("unpacked", "256 MB"));
}

TEST_F(Drawings, LinksToOtherFilesAreNotFollowed) {
    const std::string other = sample("site.kml").toStdString();
    write("link.kml", R"(<kml xmlns="http://www.opengis.net/kml/2.2"><Document><NetworkLink><Link><href>)" +
                          other + "</href></Link></NetworkLink></Document></kml>");
    EXPECT_THAT(refusalOfImport("link.kml"), mentions("link.kml"));
    write("link.geojson", R"(<OGRVRTDataSource><OGRVRTLayer name="site"><SrcDataSource>)" + other +
                              "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    EXPECT_THAT(refusalOfImport("link.geojson"), mentions("not a whole GeoJSON"));
}

TEST_F(Drawings, ALinkedProjectionIsNotRead) {
    // Under Web Mercator, which the link names, this square would be a millimetre wide.
    write("linked.geojson",
          R"({"type": "Polygon", "crs": {"type": "link", "properties": {"href": "file://)" +
              sample("mercator.prj").toStdString() +
              R"("}}, "coordinates": [[[0, 0], [0.001, 0], [0.001, 0.001], [0, 0.001], [0, 0]]]})");
    EXPECT_NEAR(watchedArea(imported("linked.geojson")), 111.3 * 110.6, 125);
}

TEST_F(Drawings, TheProgramStartsWithoutGdal) {
    EXPECT_THAT(run("ldd", {picketProgram}).out, AllOf(mentions("libQt6Core"), Not(mentions("libgdal"))));
}

} // namespace
} // namespace picket::test
