#pragma once

#include <cstdint>

/// How long the planner tries what. Chosen on the shipped examples with `./dev bench plan`. Only time and
/// count depend on them, never a verdict. Work is in units of about the time to trace one tile, and a share
/// is of the work of a full try.
namespace picket::wsn::tuning {

// A full try at one count

/// The ways to arrange a few sensors run out quickly, so work starts with the square of their number.
inline constexpr double workPerPair = 1e5;
inline constexpr double squareUpTo = 30; ///< Sensors. Past it each has as many neighbours, so work is linear.
inline constexpr double candidateWork = 0.5; ///< There are fewer places to try.
/// A move costs more where a sensor reaches more cells than in the office: by about the cube root, within
/// these factors.
inline constexpr double usualCellsInReach = 64;
inline constexpr double leastDetail = 0.3;
inline constexpr double mostDetail = 3;
inline constexpr double mostWork = 4e8;     ///< About ten seconds.
inline constexpr double annealingWork = 8;  ///< Its steps are blind.
inline constexpr double simulatedWork = 4;  ///< Its figures are dear.
inline constexpr double mostSlowWork = 1e9; ///< For those two.

inline constexpr double areaWork =
    1.5; ///< Moves cost five times as much, but gaps between centres leave fewer ways to be lucky.

/// Sensors. Fewer get the work of this many, since a close fit has to find its witnesses before it can start.
inline constexpr int fewestForAreaWork = 16;

/// So few can be stuck in the wrong pattern, such as two rows of three, which only a fresh start escapes.
inline constexpr int restarts = 8;
inline constexpr double restartShare = 0.15;

// The first layout, which ends as soon as one is feasible

inline constexpr double firstWorkBase = 1e6;
inline constexpr double firstWorkPerCell = 2e5;
inline constexpr double mostFirstWorkForCells = 4e7; ///< Past a small site, it is the sensors that count.
inline constexpr double firstWorkPerSensor = 2e5;
inline constexpr double simulatedFirstWork = 20;
/// With candidates, enough to try each a few hundred times on every tile, and on some more for the overhead.
inline constexpr double firstWorkPerCandidate = 2e3;
inline constexpr int overheadTiles = 20;
inline constexpr int firstLayoutTries = 3; ///< A run that is stuck has often added its way into a corner.
inline constexpr double retryBelowReaches = 1000; ///< A larger site would only be stuck somewhere else.
/// Where some cells cannot be served, a short run shows what can.
inline constexpr double restWorkBase = 5e6;
inline constexpr double restWorkPerCell = 2000;

// Lowering the count

inline constexpr int firstCountOverLeast = 3;   ///< No first layout has been seen to be worse.
inline constexpr double firstProbeShare = 0.02; ///< Counts well above the least succeed at once.
inline constexpr double skipShare = 0.03;       ///< For the long shot at two fewer.
/// A run that succeeds mostly does so early, so a hard count gets several short ones.
inline constexpr int batches = 3;
inline constexpr double batchShare = 0.05;
inline constexpr double areaBatchShare = 0.2; ///< Each run must find its witnesses again.
/// A count is hopeless if a batch always lacks more than this share of one sensor's floor, and more than a
/// cell that hears nothing.
inline constexpr double giveUpAreaShare = 0.015;
inline constexpr double oneUnservedCell = 1.2;
inline constexpr double fixedCountShare = 0.3; ///< The rest goes to widening the margin.
inline constexpr double firstCostOverBest =
    2;                                      ///< A budget further below a first layout has never been enough.
inline constexpr double mostFloorShare = 1; ///< It is the only try.
inline constexpr double enumerationWork = 4e8; ///< As much as the longest try, since it ends in a proof.

// Several prices

inline constexpr double mixedWork = 1.8;            ///< A run must find the mix as well as the places.
inline constexpr double clusterWorkPerSensor = 2e5; ///< Many short tries find more than a few long ones.
inline constexpr double clustersPerSensor = 2;      ///< Tried in vain before the mix is taken to be right.
inline constexpr std::size_t clustersAtOnce = 8;    ///< Fixed, so that threads do not change the result.
inline constexpr double remixedShare = 0.3;         ///< A new mix leaves some slack, which is soon found.

// Open fields

inline constexpr int movesUpTo =
    40; ///< Sensors. In a larger group, each move is too dear a pass over the site.
inline constexpr double openFirstProbeShare = 0.02; ///< The gradient has left the count nearly right.
inline constexpr double openShare = 0.1;            ///< Likewise, and moves are dear.
inline constexpr int mostLinked = 400; ///< Sensors. Finding their links takes the square of that.
inline constexpr int gradientWidenings = 2;
inline constexpr double worthWidening = 0.05; ///< Log-odds. A smaller gain means that it has converged.

// Large sites

inline constexpr int windowsAbove = 90; ///< Sensors. With fewer, one search of the whole site finds less.
inline constexpr int windowPasses = 40; ///< Enough for every seam to fall inside a window many times.
inline constexpr double windowWorkPerSensor = 2e5;
inline constexpr double firstPassShare = 0.03; ///< The first gains come cheaply.
inline constexpr double passGrowth = 1.25;
/// Sensors. With more, the work for each falls, which keeps very large sites to minutes.
inline constexpr double fullEffortUpTo = 500;
/// Patches. Past it, searching the whole network after each new sensor would take most of a first layout's
/// time.
inline constexpr double linkAfterwardsAbove = 1000;

// Widening the margin at the final count. Steps are in log-odds.

inline constexpr double widestAim = 6;      ///< A layout that is further off is aimed at this first.
inline constexpr double infeasibleStep = 2; ///< It starts far from its best.
inline constexpr double feasibleStep = 0.2;
inline constexpr double tightStep =
    0.02; ///< Among many sensors at their fewest, some cell is always near its limit.
inline constexpr double stepAfterGain = 1.3;
inline constexpr int triesOnSmallSites = 7;
inline constexpr int triesOnLargeSites =
    2;                                   ///< Above `windowsAbove`, where each try is slow and gains little.
inline constexpr int oneTryAbove = 1000; ///< Sensors.
inline constexpr double levelPrecision = 1e-3; ///< Far below any step.
struct Widening {
    int moreTries;
    double share, stepAfterMiss;
};
inline constexpr Widening atFewest{0, 0.01, 0.4};     ///< The count has used up nearly all the room.
inline constexpr Widening atFixedCount{5, 0.15, 0.6}; ///< This is the whole search.

// When a search's success fails the exact check

inline constexpr int guardWidenings = 6;
inline constexpr double guardGrowth = 4;            ///< From a float's rounding to a tenth within those.
inline constexpr double simulatedGuardGrowth = 1.5; ///< It starts at a standard error.
inline constexpr double mostFirstGuard = 0.3;       ///< So that very few trials still leave room to grow.
inline constexpr double mostGuard = 0.7;

inline constexpr double areaGuard = 2e-3;     ///< Twice the least gap that a proof closes.
inline constexpr double openAreaGuard = 0.02; ///< In large groups that gap is wider.
inline constexpr double lenientGuard = -1e-2; ///< So that floats never rule out a feasible layout.
/// Room for more tests than the last layout had. A twentieth more moves a threshold by under 0.01 σ.
inline constexpr double spareTestShare = 0.05;
inline constexpr int spareTests = 2;
inline constexpr double belowNoisiest = 0.99; ///< Far beyond rounding, and short of the next size of group.

/// The weight of the latest attempt in the cells' multipliers. Later ones are at tighter counts, so they say
/// more about what the count hangs on.
inline constexpr double multiplierMemory = 0.3;

} // namespace picket::wsn::tuning
