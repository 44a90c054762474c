#pragma once

#include <cstdint>

/// How long the planner tries what. Chosen on the examples and on generated sites. Only time and
/// count depend on them, never a verdict. Work is in units of about the time to trace one tile, and a share
/// is of the work of a full try.
namespace picket::wsn::tuning {

// A full try at one count

/// A few sensors can be arranged in few ways, so a try's work starts as this times their number squared.
inline constexpr double workPerPair = 1e5;
/// Sensors. With more, each still has the same number of neighbours, so work grows only linearly.
inline constexpr double squareUpTo = 30;
/// Candidates leave fewer places to try than free positions do.
inline constexpr double candidateWork = 0.5;
/// A move takes longer where a sensor reaches more cells than this. Work follows the cube root of the ratio,
/// within these two factors.
inline constexpr double usualCellsInReach = 64;
inline constexpr double leastDetail = 0.3;
inline constexpr double mostDetail = 3;
/// Keeps a try to about ten seconds.
inline constexpr double mostWork = 4e8;
/// Annealing steps at random and not towards a violation, so it needs more steps for the same result.
inline constexpr double annealingWork = 8;
/// A simulated figure takes far more work than an exact one, which would leave too few moves.
inline constexpr double simulatedWork = 4;
/// Keeps a try by annealing or by simulation to about half a minute.
inline constexpr double mostSlowWork = 1e9;
/// Under the area guarantee a move takes five times the work. But fewer layouts pass by luck, so a long run
/// gains less, and the work is raised by less than that.
inline constexpr double areaWork = 1.5;
/// Fewer sensors get the work of this many, since even a small layout must first find its witnesses.
inline constexpr int fewestForAreaWork = 16;

// The first layout. Its search ends at the first success, so these are generous limits.

/// On a small site the work follows the cells, since each may need a sensor placed just for it.
inline constexpr double firstWorkBase = 1e6;
inline constexpr double firstWorkPerCell = 2e5;
inline constexpr double mostFirstWorkForCells = 4e7;
/// On a large site it follows the number of sensors that the area suggests.
inline constexpr double firstWorkPerSensor = 2e5;
/// A simulated figure takes about this many times the work of an exact one.
inline constexpr double simulatedFirstWork = 20;
/// With candidates, it is enough to try each a few hundred times on every tile. The bookkeeping of a try
/// counts as so many more tiles.
inline constexpr double firstWorkPerCandidate = 2e3;
inline constexpr int overheadTiles = 20;
/// Early sensors can block the places that later ones need, and a fresh start undoes that.
inline constexpr int firstLayoutTries = 3;
/// In squares of a sensor's reach. On a larger site a fresh start would only be stuck somewhere else.
inline constexpr double retryBelowReaches = 1000;
/// Where some cells cannot be served, a short run is enough to serve the others.
inline constexpr double restWorkBase = 5e6;
inline constexpr double restWorkPerCell = 2000;

// Lowering the cost

/// Of the cost. A first layout adds sensors only where they gain, and about twice as many as the best has.
inline constexpr double firstLeap = 0.25;
/// In the lowest price. Below this, one run that goes on after each success is quicker.
inline constexpr double shortestLeap = 2;
/// A cost well above the least succeeds at once, so a leap needs only a short try.
inline constexpr double leapShare = 0.015;
/// The work without a gain after which a descent ends, at the usual effort.
inline constexpr double patience = 0.4;
/// Under the area guarantee many near misses end in a refuted proof, so gains come later.
inline constexpr double areaPatience = 1;
/// Sensors. A small layout can be stuck in the wrong pattern, such as two rows of three, so every other run
/// starts afresh.
inline constexpr int freshStartsUpTo = 16;
/// Short runs come first, since they find the easy gains and several cores can share them. A hard gain needs
/// a longer run, whose multipliers have learnt the site.
inline constexpr double shortestRun = 0.04;
inline constexpr double longestRun = 0.16;
/// A run goes on for this long after each success, since the next is often near and it knows the witnesses.
inline constexpr double lingerShare = 0.01;
/// Under the area guarantee runs are longer, since each must find its witnesses again.
inline constexpr double areaRunWork = 2;
/// Keeps the wait after the last gain to about a quarter of a minute, where all sensors are alike.
inline constexpr double mostRunWork = 3e8;
/// With several prices a run must find the mix of types as well as the places.
inline constexpr double mixedWork = 1.8;
/// A cost is given up if so many runs always lacked more than this share of the floor that one sensor serves,
/// and more than the violation of one cell that hears nothing. More runs seldom close such a gap.
inline constexpr std::size_t runsBeforeGivingUp = 2;
inline constexpr std::size_t areaRunsBeforeGivingUp = 6;
inline constexpr double giveUpAreaShare = 0.015;
inline constexpr double oneUnservedCell = 1.2;
/// With a fixed count, most of the work is kept for widening the margin, which is what was asked for.
inline constexpr double fixedCountShare = 0.3;
/// Searches seldom halve the cost of a first layout, so a budget further below it is not tried.
inline constexpr double firstCostOverBest = 2;
/// The search for the most floor runs only once, so it gets a full try.
inline constexpr double mostFloorShare = 1;
/// Enumeration ends in a proof, which is worth as much as the longest try.
inline constexpr double enumerationWork = 4e8;

// The paper's method, which bisects

/// A first layout is within this factor of the best. Bisection starts there.
inline constexpr int firstCountOverLeast = 3;
/// Counts well above the least succeed at once, so bisection needs only short tries.
inline constexpr double firstProbeShare = 0.02;
/// After a failure, one sensor fewer still may succeed, since an even majority is weaker. That is rare, so
/// the try is short.
inline constexpr double skipShare = 0.03;

// Open fields, where every sensor votes on every cell

/// Sensors. A move takes a pass over the whole site, which in a larger group is too slow to pay.
inline constexpr int movesUpTo = 40;
/// The gradient search leaves the count nearly right, so the moves that follow get short tries.
inline constexpr double openShare = 0.1;
/// Sensors. The work of finding their radio links grows with the square of their number.
inline constexpr int mostLinked = 400;
/// Widening by the gradient converges in a run or two. A smaller gain, in log-odds, means that it has.
inline constexpr int gradientWidenings = 2;
inline constexpr double worthWidening = 0.05;

// Large sites, which are searched in windows

/// Sensors. With fewer, one search of the whole site finds a cheaper layout.
inline constexpr int windowsAbove = 90;
/// A window holds a few dozen sensors, so a full pass gives each a short try, which later passes repeat.
inline constexpr double windowWorkPerSensor = 8e4;
/// The work of all passes at the usual effort. It is enough for every seam between windows to fall inside one
/// many times.
inline constexpr double fullPasses = 40;
/// About seven of the first, short passes. With fewer, parts of the site would never be in a window.
inline constexpr double fewestFullPasses = 0.25;
/// The first gains come cheaply, so passes start short and grow.
inline constexpr double firstPassShare = 0.025;
inline constexpr double passGrowth = 1.15;
/// Sensors. With more, the work for each falls, which keeps very large sites to minutes.
inline constexpr double fullEffortUpTo = 500;
/// In squares of a sensor's reach. On a larger site, searching the whole network after each new sensor would
/// take most of a first layout's time.
inline constexpr double linkAfterwardsAbove = 1000;

// Widening the margin at the final count. Steps are in log-odds.

/// A layout that is further from its requirement aims at this first, since detection is too flat out there to
/// guide a search.
inline constexpr double widestAim = 6;
/// An infeasible layout starts far from its best, so it can take long steps.
inline constexpr double infeasibleStep = 2;
/// A feasible one has only the room that the last sensor left.
inline constexpr double feasibleStep = 0.2;
/// Among many sensors at their fewest, some cell is always near its limit.
inline constexpr double tightStep = 0.02;
/// A step that succeeded was probably too short.
inline constexpr double stepAfterGain = 1.3;
/// Above `windowsAbove` sensors each try is slow and gains little, so there are fewer, and above
/// `oneTryAbove` only one.
inline constexpr int triesOnSmallSites = 7;
inline constexpr int triesOnLargeSites = 2;
inline constexpr int oneTryAbove = 1000;
/// Far below any step, so that it does not hide a gain.
inline constexpr double levelPrecision = 1e-3;
struct Widening {
    int moreTries;
    double share, stepAfterMiss;
};
/// The count has used up nearly all the room, so tries are short.
inline constexpr Widening atFewest{0, 0.01, 0.4};
/// Widening is then the whole search, so it gets more and longer tries.
inline constexpr Widening atFixedCount{5, 0.15, 0.6};

// When a search's success fails the exact check, it runs again with a wider guard on the miss chance.

/// These take the guard from a float's rounding to a tenth.
inline constexpr int guardWidenings = 6;
inline constexpr double guardGrowth = 4;
/// A simulation's guard starts at a standard error, so it needs less growth.
inline constexpr double simulatedGuardGrowth = 1.5;
/// Even with very few trials, the guard must have room to grow, and must leave some miss chance.
inline constexpr double mostFirstGuard = 0.3;
inline constexpr double mostGuard = 0.7;
/// Twice the least gap that a proof closes, so that the proof can confirm what the search accepts.
inline constexpr double areaGuard = 2e-3;
/// The proof of a large group stops at a wider gap.
inline constexpr double openAreaGuard = 0.02;
/// Rated chances come in steps, and a datasheet's is often just the one required. Floats must not rule that
/// out.
inline constexpr double ratedGuard = -1e-3;
/// Negative, so that floats never rule out a feasible layout.
inline constexpr double lenientGuard = -1e-2;
/// Room for more tests than the last layout had. A twentieth more moves a threshold by under 0.01 σ.
inline constexpr double spareTestShare = 0.05;
inline constexpr int spareTests = 2;
/// Rules out the noisiest size of group: it is far beyond rounding, and short of the next size.
inline constexpr double belowNoisiest = 0.99;
/// The weight of the latest attempt in the cells' multipliers. Later attempts are at tighter counts, so they
/// say more about which cells decide the count.
inline constexpr double multiplierMemory = 0.3;

} // namespace picket::wsn::tuning
