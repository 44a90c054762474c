#include "core/detail/covering.h"
#include "core/detail/set_cover.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace picket::core {
namespace {

bool neverStopped() {
    return false;
}

/// Each of the elements in a ring is covered by the two sets beside it.
Covering ringOf(int size) {
    Covering ring{size, {{1, 100}}};
    for (int i = 0; i < size; ++i)
        ring.columns.push_back({.entries = {{i, 1}, {(i + 1) % size, 1}}});
    return ring;
}

double solvedDual(Covering problem) {
    CoveringDual dual(problem);
    dual.improve(2000, neverStopped);
    return dual.value();
}

TEST(CoveringDual, ReachesTheLinearOptimumFromBelow) {
    // Half of every set covers a ring, and a multiplier of a half on every element is as much.
    EXPECT_NEAR(solvedDual(ringOf(7)), 3.5, 1e-3);
    EXPECT_LE(solvedDual(ringOf(7)), 3.5);
}

TEST(CoveringDual, PaysForTheDearKindOnceTheStockRunsOut) {
    Covering problem{5, {{1, 2}, {10, 100}}};
    for (int row = 0; row < problem.rows; ++row)
        for (const int kind : {0, 1})
            problem.columns.push_back({.kind = kind, .entries = {{row, 1}}});
    EXPECT_NEAR(solvedDual(problem), 2 * 1 + 3 * 10, 0.1);
    EXPECT_LE(solvedDual(problem), 32);
}

TEST(CoveringDual, BuysAColumnOnlyOnceIfItMust) {
    // Half the row comes from the strong column, and the rest takes two of the weak ones.
    Covering problem{1, {{1, 100}}, {{0, true, {{0, 0.5F}}}}};
    problem.columns.resize(5, {0, true, {{0, 0.25F}}});
    EXPECT_NEAR(solvedDual(problem), 3, 0.05);
    EXPECT_LE(solvedDual(problem), 3);
}

constexpr int elementCount = 24;

std::vector<SetSystem::Set> randomSets(std::mt19937_64& random) {
    const unsigned dearest = random() % 2 == 0 ? 1 : 9;
    std::vector<SetSystem::Set> sets(14);
    for (int id = 0; id < std::ssize(sets); ++id)
        sets[id] = {id, dearest == 1 ? 1.0 : static_cast<double>(random() % dearest)};
    for (int element = 0; element < elementCount; ++element) {
        std::ranges::shuffle(sets, random);
        for (SetSystem::Set& set : std::span(sets).first(2 + random() % 3))
            set.elements.push_back(element);
    }
    std::ranges::sort(sets, {}, &SetSystem::Set::id);
    return sets;
}

/// Infinite unless the sets whose bits are on cover everything.
double priceOfCover(const std::vector<SetSystem::Set>& sets, unsigned choice) {
    unsigned covered = 0;
    double price = 0;
    for (const SetSystem::Set& set : sets) {
        if ((choice >> set.id & 1U) == 0)
            continue;
        price += set.price;
        for (const int element : set.elements)
            covered |= 1U << element;
    }
    return covered == (1U << elementCount) - 1 ? price : HUGE_VAL;
}

TEST(SetCover, AgreesWithBruteForceAndStaysSoundWithLittleWork) {
    std::mt19937_64 random(2008);
    for (int trial = 0; trial < 80; ++trial) {
        const std::vector<SetSystem::Set> sets = randomSets(random);
        double least = HUGE_VAL;
        for (unsigned choice = 0; choice < 1U << sets.size(); ++choice)
            least = std::min(least, priceOfCover(sets, choice));
        for (const std::int64_t work : {0, 3'000, 60'000, 100'000'000}) {
            const SetCover cover = cheapestCover({sets, elementCount}, work, neverStopped);
            unsigned choice = 0;
            for (const int id : cover.sets)
                choice |= 1U << id;
            EXPECT_EQ(priceOfCover(sets, choice), cover.price) << "trial " << trial;
            EXPECT_LE(cover.bound, least) << "trial " << trial;
            EXPECT_TRUE(work < 1'000'000 || (cover.bound == least && cover.price == least))
                << "trial " << trial;
        }
    }
}

TEST(SetCover, BranchesWhereTheLinearBoundFallsShort) {
    // To touch every edge of a complete graph takes all its corners but one, or else half of each.
    constexpr int corners = 9;
    std::vector<SetSystem::Set> sets(corners);
    int edges = 0;
    for (int a = 0; a < corners; ++a) {
        sets[a].id = a;
        for (int b = 0; b < a; ++b, ++edges)
            for (const int end : {a, b})
                sets[end].elements.push_back(edges);
    }
    EXPECT_EQ(cheapestCover({sets, edges}, 10'000'000, neverStopped).bound, corners - 1);
}

TEST(Covering, PartsShareNoRowAndBoundsRoundUpToWhatColumnsCanCost) {
    const Covering problem{
        .rows = 4,
        .kinds = {{12, 9}, {19, 9}, {1, 0}},
        .columns = {{0, false, {{0, 1}, {2, 1}}}, {1, false, {{1, 1}}}, {0, false, {{2, 1}, {3, 1}}}}};
    const std::vector<Covering> parts = independentParts(problem);
    ASSERT_EQ(parts.size(), 2U);
    EXPECT_EQ(parts[0].rows, 3);
    EXPECT_EQ(parts[1].rows, 1);
    // Twelves and nineteens make 12, 19, 24, 31, 36 and so on. The third kind is out of stock.
    for (const auto& [least, sum] : {std::pair(0.0, 0), {0.1, 12}, {12.0, 12}, {12.01, 19}, {24.5, 31}})
        EXPECT_EQ(leastWholePrice(problem.kinds, least), sum);
}

} // namespace
} // namespace picket::core
