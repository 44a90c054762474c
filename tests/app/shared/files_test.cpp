#include "app/shared/files/files.h"
#include "app/shared/import/site_import.h"
#include "tests/support/expect.h"
#include "tests/support/programs.h"
#include "tests/support/sites.h"

#include <QDir>
#include <QStringEncoder>

#include <clocale>

namespace picket::app {
namespace {

using test::mentions;
using test::refusalOf;

TEST(Files, DecodesEveryUsualEncoding) {
    const QString text = "id,x,y\nCafé €,1,2\n";
    for (const auto encoding :
         {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE}) {
        for (const auto mark : {QStringConverter::Flag::Default, QStringConverter::Flag::WriteBom}) {
            QStringEncoder encoder(encoding, mark);
            EXPECT_EQ(decodeText(encoder(text), "a.csv"), text.toStdString()) << encoder.name();
        }
    }
    std::vector<std::string> notes;
    EXPECT_EQ(decodeText("id,x,y\nCaf\xE9 \x80,1,2\n", "a.csv", &notes), text.toStdString());
    EXPECT_THAT(notes, testing::ElementsAre(testing::HasSubstr("Windows-1252")));
}

TEST(Files, RefusesWhatIsNotText) {
    test::Scratch scratch;
    EXPECT_THAT(
        refusalOf([&] { return readText(scratch.write("a.xlsx", std::string("PK\3\4\0\0\1abcdefgh", 15))); }),
        mentions("a.xlsx", "not a text file"));
    EXPECT_THAT(refusalOf([&] { return readText(scratch.path("absent.csv")); }),
                mentions("absent.csv", "cannot read"));
    EXPECT_THAT(refusalOf([&] { return readText(scratch.path()); }), testing::HasSubstr("folder"));
}

TEST(Files, AnOutputMayNotBeAnInputByAnyName) {
    test::Scratch scratch;
    const QString input = scratch.write("site.json", "kept");
    QFile::link(input, scratch.path("link.json"));
    for (const QString& output : {input, scratch.path("./site.json"), scratch.path("link.json")})
        EXPECT_THAT(refusalOf([&] { requireWritable({output}, {input}); }),
                    testing::HasSubstr("overwrite an input"));
    EXPECT_THAT(refusalOf([&] {
                    requireWritable({scratch.path("a"), scratch.path("a")}, {});
                }),
                testing::HasSubstr("two outputs"));
    EXPECT_EQ(scratch.read("site.json"), "kept");
}

TEST(Files, AnUnderlayMovesWithItsFolder) {
    const test::Scratch scratch;
    QDir(scratch.path()).mkdir("old");
    saveScenario(scratch.path("old/site.json"),
                 {.underlay = wsn::Underlay{scratch.path("old/plan.png").toStdString()}});
    QDir(scratch.path()).rename("old", "new");
    EXPECT_EQ(test::valueOf(loadScenario(scratch.path("new/site.json")).underlay).image,
              scratch.path("new/plan.png").toStdString());
}

TEST(Files, NumbersDoNotFollowTheLocale) {
    test::Scratch scratch;
    if (scratch.run("localedef", {"-i", "de_DE", "-f", "UTF-8", scratch.path("de_DE.UTF-8")}).status != 0)
        GTEST_SKIP() << "needs the locales package";
    qputenv("LOCPATH", scratch.path().toUtf8());
    ASSERT_NE(std::setlocale(LC_NUMERIC, "de_DE.UTF-8"), nullptr);
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
    const wsn::Scenario site{.grid = {2, 2, 0.5}, .sensors = {{"a", {0.25, 0.75}}}};
    saveScenario(scratch.path("site.json"), site);
    EXPECT_EQ(loadScenario(scratch.path("site.json")), site);
    EXPECT_EQ(loadPositions(scratch.write("a.csv", "id,x,y\na,0.25,0.75\n"), &site).sensors, site.sensors);
    EXPECT_THAT(wsn::placementAsCsv(site, site.sensors, wsn::assess(site, site.sensors)),
                testing::HasSubstr("a,0.25,0.75,"));
    std::setlocale(LC_NUMERIC, "C");
    qunsetenv("LOCPATH");
}

TEST(SiteImport, ReadsPicturesInEachFormat) {
    const test::Scratch scratch;
    QImage picture(80, 40, QImage::Format_Grayscale8);
    picture.fill(Qt::white);
    for (int y = 0; y < 40; ++y)
        std::fill_n(picture.scanLine(y) + 40, 10, 0);
    for (const char* name : {"a.png", "a.JPG", "a.pgm"}) {
        ASSERT_TRUE(picture.save(scratch.path(name), nullptr, 100)) << name;
        const wsn::Scenario site =
            importSite(scratch.path(name), {.cellSize = 1, .pixelSize = 0.1, .formatVersion = 1}).scenario;
        EXPECT_THAT(kindCounts(site), testing::ElementsAre(std::pair("open", 28), std::pair("concrete", 4)))
            << name;
        EXPECT_EQ(test::valueOf(site.underlay).width, 8);
    }
    EXPECT_THAT(refusalOf([&] { return importSite(scratch.path("a.png"), {}); }),
                mentions("a.png", "--pixel-size"));
}

TEST(SiteImport, FindsARosMapsPictureBesideIt) {
    test::Scratch scratch;
    const QString yaml = scratch.write("m.yaml", "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: "
                                                 "0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n");
    EXPECT_THAT(refusalOf([&] { return importSite(yaml, {}); }), mentions("m.pgm", "not found"));
    scratch.write("m.pgm", "P5\n# a comment\n3 1\n255\n\xFE\xFE\xCD");
    EXPECT_THAT(kindCounts(importSite(yaml, {}).scenario),
                testing::ElementsAre(std::pair("open", 2), std::pair("unknown", 1)));
}

TEST(Files, AnEmptyScenarioIsCalledEmpty) {
    test::Scratch scratch;
    for (const char* nothing : {"", " \r\n\t\n", "\xEF\xBB\xBF"})
        EXPECT_THAT(refusalOf([&] { return loadScenario(scratch.write("a.json", nothing)); }),
                    mentions("a.json", "the file is empty"));
}

/// "link" leads to the folder "deep/real", and "alias.json" to the scenario in it.
class LinkedFolder : public testing::Test, public test::Scratch {
protected:
    LinkedFolder() {
        QDir(path()).mkpath("deep/real");
        QFile::link(path("deep/real"), path("link"));
        QFile::link(write("deep/real/site.json", ""), path("alias.json"));
    }

    [[nodiscard]] QString pictureOf(const QString& name) const {
        return QString::fromStdString(test::valueOf(loadScenario(path(name)).underlay).image);
    }
};

TEST_F(LinkedFolder, AnUnderlayIsFoundByEveryNameOfItsScenario) {
    const QStringList names{"link/site.json", "deep/real/site.json", "alias.json"};
    for (const QString& picture : {write("outside.png", "a"), write("link/inside.png", "b")}) {
        for (const QString& saved : names) {
            saveScenario(path(saved), {.underlay = wsn::Underlay{picture.toStdString()}});
            for (const QString& opened : names)
                EXPECT_TRUE(sameFile(pictureOf(opened), picture))
                    << saved.toStdString() << " as " << opened.toStdString();
        }
    }
    EXPECT_THAT(read("link/site.json"), testing::HasSubstr("\"inside.png\""))
        << "so that the folder can move";
}

TEST_F(LinkedFolder, ARouteFromTheLinkItselfStillLeadsToThePicture) {
    write("link/site.json", wsn::writeScenario({.underlay = wsn::Underlay{"../plan.png"}}));
    const QString picture = write("plan.png", "a");
    EXPECT_EQ(pictureOf("link/site.json"), picture);
}

} // namespace
} // namespace picket::app
