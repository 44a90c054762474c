#include "tests/app/cli/command_line.h"

#include <QImage>
#include <nlohmann/json.hpp>

namespace picket::test {
namespace {

// s = 20 / d, so energy is 400 and decay 2.
constexpr const char* inverseWalk = "distance,amplitude\n2,10\n4,5\n8,2.5\n";

TEST_F(CommandLine, CalibrateGivesSigmaOnlyFromQuietReadings) {
    write("walk.csv", inverseWalk);
    write("quiet.csv", "noise\n-2\n0\n2\n");
    const auto alone = nlohmann::json::parse(picket({"calibrate", "walk.csv", "--json"}).out);
    EXPECT_NEAR(alone["energy"].get<double>(), 400, 1e-3);
    EXPECT_NEAR(alone["decay"].get<double>(), 2, 1e-6);
    EXPECT_TRUE(alone.at("noise_sigma").is_null());

    const Outcome both = picket({"calibrate", "walk.csv", "--background", "quiet.csv", "--image", "fit.png"});
    EXPECT_EQ(both.status, 0);
    EXPECT_THAT(both.out, mentions("energy: 400 ", "decay: 2 ", "noise_sigma: 2 "));
    EXPECT_THAT(both.err, mentions("Warning: 3 quiet readings"));
    EXPECT_FALSE(QImage(path("fit.png")).isNull());
}

TEST_F(CommandLine, CalibrateTellsNoFitFromBadInput) {
    write("walk.csv", "distance,amplitude\n2,10\n2,11\n");
    const Outcome outcome = picket({"calibrate", "walk.csv", "--json"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(nlohmann::json::parse(outcome.out).at("decay").is_null());
    EXPECT_THAT(refusalIn(picket({"calibrate", "walk.csv", "--image", "walk.csv"})), mentions("walk.csv"));
    EXPECT_THAT(refusalIn(picket({"calibrate", "walk.csv", "--background", "lost.csv"})),
                mentions("lost.csv"));
}

} // namespace
} // namespace picket::test
