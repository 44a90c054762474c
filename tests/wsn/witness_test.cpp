#include "tests/support/drawn_sites.h"
#include "tests/wsn/properties.h"
#include "wsn/detail/bound/patch_outlook.h"
#include "wsn/detail/cover/first_stations.h"
#include "wsn/detail/cover/windows.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

namespace picket::wsn {
namespace {

std::set<int> rowsSeenAt(const bound::Outlook& outlook, int heading) {
    std::set<int> rows;
    for (const auto [row, headings] : outlook)
        if (headings.hold(heading))
            rows.insert(row);
    return rows;
}

TEST(WitnessBound, TheFullestHeadingsSeeAllThatAnyHeadingDoes) {
    core::Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        bound::Outlook outlook;
        for (int row = 0; row <= trial % 7; ++row)
            outlook.push_back({row,
                               {static_cast<std::int16_t>(30 * random.below(12)),
                                static_cast<std::int16_t>(30 + 30 * random.below(12))}});
        const std::vector<int> fullest = bound::fullestHeadings(outlook);
        for (int heading = 0; heading < 360; heading += 15)
            ASSERT_TRUE(std::ranges::any_of(fullest,
                                            [&](int other) {
                                                return std::ranges::includes(rowsSeenAt(outlook, other),
                                                                             rowsSeenAt(outlook, heading));
                                            }))
                << trial << " at " << heading;
    }
}

/// Expects a patch round a station to be credited with all that the station sees. Returns how much that is.
int expectCredited(const Task& task, const cover::Station& station, double side,
                   std::span<const cover::Witness> witnesses, const bound::WitnessRows& rows) {
    bound::Outlook all;
    for (int row = 0; row < rows.count(); ++row)
        all.push_back({row});
    const bound::PosePatch patch{Quad::of(Box::around(station.mark(), side)), station.type(), 0,
                                 bound::allHeadings};
    const bound::Outlook outlook = bound::outlookOf(task, patch, rows, all);
    int seen = 0;
    for (int row = 0; row < rows.count(); ++row) {
        const std::optional<cover::Headings> own = station.sightOf(witnesses[row]);
        if (!own)
            continue;
        ++seen;
        for (const int heading : {0 + own->first, (own->first + own->count - 1) % cover::Headings::all})
            EXPECT_TRUE(rowsSeenAt(outlook, heading).contains(row))
                << "from " << station.position().x << ", " << station.position().y;
    }
    return seen;
}

// The first stations are at the ends of walls and in corners, where a sensor's misplacements are hardest to
// tell.
TEST(WitnessBound, APatchIsCreditedWithAllThatASensorInItSees) {
    int seen = 0;
    test::forRandomCases(12, [&seen](std::mt19937_64& random) {
        Scenario site = test::randomRatedSite(random);
        site.tolerance = {0.1, 2};
        const Task task(site, {}, {}, {});
        const Tiling& tiling = task.site().tiling();
        std::vector<cover::Witness> witnesses;
        std::vector<bound::Checkpoint> checkpoints;
        for (int tile = 0; tile < tiling.tileCount(); ++tile) {
            const int lane = std::countr_zero(tiling.watched(tile));
            if (lane >= tileCells)
                continue;
            const Point at = tiling.anchorOf(tile, lane);
            witnesses.push_back({at, tile * tileCells + lane});
            checkpoints.push_back({.required = 0.9, .centre = at, .event = at});
        }
        const bound::WitnessRows rows(task, checkpoints);
        for (const cover::Station& station : cover::firstStations(task))
            for (const double side : {0.002, 0.1})
                seen += expectCredited(task, station, side, witnesses, rows);
    });
    EXPECT_GT(seen, 1000) << "too few cases say anything";
}

TEST(Windows, NoPieceHasVotersInTwoAndEachStartsAtASensorThatIsDue) {
    // A row of sensors, each of which shares a piece with the next, and one by itself.
    std::vector<cover::Watch> watches(41);
    for (int i = 0; i < 40; ++i)
        watches[i] = {{i, i + 1}, {1.0 * i, 0}, i % 2 == 0};
    watches[40] = {{99}, {3, 1}};
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        core::Random random(seed);
        const std::vector<cover::Window> windows = cover::separateWindows(watches, 5, random);
        EXPECT_GE(windows.size(), 4U) << "a window rules out at most 15 of the row's sensors as first ones";
        std::map<int, const cover::Window*> owners;
        for (const cover::Window& window : windows) {
            EXPECT_TRUE(watches[window.sensors[0]].isDue);
            EXPECT_EQ(window.isClosed, window.sensors[0] == 40);
            EXPECT_EQ(window.sensors.size(), window.isClosed ? 1U : 5U);
            for (const int sensor : window.sensors)
                for (const int piece : watches[sensor].pieces)
                    EXPECT_EQ(owners.try_emplace(piece, &window).first->second, &window);
        }
    }
}

} // namespace
} // namespace picket::wsn
