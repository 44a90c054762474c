#include "tests/app/cli/command_line.h"
#include "wsn/detail/floor/zoning.h"
#include "wsn/detail/geometry/wall_segments.h"
#include "wsn/model/geo.h"

// Each sample stands for a kind of drawing. Its figures are those that it was drawn to.
namespace picket::test {
namespace {

using testing::ElementsAre;
using testing::Field;

class ImportSamples : public CommandLine {
protected:
    static QString sample(const QString& name) { return PICKET_SOURCE "/tests/data/drawings/" + name; }

    void take(const QString& name, const QStringList& options = {}) { takeFile(sample(name), options); }

    void takeFile(const QString& file, const QStringList& options = {}) {
        const Outcome outcome = picket(QStringList{"import", file, "--out", "new.json"} + options);
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        m_site = wsn::parseScenario(read("new.json"), "new.json");
        m_said = outcome.err;
        m_floor = wsn::groundOf(m_site, [](const wsn::CellKind& kind) { return kind.watch; });
    }

    /// A file in metres, from tags with spaces between them.
    QString dxf(const QString& blocks, const QString& entities) {
        QString text = "0 SECTION 2 HEADER 9 $INSUNITS 70 6 0 ENDSEC 0 SECTION 2 BLOCKS " + blocks +
                       " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF";
        return write("made.dxf", text.simplified().replace(' ', '\n').toStdString() + "\n");
    }

    std::string refusalOf(const QString& file, const QStringList& options = {}) {
        return refusalIn(picket(QStringList{"import", file, "--out", "new.json"} + options));
    }

    /// Up to the walls' centre lines.
    void expectFloor(double area) const { EXPECT_NEAR(m_floor.area(), area, 0.01 * area) << m_said; }

    [[nodiscard]] double lengthOf(const std::string& material, bool onlyInner = false) const {
        double length = 0;
        for (const wsn::WallSegment& wall : wsn::drawnSegmentsOf(m_site)) {
            const wsn::Point across = 0.3 * wall.line.normal();
            if (m_site.materials[wall.material].name == material &&
                (!onlyInner ||
                 (m_floor.holds(wall.line.at(0.5) + across) && m_floor.holds(wall.line.at(0.5) - across))))
                length += wall.line.length();
        }
        return length;
    }

    [[nodiscard]] double innerWall() const { return lengthOf("drywall", true) + lengthOf("door", true); }

    static constexpr const char* hall =
        "0 LWPOLYLINE 8 WALL 90 4 70 1 10 0 20 0 10 20 20 0 10 20 20 10 10 0 20 10 ";
    wsn::Scenario m_site;
    wsn::Region m_floor;
    std::string m_said;
};

TEST_F(ImportSamples, HiddenLinesAndDimensionsAreNotWalls) {
    for (const auto& [name, word] : {std::pair{"frozen.dxf", "A-WALL-OLD"},
                                     {"invisible.dxf", "Invisible"},
                                     {"dimR2010.dxf", "Dimensions"}}) {
        take(name);
        expectFloor(200);
        EXPECT_NEAR(lengthOf("drywall"), 60, 0.01) << name;
        EXPECT_THAT(m_said, AllOf(mentions(word), Not(mentions("warn"))));
    }
}

TEST_F(ImportSamples, ALargeBlockIsNotCutOff) {
    // GDAL stops after 10,000 entities of a block unless it is told otherwise. The second room comes after
    // them.
    QString block = QString("0 BLOCK 2 FLOOR ") + hall;
    for (int line = 0; line < 10'010; ++line) {
        const int row = line / 100;
        const double x = 1 + 0.1 * (line % 100);
        const double y = 1 + 0.05 * row;
        block += QString("0 LINE 8 A-FURN 10 %1 20 %2 11 %3 21 %2 ").arg(x).arg(y).arg(x + 0.05);
    }
    block += "0 LWPOLYLINE 8 WALL 90 4 70 0 10 20 20 0 10 40 20 0 10 40 20 10 10 20 20 10 0 ENDBLK";
    takeFile(dxf(block, "0 INSERT 2 FLOOR"));
    expectFloor(400);
}

TEST_F(ImportSamples, LayersAreNamedInUtf8) {
    take("germanR2018.dxf");
    EXPECT_NEAR(lengthOf("brick"), 60, 0.01);
    EXPECT_NEAR(lengthOf("drywall"), 9, 0.01);
    EXPECT_NEAR(lengthOf("door"), 1, 0.01);
    EXPECT_THAT(m_said, mentions("Türen as door", "left out: Möbel"));
}

TEST_F(ImportSamples, SplinesAndMeshesAreWalls) {
    take("splinefit.dxf");
    expectFloor(200);
    take("polyface.dxf");
    EXPECT_NEAR(innerWall(), 10, 0.01);
    take("splinewallblock.dxf");
    EXPECT_GT(innerWall(), 5);
}

TEST_F(ImportSamples, WhatCannotBeReadIsNamed) {
    takeFile(dxf("", QString(hall) + "0 3DSOLID 8 WALL 0 INSERT 8 WALL 2 LOST"));
    EXPECT_THAT(m_said, mentions("1 3DSOLID on \"WALL\"", "missing block", "GDAL", "LOST"));
}

TEST_F(ImportSamples, AnXrefIsNamedAndNotFollowed) {
    ASSERT_TRUE(QFile::rename(dxf("", "0 LINE 8 A-WALL 10 5 20 0 11 5 21 10"), path("inner.dxf")));
    takeFile(write("xref.dxf", contentsOf(sample("xref.dxf").toStdString())));
    EXPECT_EQ(innerWall(), 0);
    EXPECT_THAT(m_said, mentions("xref \"inner.dxf\""));
}

TEST_F(ImportSamples, BlocksThatExpandPastALimitAreRefused) {
    const QString line = "0 BLOCK 2 A 0 LINE 10 0 20 0 11 5 21 0 0 ENDBLK ";
    EXPECT_THAT(
        refusalOf(dxf(line + "0 BLOCK 2 B 0 INSERT 2 A 70 1000 71 1000 0 ENDBLK", "0 INSERT 2 B 70 1000")),
        mentions("made.dxf", "2 million points"));
    EXPECT_THAT(refusalOf(dxf(line, "0 INSERT 8 WALL 2 A 70 1000 71 201")),
                mentions("made.dxf", "200000 segments"));
    EXPECT_THAT(refusalOf(dxf("0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK", "0 INSERT 2 A")),
                mentions("holds itself"));
}

TEST_F(ImportSamples, BlocksAreWhatTheirNamesSayAndTextsNameRooms) {
    takeFile(dxf("0 BLOCK 2 Desk 0 LINE 10 0 20 0 11 2 21 0 0 ENDBLK",
                 QString(hall) + "0 INSERT 8 WALL 2 Desk 10 5 20 5 0 TEXT 8 T 10 3 20 3 40 0.3 1 %%uStore "
                                 "0 TEXT 8 T 10 6 20 3 40 0.1 1 carpet 0 TEXT 8 T 10 9 20 3 40 0.3 1 12.50"));
    EXPECT_EQ(innerWall(), 0);
    EXPECT_THAT(m_site.rooms, ElementsAre(wsn::RoomLabel{"Store", {3, 3}}));
}

TEST_F(ImportSamples, SurveyFeetAreExported) {
    take("unit21.dxf");
    ASSERT_LE(picket({"check", "new.json", "--dxf", "out.dxf"}).status, 1);
    EXPECT_THAT(read("out.dxf"), mentions("$INSUNITS\n70\n21\n"));
}

TEST_F(ImportSamples, TinyDoorsPointToTheUnit) {
    take("unit.dxf");
    EXPECT_THAT(m_said, mentions("warning", "0.09 m wide", "--unit cm"));
    take("unit.dxf", {"--unit", "cm"});
    expectFloor(560);
    EXPECT_THAT(m_said, Not(mentions("warning")));
    take("free_scale.dxf", {"--unit", "5"});
    expectFloor(448);
    EXPECT_THAT(refusalOf(sample("unit.dxf"), {"--unit", "0"}), mentions("not a unit"));
}

TEST_F(ImportSamples, StoreysOnASheetAreToldApart) {
    take("storeys.dxf", {"--image", "read.png"});
    expectFloor(3 * 224);
    EXPECT_THAT(m_said, mentions("frame", "3 separate parts", "--part"));
    EXPECT_TRUE(read("read.png").starts_with("\x89PNG"));
    take("storeys.dxf", {"--part", "1"});
    expectFloor(224);
    EXPECT_LT(m_site.grid.farCorner().x, 17);
    take("storeys.dxf", {"--crop", "20,-2,45,16"});
    expectFloor(224);
    take("storeys.dxf", {"--crop", "-2,-2,10,10"});
    expectFloor(100);
    EXPECT_THAT(refusalOf(sample("storeys.dxf"), {"--part", "4"}), mentions("from 1 to 3"));
    EXPECT_THAT(refusalOf(sample("storeys.dxf"), {"--crop", "1,2,3"}), mentions("X0,Y0,X1,Y1"));
}

TEST_F(ImportSamples, ACorridorIsFloorInEitherVersion) {
    for (const char* version : {"2", "3"}) {
        take("corridor.dxf", {"--format-version", version});
        EXPECT_NEAR(m_floor.area(), 600, 0.02 * 600) << version;
        EXPECT_TRUE(m_floor.holds({20, 7.5}));
    }
}

TEST_F(ImportSamples, TheShellCountsWhateverItsLayer) {
    take("shell.dxf");
    expectFloor(96);
    take("shell.dxf", {"--layers", "Bestand=glass"});
    EXPECT_NEAR(lengthOf("glass"), 40, 0.1);
}

TEST_F(ImportSamples, GlazingIsGlassAndLeavesAreNotWalls) {
    take("glazing.dxf");
    expectFloor(96);
    EXPECT_NEAR(lengthOf("glass"), 11, 0.2);
    take("leaves.dxf");
    expectFloor(72);
    EXPECT_NEAR(innerWall(), 6, 0.01);
}

TEST_F(ImportSamples, MasonryIsNotFloorInEitherVersion) {
    for (const char* version : {"2", "3"}) {
        take("thick.dxf", {"--format-version", version});
        EXPECT_NEAR(m_floor.area(), 201, 0.03 * 201) << version;
        EXPECT_FALSE(m_site.mountable({10, 3}));
    }
}

TEST_F(ImportSamples, RoomsThatTouchHaveAWall) {
    take("rooms_touch.geojson");
    expectFloor(240);
    EXPECT_NEAR(innerWall(), 70, 0.1);
    take("imdf.zip");
    expectFloor(180);
    EXPECT_NEAR(innerWall(), 30, 0.15 * 30);
    EXPECT_EQ(m_site.rooms.size(), 4U);
}

TEST_F(ImportSamples, LevelsAreChosenAndDoorsAreNotCandidates) {
    take("levels.geojson");
    EXPECT_THAT(m_said, mentions("2 levels", "--level"));
    take("levels.geojson", {"--level", "0"});
    expectFloor(288);
    EXPECT_NEAR(innerWall(), 24, 0.1);
    EXPECT_NEAR(lengthOf("door"), 2 * 0.9, 0.01);
    EXPECT_TRUE(m_site.candidates.empty());
    take("levels.geojson", {"--level", "1"});
    EXPECT_NEAR(innerWall(), 48, 0.1);
    EXPECT_THAT(refusalOf(sample("levels.geojson"), {"--level", "2"}), mentions("among 0, 1"));
}

TEST_F(ImportSamples, OutlinesHaveTheirTrueSize) {
    take("campus.geojson");
    expectFloor(1296);
    EXPECT_EQ(m_floor.parts().size(), 6U);
    for (const auto& [name, area] :
         {std::pair{"folder.zip", 1200}, {"localft.gpkg", 1200}, {"inf.asc", 1000}}) {
        take(name);
        expectFloor(area);
    }
    take("room.geojson");
    EXPECT_THAT(m_said, mentions("warning", "668 km", "--unit m"));
    take("room.geojson", {"--unit", "m"});
    expectFloor(24);
}

TEST_F(ImportSamples, ListsKeepTheirIdsAndPlaces) {
    const auto id = [](const char* text) { return Field(&wsn::Sensor::id, text); };
    take("numid.geojson");
    EXPECT_THAT(m_site.candidates, ElementsAre(id("101"), id("102"), id("103")));
    take("comment.ods");
    EXPECT_THAT(m_site.candidates, ElementsAre(id("a"), id("b")));
    take("onecell.xlsx");
    ASSERT_EQ(m_site.candidates.size(), 3U);
    const wsn::GeoPoint first = wsn::unproject(valueOf(m_site.geoOrigin), m_site.candidates[0].position);
    EXPECT_NEAR(first.latitude, 47.0031, 1e-6);
    EXPECT_NEAR(first.longitude, 9.0012, 1e-6);
    take("utm_en.csv");
    ASSERT_EQ(m_site.candidates.size(), 2U);
    EXPECT_NEAR(distance(m_site.candidates[0].position, m_site.candidates[1].position), 316.2, 0.2);
}

TEST_F(ImportSamples, SweetHome3dIsRefusedWithTheWayToExport) {
    EXPECT_THAT(refusalOf(sample("room.sh3d")), mentions("Sweet Home 3D", "SVG"));
}

} // namespace
} // namespace picket::test
