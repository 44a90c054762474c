#pragma once

#include "wsn/assess.h"

/// A test on site that a system detects as its plan says.
namespace picket::wsn {

struct WalkTestOptions {
    int spots = 8;              ///< Unless there are more rooms. With the tries, about an hour's work.
    int tries = 20;             ///< At each spot. Fewer could not tell 0.9 from 0.5.
    double risk = 0.05;         ///< The most that a sound system may have of failing anywhere.
    double poorDetection = 0.5; ///< What the test's power is stated against.
    int mostRooms = 26; ///< That get a spot. More would take over half a day, and there are no more letters.
};

struct WalkSpot {
    Point position{};     ///< The middle of a cell, or of a piece of one, so the figure holds there.
    double detection = 0; ///< As assessed.
    int passMark = 0;     ///< The fewest detections that pass.
};

struct WalkTest {
    std::vector<WalkSpot> spots{}; ///< Hardest first.
    double soundFails = 0; ///< The chance that a system with just these detections fails at some spot.
    double poorPasses = 0; ///< The chance that poor detection passes, at the spot with the lowest mark.
    int roomsLeftOut = 0;  ///< Those with served floor and no spot.
};

/// The served cells that use most of the misses that they are allowed: one in each room, and others
/// spread over the site. Cells that fall short are left out, since nothing is promised of them.
[[nodiscard]] WalkTest walkTestOf(const Scenario& scenario, const Assessment& assessment,
                                  const WalkTestOptions& options = {});

/// The binomial chance of fewer than `hits` detections.
[[nodiscard]] double chanceOfFewer(int hits, int tries, double detection);

} // namespace picket::wsn
