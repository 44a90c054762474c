#include "app/shared/import/site_import.h"
#include "tests/support/expect.h"
#include "tests/support/programs.h"
#include "wsn/editing/site_queries.h"
#include "wsn/import/doubts.h"
#include "wsn/model/plane.h"

#include <QPainter>

// The expected figures are those to which each plan was drawn, between the centre lines of its walls.
namespace picket::app {
namespace {

ImportedSite importSheet(const QString& name, const ImportOptions& options) {
    return importSite(PICKET_SOURCE "/tests/data/pictures/" + name, options);
}

/// An A3 page in millimetres. At 1:100, (x, y) on it is (x / 10, 29.7 - y / 10) on the site.
ImportedSite importA3(const std::string& body, ImportOptions options = {}) {
    test::Scratch scratch;
    options.paperScale = 100;
    const std::string head =
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="420mm" height="297mm" viewBox="0 0 420 297">)";
    return importSite(scratch.write("plan.svg", head + body + "</svg>"), options);
}

/// Up to the walls' centre lines.
double floorToCentres(const ImportedSite& site) {
    wsn::Scenario thin = site.scenario;
    for (wsn::WallLine& wall : thin.walls)
        wall.thickness = 0;
    return wsn::floorAreasOf(thin).watched;
}

/// Of those with floor on both sides if `inner`, and else of the others. An empty `material` stands for any
/// that blocks.
double metresOfWall(const ImportedSite& site, bool inner, const std::string& material = {}) {
    double sum = 0;
    for (const wsn::WallLine& wall : site.scenario.walls) {
        for (std::size_t end = 1; end < wall.points.size(); ++end) {
            const wsn::Segment line = wsn::segmentOf(wall, end);
            const auto isFloor = [&](double aside) {
                const wsn::Point at = line.at(0.5) + aside * line.normal();
                return site.scenario.grid.cellAt(at) && site.scenario.kindAt(at).watch;
            };
            // An opening takes away the piece of wall that it lies over.
            if ((isFloor(0.3) && isFloor(-0.3)) == inner && (material.empty() || wall.material == material))
                sum += wall.material == "opening" ? -line.length() : line.length();
        }
    }
    return sum;
}

std::vector<wsn::Doubt> doubtsOfKind(const ImportedSite& site, wsn::Doubt::Kind kind) {
    std::vector<wsn::Doubt> doubts = site.doubts;
    std::erase_if(doubts, [kind](const wsn::Doubt& doubt) { return doubt.kind != kind; });
    return doubts;
}

TEST(Sheets, HaveTheirFloorAndTheirInnerWalls) {
    const std::vector<std::tuple<QString, double, double, double>> cases{
        {"sheet.pdf", 100, 616, 17},    {"partitions.pdf", 50, 96, 12}, {"hatched.pdf", 50, 96, 11},
        {"userunit.pdf", 100, 200, 10}, {"aniso.png", 100, 200, 10},    {"noviewbox.svg", 100, 200, 10},
        {"aspect.svg", 100, 200, 10},   {"clipdefs.svg", 100, 200, 10}, {"nestedsvg.svg", 100, 200, 10},
        {"mmunits.svg", 100, 200, 10}};
    for (const auto& [name, scale, area, inner] : cases) {
        const ImportedSite site = importSheet(name, {.paperScale = scale});
        EXPECT_NEAR(floorToCentres(site), area, 0.02 * area) << name.toStdString();
        EXPECT_NEAR(metresOfWall(site, true), inner, 0.05 * inner) << name.toStdString();
    }
}

TEST(Sheets, AHatchedPlanHasBrickTwoWindowsAndItsRoomsNames) {
    const ImportedSite site = importSheet("hatched.pdf", {.paperScale = 50});
    EXPECT_EQ(std::ranges::count(site.scenario.walls, "glass", &wsn::WallLine::material), 2);
    EXPECT_NEAR(metresOfWall(site, false, "glass"), 2 + 1.5, 0.1);
    EXPECT_NEAR(metresOfWall(site, false, "brick"), 40 - 3.5, 1);
    EXPECT_THAT(site.scenario.rooms,
                testing::UnorderedElementsAre(testing::Field(&wsn::RoomLabel::name, "LIVING"),
                                              testing::Field(&wsn::RoomLabel::name, "STUDY")));
}

TEST(Sheets, APrintedScaleIsDoubtedUntilADimensionConfirmsIt) {
    using Kind = wsn::Doubt::Kind;
    // A3 shrunk to A4 turns 1:50 into 1:50 times the root of two.
    const auto shrunk = doubtsOfKind(importSheet("shrunk.pdf", {.paperScale = 50}), Kind::Scale);
    ASSERT_FALSE(shrunk.empty());
    EXPECT_THAT(shrunk[0].message(), test::mentions("12000", "Confirm", "--scale 70.7"));
    const ImportedSite mended = importSheet("shrunk.pdf", {.paperScale = 70.7});
    EXPECT_NEAR(floorToCentres(mended), 96, 1);
    EXPECT_THAT(doubtsOfKind(mended, Kind::Scale), testing::IsEmpty());
    EXPECT_THAT(importSheet("userunit.pdf", {.paperScale = 100}).doubts.at(0).message(),
                test::mentions("Nothing", "1:100"));
}

TEST(Sheets, WideGapsCastDoubtOnTheScaleOnlyBetweenTwoJambs) {
    const auto aboutDoors =
        testing::Contains(testing::Property(&wsn::Doubt::message, test::mentions("Doors are about 4 m")));
    // Its gaps of 4 m lead round the ends of partitions.
    EXPECT_THAT(importSheet("sheet.pdf", {.paperScale = 100}).doubts, testing::Not(aboutDoors));
    wsn::Scenario site{.grid = {30, 10},
                       .materials = {{"brick", 20}, {"opening", 0}},
                       .walls = {{"brick", {{0, 5}, {30, 5}}}}};
    for (const double x : {3, 13, 23})
        site.walls.push_back({"opening", {{x, 5}, {x + 4, 5}}});
    EXPECT_THAT(wsn::doubtsAbout(site, "--scale", true), aboutDoors);
}

const std::string framedSheet =
    R"(<g fill="none" stroke="black" stroke-width=".7"><rect x="10" y="10" width="400" height="277"/>
    <path d="M300 287V250H410M300 270H410"/></g><circle cx="320" cy="260" r="6"/>)";
/// A bed, a sofa, a shelf along a wall and a stair.
const std::string furnishings =
    R"(<g fill="none" stroke="black" stroke-width=".13"><rect x="60" y="60" width="16" height="20"/>
    <rect x="150" y="100" width="22" height="9"/><path d="M150 102H172"/><rect x="200" y="53" width="30" height="4"/>
    <path d="M200 120v12m3 0v-12m3 0v12m3 0v-12m3 0v12m3 0v-12"/></g>)";

TEST(Sheets, WallsAreFoundHoweverTheyAreDrawn) {
    // Each is 19.7 x 9.7 m, and has a partition with a doorway of 0.9 m.
    const std::string outline = R"(d="M50 50H250V150H50ZM53 53H120V110H121V53H247V147H121V119H120V147H53Z")";
    const std::vector<std::string> styles{
        R"(<path fill-rule="evenodd" )" + outline + "/>",
        R"(<path fill="none" stroke="black" stroke-width=".35" )" + outline + "/>",
        R"(<path fill="none" stroke="black" stroke-width=".13" )" + outline + "/>",
        R"(<path fill="none" stroke="black" stroke-width=".25" d="M51.5 51.5H248.5V148.5H51.5ZM120 51.5V110M120 119V148.5"/>)",
        R"(<rect x="50" y="50" width="200" height="100"/><path fill="#fed" d="M53 53H120V147H53ZM121 53H247V147H121Z"/>
           <rect x="119" y="110" width="3" height="9" fill="white"/>)"};
    const std::string rest = framedSheet + furnishings;
    for (const std::string& walls : styles) {
        const ImportedSite site = importA3(walls + rest);
        EXPECT_NEAR(floorToCentres(site), 19.7 * 9.7, 2) << walls;
        EXPECT_NEAR(metresOfWall(site, true), 9.7 - 0.9, 0.5) << walls;
    }
}

TEST(Sheets, AClickTurnsFurnitureIntoAWallAndAWallOff) {
    const std::string plan =
        R"(<path fill="none" stroke="black" stroke-width="3" d="M50 50H250V150H50ZM120 50V150"/>)" +
        furnishings;
    const ImportedSite read = importA3(plan);
    const std::size_t partition = test::valueOf(wsn::shapeNear(read.reading.shapes, {12, 20}, 0.3));
    const std::size_t bed = test::valueOf(wsn::shapeNear(read.reading.shapes, {6, 22.7}, 0.3));
    const ImportedSite site = importA3(plan, {.shapeMaterials = {{partition, ""}, {bed, "drywall"}}});
    EXPECT_NEAR(metresOfWall(read, true), 10, 0.3);
    EXPECT_NEAR(metresOfWall(site, true), 2 * (1.6 + 2), 0.3);
}

TEST(Sheets, AnSvgTakesNothingFromTheFilesThatItLinksTo) {
    test::Scratch scratch;
    const std::string other =
        scratch
            .write("other.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20">
        <path id="wall" stroke="black" stroke-width=".3" d="M10 5V15"/></svg>)")
            .toStdString();
    scratch.write("other.css", "#hidden { stroke: black }");
    const QString path = scratch.write(
        "plan.svg",
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude" width="30" height="20">
        <style>@import "other.css";</style><path id="hidden" stroke-width=".3" d="M15 5V15"/>
        <rect x="5" y="5" width="20" height="10" fill="none" stroke="black" stroke-width=".3"/>
        <use href="other.svg#wall"/><image width="30" height="20" href="file://)" +
            other + R"("/>
        <xi:include href="other.svg"><xi:fallback/></xi:include></svg>)");
    const ImportedSite site = importSite(path, {.pixelSize = 1});
    EXPECT_NEAR(floorToCentres(site), 200, 1);
    EXPECT_EQ(metresOfWall(site, true), 0);
    const QImage shown = readImage(path);
    EXPECT_EQ(shown.pixelColor(shown.width() / 3, shown.height() / 2), Qt::white);
}

TEST(Sheets, Version2StillTracesPixels) {
    const ImportedSite site = importSheet("userunit.pdf", {.formatVersion = 2, .paperScale = 100});
    EXPECT_NEAR(wsn::floorAreasOf(site.scenario).watched, 50,
                3); // As released, with the page at half its size.
}

TEST(Scans, ABayIsGlazed) {
    const ImportedSite site = importSheet("bay.png", {.pixelSize = 0.02});
    EXPECT_NEAR(floorToCentres(site), 73, 2);
    EXPECT_NEAR(metresOfWall(site, false, "glass"), 2.4 + 2 * std::hypot(0.8, 1), 0.5);
}

/// At 4 cm a pixel: storeys of 12 x 8 and 8 x 8 m in a frame, the first with a partition, and a logo.
QImage storeysPicture() {
    QImage picture(800, 500, QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    painter.drawRect(10, 10, 780, 480);
    painter.setPen(QPen(Qt::black, 6, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.drawRect(60, 60, 300, 200);
    painter.drawLine(200, 60, 200, 260);
    painter.drawRect(500, 60, 200, 200);
    painter.drawPolyline(QPolygon({{600, 450}, {600, 410}, {630, 450}, {630, 410}}));
    return picture;
}

TEST(Scans, StoreysAreToldApartAndALogoIsLeftOut) {
    const test::Scratch scratch;
    const QString path = scratch.path("plan.png");
    storeysPicture().save(path);
    const ImportedSite both = importSite(path, {.pixelSize = 0.04});
    EXPECT_NEAR(floorToCentres(both), 96 + 64, 3);
    EXPECT_NEAR(metresOfWall(both, false), 40 + 32, 1);
    EXPECT_EQ(doubtsOfKind(both, wsn::Doubt::Kind::Parts).size(), 1U);
    EXPECT_NEAR(floorToCentres(importSite(path, {.pixelSize = 0.04, .part = 1})), 96, 2);
    EXPECT_NEAR(floorToCentres(importSite(path, {.pixelSize = 0.04, .part = 2})), 64, 2);
    EXPECT_NEAR(floorToCentres(importSite(path, {.pixelSize = 0.04, .crop = {{{18, 5}, {30, 19}}}})), 64, 2);
    EXPECT_THAT(test::refusalOf([&] { return importSite(path, {.pixelSize = 0.04, .part = 3}); }),
                test::mentions("no part 3", "2 parts"));
    const std::size_t partition = test::valueOf(wsn::shapeNear(both.reading.shapes, {8, 14}, 0.3));
    EXPECT_EQ(metresOfWall(importSite(path, {.pixelSize = 0.04, .shapeMaterials = {{partition, ""}}}), true),
              0);
}

TEST(Scans, APictureInsideAnSvgIsTraced) {
    test::Scratch scratch;
    storeysPicture().save(scratch.path("plan.png"));
    QFile png(scratch.path("plan.png"));
    ASSERT_TRUE(png.open(QIODevice::ReadOnly));
    const QString path =
        scratch.write("plan.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="800" height="500">
        <image width="800" height="500" href="data:image/png;base64,)" +
                                      png.readAll().toBase64().toStdString() + R"("/></svg>)");
    EXPECT_NEAR(floorToCentres(importSite(path, {.pixelSize = 0.04, .part = 1})), 96, 2);
}

TEST(Scans, AMapIsCroppedByItsCells) {
    const ImportedSite whole = importSheet("shelves.map", {});
    const ImportedSite west = importSheet("shelves.map", {.crop = {{{0, 0}, {6, 5}}}});
    for (int cell = 0; cell < whole.scenario.grid.cellCount(); ++cell) {
        const wsn::Point at = whole.scenario.grid.centre(cell);
        EXPECT_EQ(west.scenario.kindAt(at).watch, at.x < 6 && whole.scenario.kindAt(at).watch);
    }
}

} // namespace
} // namespace picket::app
