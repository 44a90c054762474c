#include "core/detail/covering_cuts.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace picket::core {
namespace {

/// Solves the dual, and adds the cuts that the amounts fail, a few times over.
double valueWithCuts(Covering& problem, CutRows& cuts) {
    CoveringDual dual(problem);
    for (int round = 0; round < 4; ++round) {
        dual.improve(300, [] { return false; });
        cuts.add(findCuts(problem, [&cuts](int row) { return !cuts.isCut(row); }), problem);
    }
    dual.improve(1000, [] { return false; });
    return dual.value();
}

Covering triangle() {
    return {3,
            {{1, 100}},
            {{.entries = {{0, 1}, {1, 1}}}, {.entries = {{1, 1}, {2, 1}}}, {.entries = {{0, 1}, {2, 1}}}}};
}

TEST(CoveringCuts, ATriangleNeedsTwoOfItsSidesAndNotHalfOfEach) {
    Covering problem = triangle();
    CutRows cuts;
    const double value = valueWithCuts(problem, cuts);
    EXPECT_NEAR(value, 2, 0.01);
    EXPECT_LE(value, 2);
}

TEST(CoveringCuts, EveryWholeSolutionMeetsThem) {
    constexpr int rows = 5;
    constexpr int columns = 6;
    constexpr int choices = 4; // Of how often a column is bought.
    std::mt19937_64 random(2008);
    int met = 0;
    for (int trial = 0; trial < 60; ++trial) {
        Covering problem{rows, {{1, 100}}};
        problem.columns.resize(columns);
        for (Covering::Column& column : problem.columns)
            for (int row = 0; row < rows; ++row)
                if (random() % 3 != 0) // In sixteenths, so that many sums are exactly 1.
                    column.entries.push_back({row, static_cast<float>(1 + random() % 16) / 16});
        CutRows cuts;
        const double value = valueWithCuts(problem, cuts);
        for (int choice = 0; choice < std::pow(choices, columns); ++choice) {
            std::vector<double> sums(problem.rows);
            int price = 0;
            for (int i = 0, rest = choice; i < columns; ++i, rest /= choices) {
                price += rest % choices;
                for (const auto [row, share] : problem.columns[i].entries)
                    sums[row] += rest % choices * static_cast<double>(share);
            }
            if (std::ranges::min(std::span(sums).first(rows)) < 1)
                continue;
            ASSERT_GE(std::ranges::min(sums), 1) << "trial " << trial;
            ASSERT_LE(value, price) << "trial " << trial;
            met += std::ranges::any_of(std::span(sums).subspan(rows), [](double sum) { return sum < 1.001; })
                       ? 1
                       : 0;
        }
    }
    EXPECT_GT(met, 30) << "cuts that no solution touches would hide a fault";
}

TEST(CoveringCuts, ANewColumnGetsItsSharesAndACutKeepsItsRows) {
    Covering problem = triangle();
    CutRows cuts;
    cuts.add(std::vector<Cut>{{{0, 1}, 1.5}}, problem);
    // The mean share is 1/4, which is 3/8 of a part. That is 3/4 of the half part that is left over, and so
    // counts as 3/4 of one of the two parts that are needed.
    std::vector<Covering::Entry> entries{{1, 0.5F}, {2, 1}};
    cuts.appendEntries(entries);
    ASSERT_EQ(entries.size(), 3U);
    EXPECT_EQ(entries[2].row, 3);
    EXPECT_NEAR(entries[2].share, 3.0 / 8, 1e-6);

    EXPECT_EQ(cuts.dropRows([](int row) { return row < 3; }, problem), std::vector{2});
    EXPECT_EQ(cuts.dropRows([](int row) { return row != 2; }, problem), (std::vector{3, 1, 0}));
    EXPECT_EQ(entriesOf(problem), 0);
}

} // namespace
} // namespace picket::core
