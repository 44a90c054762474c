#include "app/shared/wording/assumptions.h"
#include "tests/app/cli/command_line.h"

namespace picket::test {
namespace {

/// Either type serves one of the two rooms, and neither sees into the other.
class PricedRooms : public CommandLine {
protected:
    PricedRooms() {
        wsn::Scenario site = rooms();
        site.types = {{.name = "dear", .cost = 90, .lossFactor = 100},
                      {.name = "cheap", .cost = 25, .lossFactor = 100}};
        write("types.json", wsn::writeScenario(site));
    }
};

TEST_F(PricedRooms, PlanAndCheckGiveTheSameBill) {
    const Outcome plan =
        picket({"plan", "types.json", "--effort", "0.02", "--out", "a.csv", "--bill", "bill.csv"});
    EXPECT_THAT(plan.out, mentions("cheapest", "Total cost 50", "2 × cheap at 25", "100%", "Costs tried"));
    EXPECT_THAT(read("bill.csv"), mentions("type,count,unit_cost,cost", "cheap,2,25,50"));
    EXPECT_EQ(picket({"check", "types.json", "--placement", "a.csv", "--bill", "-"}).out, read("bill.csv"));
}

TEST_F(PricedRooms, APlacementWithoutTypesSaysWhichItWasGiven) {
    write("plain.csv", "id,x,y\nA,2,2\n");
    EXPECT_THAT(picket({"check", "types.json", "--placement", "plain.csv"}).err,
                mentions("no type column", "\"dear\""));
}

TEST_F(PricedRooms, ABudgetForOneRoomBuysHalfTheFloor) {
    const Outcome plan = picket({"plan", "types.json", "--effort", "0.02", "--budget", "30"});
    EXPECT_EQ(plan.status, 1);
    EXPECT_THAT(plan.out, mentions("most floor found for that budget", "Total cost 25", "50%"));
    EXPECT_THAT(picket({"plan", "site.json", "--effort", "0.02", "--sensors", "1", "--goal", "area"}).out,
                mentions("most floor found for that count", "50%"));
}

TEST(Assumptions, SpeakOfTheTypesInUseAndOfWhatIsNotModelled) {
    wsn::Scenario site = example("office-types");
    site.sensors = {{.id = "A", .position = {1.1, 5}, .type = "wide"}};
    std::string words;
    for (const app::Assumption& assumption : app::assumptionsOf(site))
        words += assumption.words;
    EXPECT_THAT(words, mentions("“wide”: 12 m, 110°, on a wall, blocked by walls", "Energy 16000",
                                "within 2°", "blind spot"));
    EXPECT_THAT(words, testing::Not(testing::HasSubstr("Energy 400")));
}

TEST_F(PricedRooms, BadOptionsAreNamed) {
    EXPECT_THAT(refusalIn(picket({"plan", "types.json", "--budget", "-1"})), mentions("--budget"));
    EXPECT_THAT(refusalIn(picket({"plan", "types.json", "--goal", "most"})), mentions("area, lowest"));
    EXPECT_THAT(refusalIn(picket({"check", "types.json", "--bill", "types.json"})), mentions("types.json"));
}

} // namespace
} // namespace picket::test
