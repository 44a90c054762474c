#include "app/shared/wording/headline.h"
#include "app/shared/wording/summary.h"
#include "app/shared/wording/type_words.h"
#include "tests/support/expect.h"

namespace picket::test {
namespace {

TEST(RatesInWords, AreAsPeopleSayThemAndNeverFlatter) {
    EXPECT_EQ(app::rateInWords(0.033), "one in 30 days");
    EXPECT_EQ(app::rateInWords(1 / 30.9), "one in 30 days");
    EXPECT_EQ(app::rateInWords(1.0 / 7), "one in 7 days");
    EXPECT_EQ(app::rateInWords(1.0 / 3650), "one in 10 years");
    EXPECT_EQ(app::rateInWords(1.0), "1 a day");
    EXPECT_EQ(app::rateInWords(2.51), "2.6 a day");
    EXPECT_EQ(app::rateInWords(86400.0), "86400 a day");
    EXPECT_EQ(app::rateInWords(0.0), "none");
    EXPECT_EQ(app::rateInWords(wsn::Estimate{0.025, 0.02, 0.05}), "one in 40 days (20 to 50)");
    EXPECT_EQ(app::rateInWords(wsn::Estimate{0.025, 0, 0.05}), "one in 40 days (20 or more)");
}

TEST(LowerBoundsInWords, AreRoundedDown) {
    EXPECT_EQ(app::lowerBoundInWords(0.89999), "0.8999");
    EXPECT_EQ(app::lowerBoundInWords(0.9), "0.9000");
    EXPECT_EQ(app::lowerBoundInWords(1), "0.9999");
}

TEST(ScopeInWords, CountsUndecidedCells) {
    const wsn::Scenario site{.requirements = {.guarantee = wsn::Guarantee::Area}};
    EXPECT_THAT(app::scopeOf(site, {.undecidedCells = 3}),
                testing::Contains(mentions("3 cells", "undecided")));
}

TEST(ScopeInWords, SaysHowFarWallsActFromWhereTheyAreDrawn) {
    wsn::Scenario site{.grid = {10, 10, 2, {1, 0}}, .materials = {{"brick", 20}, {"opening", 0}}};
    site.walls = {{"brick", {{3, 2}, {3, 8}, {9, 8}}}, {"opening", {{4, 1}, {5, 3}}}};
    EXPECT_THAT(app::scopeOf(site, {}), testing::Not(testing::Contains(mentions("cell edges"))));
    site.walls.push_back({"brick", {{3, 3.7}, {9, 3.7}}});
    EXPECT_THAT(app::scopeOf(site, {}), testing::Contains(mentions("up to 30 cm")));
    site.walls.push_back({"brick", {{3, 2}, {9, 8}}});
    EXPECT_THAT(app::scopeOf(site, {}), testing::Contains(mentions("up to 100 cm")));
}

TEST(BoundInWords, IsReachedOnlyByAnEqualCost) {
    const wsn::Scenario site{.types = {{"ceiling", 2.5}}};
    const wsn::Assessment two{.sensors = {{}, {}}, .cost = 5};
    EXPECT_THAT(app::boundInWords(site, two, 5 + 0.9e-6), mentions("at least 5 is needed"));
    EXPECT_THAT(app::boundInWords(site, two, 6), mentions("bound of 6", "wrong"));
}

TEST(ClaimInWords, DoesNotCallTheGivenLayoutGreedy) {
    const wsn::PlanOptions greedy{.method = wsn::PlanMethod::Greedy};
    EXPECT_THAT(app::claimOf({}, {}, greedy), mentions("greedy"));
    EXPECT_THAT(app::claimOf({}, {.keptGiven = true}, greedy), testing::Not(mentions("greedy")));
}

wsn::Scenario slantedSite() {
    return {.grid = {10, 10, 2},
            .requirements = {.guarantee = wsn::Guarantee::Area, .clearance = 0.4},
            .materials = {{"brick", 20}},
            .walls = {{"brick", {{3, 2}, {9, 8}}}},
            .geometry = wsn::Geometry::Drawn};
}

TEST(ScopeInWords, StatesTheClearanceOfDrawnWallsAndNoShift) {
    EXPECT_THAT(app::scopeOf(slantedSite(), {}), testing::Contains(mentions("clearance is 0.4 m")));
    EXPECT_THAT(app::scopeOf(slantedSite(), {}), testing::Not(testing::Contains(mentions("cell"))));
    EXPECT_THAT(app::verdictOf(slantedSite(), {}), mentions("0.4 m from a wall"));
}

TEST(ClaimInWords, SaysThatNoLayoutCanOnlyWhereThatIsProved) {
    const wsn::Scenario site{.geometry = wsn::Geometry::Drawn};
    wsn::Plan plan{.assessment = {.findings = {{}}, .cells = {.detection = {0}}},
                   .obstacles = {{.cells = {0}}}};
    EXPECT_THAT(app::claimOf(site, plan, {}), mentions("No layout can", "serves the rest"));
    plan.obstacles[0].proved = false;
    EXPECT_THAT(app::claimOf(site, plan, {}), mentions("None was found", "serves the rest"));
    EXPECT_THAT(app::claimOf(site, plan, {}), testing::Not(mentions("No layout can")));
}

TEST(FloorServedInWords, IsAShareOfTheJudgedAreaAndNotOfTheCells) {
    const wsn::Assessment half{.watchedCells = 10, .shortCells = 1, .judgedArea = 30, .coveredShare = 0.5};
    EXPECT_EQ(app::servedInWords(half), "50%");
    EXPECT_EQ(app::servedAreaOf(slantedSite(), half), "15 of 30 m²");
}

TEST(VerdictInWords, DoesNotClaimEverySpotOfAPartlyCoveredSite) {
    const wsn::Scenario site{.requirements = {.coverage = 0.8, .guarantee = wsn::Guarantee::Area}};
    EXPECT_THAT(app::verdictOf(site, {}), testing::EndsWith("at every spot of 80% of the cells"));
}

} // namespace
} // namespace picket::test
