#include "app/shared/import/site_import.h"
#include "tests/support/expect.h"
#include "tests/support/programs.h"
#include "wsn/editing/site_queries.h"
#include "wsn/model/measures.h"

#include <QPainter>

namespace picket::app {
namespace {

QString pictureNamed(const QString& name) {
    return PICKET_SOURCE "/tests/data/pictures/" + name;
}

double watchedAreaOf(const ImportedSite& site) {
    return wsn::floorAreasOf(site.scenario).watched;
}

/// At 2 cm a pixel: rooms of 6 x 6 and 4 x 6 m between centre lines, with a door between them, a front door,
/// a window and a table.
QImage twoRoomPlan(double degrees = 0, QColor floor = Qt::white) {
    QImage picture(700, 500, QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(350, 250);
    painter.rotate(degrees);
    painter.setPen(QPen(Qt::black, 8, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(floor);
    painter.drawRect(-250, -150, 500, 300);
    painter.drawLine(50, -150, 50, 90);
    painter.fillRect(-200, 144, 50, 12, Qt::white);
    painter.fillRect(-150, -156, 120, 12, Qt::white);
    painter.setPen(QPen(Qt::black, 1.5));
    painter.drawLine(-150, -150, -30, -150);
    painter.drawRect(-180, -40, 100, 60);
    painter.drawLine(-250, 190, 250, 190); // A dimension line.
    return picture;
}

/// Between the faces of its walls, which are 0.16 m thick. The partition is 4.8 m long.
constexpr double twoRoomFloor = 9.84 * 5.84 - 4.8 * 0.16;

ImportedSite importDrawn(const QImage& picture, const wsn::PlanReading& plan = {}, int version = 3) {
    const test::Scratch scratch;
    picture.save(scratch.path("plan.png"));
    return importSite(scratch.path("plan.png"), {.pixelSize = 0.02, .formatVersion = version, .plan = plan});
}

TEST(Pictures, KeepTheirFloor) {
    const std::vector<std::tuple<QString, ImportOptions, double>> cases{
        {"room_bare.png", {.pixelSize = 0.02}, 24},
        {"room_furnished.png", {.pixelSize = 0.02}, 24},
        {"sheet_frame.png", {.pixelSize = 0.02}, 24},
        {"cropped_hall.png", {.pixelSize = 0.1}, 780},
        {"wide_entrance.png", {.pixelSize = 0.1}, 780},
        {"room.svg", {}, 24},
        {"room.pdf", {.paperScale = 100}, 24},
        {"ros2_unknown.yaml", {}, 50},
        {"shelves.map", {}, 22}};
    for (auto [name, options, area] : cases) {
        for (const int version : {2, 3}) {
            options.formatVersion = version;
            EXPECT_NEAR(watchedAreaOf(importSite(pictureNamed(name), options)), area, area / 10)
                << name.toStdString() << ", version " << version;
        }
    }
}

TEST(Pictures, APhotographIsAnOpenSite) {
    const ImportedSite site = importSite(pictureNamed("aerial.jpg"), {.pixelSize = 0.1});
    EXPECT_EQ(watchedAreaOf(site), 30 * 20);
    EXPECT_THAT(site.scenario.walls, testing::IsEmpty());
    EXPECT_THAT(site.notes, testing::Contains(test::mentions("photograph")));
}

TEST(Pictures, WallsWindowsAndDoorsAreToldFromFurnitureInSkewedAndColouredPlans) {
    for (const QImage& picture : {twoRoomPlan(), twoRoomPlan(2), twoRoomPlan(-1, QColor(190, 140, 90))}) {
        const ImportedSite site = importDrawn(picture);
        EXPECT_NEAR(watchedAreaOf(site), twoRoomFloor, 1.5);
        EXPECT_NEAR(watchedAreaOf(importDrawn(picture, {}, 2)), 60, 3);
        EXPECT_EQ(wsn::lossAlong(site.scenario, {2.5, 5.2}, {7, 5.2}), 0) << "the table";
        EXPECT_EQ(wsn::lossAlong(site.scenario, {7, 5.2}, {10, 5.2}), 9) << "drywall";
        EXPECT_EQ(wsn::lossAlong(site.scenario, {7, 2.6}, {10, 2.6}), 0) << "the doorway";
        EXPECT_EQ(wsn::lossAlong(site.scenario, {5.2, 7}, {5.2, 9}), 7) << "glass";
    }
}

TEST(Pictures, TheUserOverrulesTheGuess) {
    const QImage plan = twoRoomPlan();
    const ImportedSite oneRoom = importDrawn(plan, {.flippedRooms = {{0.3, 0.7}}});
    EXPECT_NEAR(watchedAreaOf(oneRoom), 3.84 * 5.84, 1);
    EXPECT_THAT(sizeInWords(oneRoom.scenario).warning.toStdString(), test::mentions("not watched"));
    EXPECT_TRUE(sizeInWords(importDrawn(plan).scenario).warning.isEmpty());
    EXPECT_NEAR(watchedAreaOf(importDrawn(plan, {.cropLow = {0.5, 0}})), 4.92 * 5.84 - 4.8 * 0.16, 1);
    EXPECT_NEAR(watchedAreaOf(importDrawn(plan, {.findWalls = false})), 14 * 10, 1e-6);
    EXPECT_GT(wsn::lossAlong(importDrawn(plan, {.thinnestWall = 0}).scenario, {2.5, 5.2}, {7, 5.2}), 0);
}

TEST(Pictures, AScanIsScaledByItsResolution) {
    const test::Scratch scratch;
    QImage scan = twoRoomPlan();
    scan.setDotsPerMeterX(10'000); // At 1:200, 2 cm a pixel.
    scan.setDotsPerMeterY(10'000);
    ASSERT_TRUE(scan.save(scratch.path("scan.tif")));
    EXPECT_NEAR(watchedAreaOf(importSite(scratch.path("scan.tif"), {.paperScale = 200})), twoRoomFloor, 1.5);
}

TEST(Pictures, WhatCannotBeReadIsRefusedWithARemedy) {
    test::Scratch scratch;
    const auto refusal = [](const QString& path, const ImportOptions& options) {
        return test::refusalOf([&] { return importSite(path, options); });
    };
    EXPECT_THAT(refusal(pictureNamed("room.pdf"), {}), test::mentions("room.pdf", "--scale"));
    EXPECT_THAT(refusal(pictureNamed("room.pdf"), {.paperScale = 100, .page = 2}),
                test::mentions("no page 2"));
    EXPECT_THAT(refusal(pictureNamed("room_bare.png"), {.paperScale = 100}), test::mentions("--pixel-size"));
    EXPECT_THAT(refusal(scratch.write("a.pdf", "%PDF-1.4 cut"), {}), test::mentions("a.pdf", "cannot read"));
    EXPECT_THAT(refusal(scratch.write("a.svg", "<svg>\n<g></svg>"), {}), test::mentions("a.svg", "line 2"));
}

TEST(Pictures, AnSvgDoesNotOpenTheFilesThatItLinksTo) {
    test::Scratch scratch;
    const QString svg = scratch.write(
        "a.svg",
        R"(<svg xmlns:xlink="http://www.w3.org/1999/xlink" width="8" height="6"><image width="8" height="6" xlink:href=")" +
            pictureNamed("room_bare.png").toStdString() + R"("/></svg>)");
    EXPECT_THAT(importSite(svg, {.pixelSize = 1}).scenario.walls, testing::IsEmpty());
}

TEST(Pictures, Version1ImportsAsReleased) {
    const ImportedSite map = importSite(pictureNamed("ros2_unknown.yaml"), {.formatVersion = 1});
    EXPECT_EQ(watchedAreaOf(map), 20 * 10);
    EXPECT_EQ(watchedAreaOf(importSite(pictureNamed("shelves.map"), {.formatVersion = 1})), 12 * 5);
    EXPECT_EQ(
        wsn::formatVersion(
            importSite(pictureNamed("room_bare.png"), {.pixelSize = 0.02, .formatVersion = 1}).scenario),
        1);
}

} // namespace
} // namespace picket::app
